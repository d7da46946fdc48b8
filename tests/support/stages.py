"""An owner with the environments dev and prod, and repositories to promote between them."""

from tests.support.content import put_files

MOVES = "moves { basePath from { id } to { id } }"


class Stages:
    def __init__(self, server, key):
        self.server, self.api, self.key = server, server.api, key
        self.api.add_owners(key)
        self.dev = self.environment("dev")
        self.prod = self.environment("prod", priorId=self.dev)

    def environment(self, name, **values):
        values = {"ownerKey": self.key, "name": name, **values}
        return self.api.create("environmentCreate", "environment", **values)

    def repository(self, name, base_path=None, **served):
        """A new repository, whose newest publication dev serves."""
        repository = self.api.add_repository(self.key, name)
        served = {"access": "PUBLIC", "environmentId": self.dev, **served}
        self.api.distribute(self.key, base_path or f"dev/{name}", repositoryId=repository, **served)
        return repository

    def release(self, repository, text):
        """A publication whose one file holds `text`."""
        put_files(self.api, self.key, repository, {"file": text.encode()})
        return self.api.publish(repository)

    def promote(self, **input):
        return self._moves("environmentPromote", input)

    def roll_back(self, **input):
        return self._moves("environmentRollBack", input)

    def distribution(self, base_path, selection="id"):
        query = f'distribution(basePath: "{base_path}") {{ {selection} }}'
        return self.api.owner(self.key, query)["distribution"]

    def served(self, base_path, login=None):
        """The text of the file, or else the status."""
        response = self.server.http.get(f"/content/{self.key}/{base_path}/file", auth=login)
        return response.text if response.status_code == 200 else response.status_code

    def _moves(self, mutation, input):
        moves = self.api.ok(mutation, MOVES, **{"id": self.prod, **input})["moves"]
        return [
            (move["basePath"], *(move[end] and move[end]["id"] for end in ("from", "to")))
            for move in moves
        ]
