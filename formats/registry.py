"""Every format of repository, by the name that `RepositoryFormat` has for it."""

from formats.deb.format import DebFormat
from formats.file.format import FileFormat
from formats.interface.core import ContentFormat
from formats.rpm.format import RpmFormat

_ALL: tuple[ContentFormat, ...] = (FileFormat(), RpmFormat(), DebFormat())

FORMATS = {one.name: one for one in _ALL}


def formats_with(ability: type) -> list[str]:
    """The names of the formats that have one of the optional abilities."""
    return [one.name for one in _ALL if isinstance(one, ability)]
