"""Finding the object that a user has named by its name or id."""

from chandlery.cli.client.documents import Layout, Listing, Read
from chandlery.cli.client.output import table_lines, value_at
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json
from models.errors import ErrorCode, Problem, Refusal, quoted

OF_OWNER = "owner(key: String!)"
"""The first step of every path that starts at an owner."""

_MOST_CANDIDATES = 20
_KEY = Layout({"key": "key"})
OWNER_BY_KEY = Read(OF_OWNER, _KEY)
_OWNER_BY_ID = Read("Owner", _KEY)


class Finder:
    """Finds one object of a type: by its id, and then with each of the `reads` in turn.

    A read gets the owner's key as `key`, and the user's text in all its other arguments.
    A search matches loosely, so a listing's row counts only if one of the paths in `names` holds
    exactly that text. A type that is found by id alone has no reads, and needs `layout`.
    """

    def __init__(
        self,
        type: str,
        noun: str,
        *reads: Read,
        names: tuple[str, ...] = (),
        layout: Layout | None = None,
    ) -> None:
        self.layout = layout or reads[0].layout
        self.documents = (Read(type, self.layout), *reads)
        self._noun = noun
        self._names = names

    async def find(self, session: Session, owner_key: str | None, name: str) -> Json:
        by_id, *reads = self.documents
        found = await node_by_id(session, by_id, name)
        if found and owner_key in (None, value_at(found, ["owner", "key"])):
            return found
        for read in reads:
            match await self._candidates(session, read, owner_key, name):
                case [only]:
                    return only
                case [_, *_] as several:
                    raise self._ambiguous(name, several)
        holder = f"{quoted(owner_key)} has" if owner_key else "There is"
        raise Refusal(ErrorCode.NOT_FOUND, None, f"{holder} no {self._noun} {quoted(name)}.")

    async def id(self, session: Session, owner_key: str | None, name: str | None) -> str | None:
        """The object's id, or None if no name was given."""
        return None if name is None else str((await self.find(session, owner_key, name))["id"])

    async def each(
        self, session: Session, owner_key: str, names: list[str] | None, field: str
    ) -> list[str] | None:
        """Find each name of a repeated option, and return their `field`. None without names."""
        return [(await self.find(session, owner_key, one))[field] for one in names or ()] or None

    async def show(self, session: Session, owner_key: str | None, name: str) -> None:
        session.show(self.layout, await self.find(session, owner_key, name))

    async def _candidates(
        self, session: Session, read: Read, owner_key: str | None, name: str
    ) -> list[Json]:
        variables = {"key": owner_key} | {one: name for one in read.arguments if one != "key"}
        if not isinstance(read, Listing):
            found = await session.read(read, **variables)
            return [found] if found else []
        rows = await session.rows(read, None, **variables)
        return [
            row for row in rows if any(value_at(row, one.split(".")) == name for one in self._names)
        ]

    def _ambiguous(self, name: str, rows: list[Json]) -> Refusal:
        message = f"{quoted(name)} names {len(rows)} {self._noun}s. Give the id of one:"
        lines = table_lines(self.layout, rows[:_MOST_CANDIDATES])
        more = (Problem(ErrorCode.INVALID, None, f"  {line}") for line in lines)
        return Refusal(ErrorCode.INVALID, None, message, *more)


async def node_by_id(session: Session, read: Read, text: str) -> Json | None:
    """The object with this id, if the text is an id, and of the right type."""
    try:
        return await session.read(read, id=text) or None
    except Refusal as refusal:
        if refusal.problems[0].field != "id":
            raise
        return None


async def find_owner_key(session: Session, key_or_id: str) -> str:
    by_key = await session.read(OWNER_BY_KEY, key=key_or_id)
    found = by_key or await node_by_id(session, _OWNER_BY_ID, key_or_id)
    if not found:
        raise no_such_owner(key_or_id)
    return str(found["key"])


def no_such_owner(key: str) -> Refusal:
    return Refusal(ErrorCode.NOT_FOUND, None, f"There is no owner {quoted(key)}.")
