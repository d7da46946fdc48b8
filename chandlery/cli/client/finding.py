"""From the name or id that a user gave to the object."""

from chandlery.cli.client.documents import Listing, Read, View
from chandlery.cli.client.output import at, table_lines
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json
from models.errors import ErrorCode, Problem, Refusal, quoted

OF_OWNER = "owner(key: String!)"
"""How most paths start."""

_MOST_CANDIDATES = 20
_KEY = View({"key": "key"})
OWNER_BY_KEY = Read(OF_OWNER, _KEY)
OWNER_BY_ID = Read("Owner", _KEY)


class Finder:
    """Finds one object of a type. `reads` get the name in every argument but `key`.

    A listing may match loosely, so its rows count only if the name is at one of the `names`.
    A type that has only ids has no reads, and gives its `view`.
    """

    def __init__(
        self,
        type: str,
        noun: str,
        *reads: Read,
        names: tuple[str, ...] = (),
        view: View | None = None,
    ) -> None:
        self.view = view or reads[0].view
        self.documents = (Read(type, self.view), *reads)
        self._noun = noun
        self._names = names

    async def find(self, run: Session, owner_key: str | None, name: str) -> Json:
        by_id, *reads = self.documents
        found = await node(run, by_id, name)
        if found and owner_key in (None, at(found, ["owner", "key"])):
            return found
        for read in reads:
            match await self._candidates(run, read, owner_key, name):
                case [only]:
                    return only
                case [_, *_] as several:
                    raise self._ambiguous(name, several)
        holder = f"{quoted(owner_key)} has" if owner_key else "There is"
        raise Refusal(ErrorCode.NOT_FOUND, None, f"{holder} no {self._noun} {quoted(name)}.")

    async def id(self, run: Session, owner_key: str | None, name: str | None) -> str | None:
        """None for an option that was not given."""
        return None if name is None else str((await self.find(run, owner_key, name))["id"])

    async def each(
        self, run: Session, owner_key: str, names: list[str] | None, field: str
    ) -> list[str] | None:
        """This field of each object that a repeated option names, or None if it names none."""
        return [(await self.find(run, owner_key, one))[field] for one in names or ()] or None

    async def show(self, run: Session, owner_key: str | None, name: str) -> None:
        run.show(self.view, await self.find(run, owner_key, name))

    async def _candidates(
        self, run: Session, read: Read, owner_key: str | None, name: str
    ) -> list[Json]:
        variables = {"key": owner_key} | {one: name for one in read.arguments if one != "key"}
        if not isinstance(read, Listing):
            found = await run.read(read, **variables)
            return [found] if found else []
        rows = await run.rows(read, None, **variables)
        return [row for row in rows if any(at(row, one.split(".")) == name for one in self._names)]

    def _ambiguous(self, name: str, rows: list[Json]) -> Refusal:
        message = f"{quoted(name)} names {len(rows)} {self._noun}s. Give the id of one:"
        lines = table_lines(self.view, rows[:_MOST_CANDIDATES])
        more = (Problem(ErrorCode.INVALID, None, f"  {line}") for line in lines)
        return Refusal(ErrorCode.INVALID, None, message, *more)


async def node(run: Session, read: Read, text: str) -> Json | None:
    """The object with this id, if the text is an id, and of the right type."""
    try:
        return await run.read(read, id=text) or None
    except Refusal as refusal:
        if refusal.problems[0].field != "id":
            raise
        return None


async def key_of_owner(run: Session, key_or_id: str) -> str:
    found = await run.read(OWNER_BY_KEY, key=key_or_id) or await node(run, OWNER_BY_ID, key_or_id)
    if not found:
        raise Refusal(ErrorCode.NOT_FOUND, None, f"There is no owner {quoted(key_or_id)}.")
    return str(found["key"])
