"""A small GraphQL client that keeps tests short."""

from resolvers.api import schema

_MUTATIONS = schema._schema.mutation_type.fields
_ERRORS = "{ code field message }"


class Api:
    def __init__(self, http, token):
        self.http = http
        self.token = token
        self.headers = {"authorization": f"Bearer {token}"}

    def execute(self, query, **variables):
        """The whole response, errors and all."""
        request = {"query": query, "variables": variables}
        response = self.http.post("/graphql", json=request, headers=self.headers)
        assert response.status_code == 200, response.text
        return response.json()

    def query(self, query, **variables):
        answer = self.execute(query, **variables)
        assert "errors" not in answer, answer["errors"]
        return answer["data"]

    def owner(self, key, selection):
        query = f"query($key: String!) {{ owner(key: $key) {{ {selection} }} }}"
        return self.query(query, key=key)["owner"]

    def node(self, node_id, type_name, selection):
        query = f"query($id: ID!) {{ node(id: $id) {{ ... on {type_name} {{ {selection} }} }} }}"
        return self.query(query, id=node_id)["node"]

    def mutate(self, mutation, selection="", /, **input):
        """The payload, with its `userErrors`."""
        input_type = _MUTATIONS[mutation].args["input"].type
        field = f"{mutation}(input: $input) {{ {selection} userErrors {_ERRORS} }}"
        return self.query(f"mutation($input: {input_type}) {{ {field} }}", input=input)[mutation]

    def ok(self, mutation, selection="", /, **input):
        payload = self.mutate(mutation, selection, **input)
        assert payload.pop("userErrors") == []
        return payload

    def refused(self, mutation, code, /, **input):
        """The one user error, which must have this code."""
        errors = self.mutate(mutation, **input)["userErrors"]
        assert [error["code"] for error in errors] == [code], errors
        return errors[0]

    def create(self, mutation, member, /, **input):
        """The id of the payload's `member`."""
        return self.ok(mutation, f"{member} {{ id }}", **input)[member]["id"]

    def acting_for(self, owner_key, role="ADMIN"):
        created = self.ok("tokenCreate", "secret", name="test", role=role, ownerKey=owner_key)
        return Api(self.http, created["secret"])

    def upload(self, owner_key, content):
        response = self.http.post(f"/uploads/{owner_key}", content=content, headers=self.headers)
        assert response.status_code == 200, response.text
        return response.json()["sha256"]

    def wait(self, job_id, result="__typename"):
        selection = f"id state warnings errors {_ERRORS} result {{ {result} }}"
        query = f"query($id: ID!) {{ job(id: $id, waitSeconds: 60) {{ {selection} }} }}"
        return self.query(query, id=job_id)["job"]

    def job(self, mutation, result="__typename", /, **input):
        """Start a job, and answer with it when it has ended."""
        return self.wait(self.create(mutation, "job", **input), result)

    def import_manifest(self, owner_key, content, report="poolsCreated", **options):
        upload = self.upload(owner_key, content)
        result = f"... on ImportReport {{ {report} }}"
        return self.job("manifestImport", result, ownerKey=owner_key, upload=upload, **options)

    def add_owners(self, *paths):
        """`add_owners("acme", "acme/eu")` creates `acme`, and `eu` under it."""
        for path in paths:
            *above, key = path.split("/")
            self.ok("ownerCreate", key=key, parentKey=above[-1] if above else None)

    def add_content_set(self, owner_key, content_id, **values):
        defaults = {"type": "yum", "label": content_id, "name": content_id, "vendor": "Acme"}
        input = {"ownerKey": owner_key, "contentId": content_id, **defaults, **values}
        return self.create("contentSetCreate", "contentSet", **input)

    def add_product(self, owner_key, product_id, content_ids=(), **values):
        contents = [{"contentId": content_id} for content_id in content_ids]
        defaults = {"ownerKey": owner_key, "name": product_id, "contents": contents}
        return self.create("productCreate", "product", productId=product_id, **defaults | values)

    def add_pool(self, owner_key, product_id, quantity, **values):
        """A quantity of None is unlimited."""
        size = {"unlimited": True} if quantity is None else {"quantity": quantity}
        input = {"ownerKey": owner_key, "productId": product_id, **size, **values}
        return self.create("poolCreate", "pool", **input)

    def split(self, pool_id, owner_key, quantity):
        input = {"poolId": pool_id, "ownerKey": owner_key, "quantity": quantity}
        return self.create("poolSplit", "pool", **input)

    def add_repository(self, owner_key, name, **values):
        input = {"ownerKey": owner_key, "name": name, **values}
        return self.create("repositoryCreate", "repository", **input)

    def sync(self, repository_id, report="changed added removed", **options):
        result = f"... on SyncReport {{ {report} }}"
        return self.job("repositorySync", result, repositoryId=repository_id, **options)

    def publish(self, repository_id, **options):
        """The new publication's id."""
        result = "... on PublishReport { publication { id } }"
        job = self.job("repositoryPublish", result, repositoryId=repository_id, **options)
        assert job["errors"] == []
        return job["result"]["publication"]["id"]

    def distribute(self, owner_key, base_path, **values):
        input = {"ownerKey": owner_key, "basePath": base_path, **values}
        return self.create("distributionCreate", "distribution", **input)
