"""Every format of repository, by the name that `RepositoryFormat` has for it."""

from formats.content import ContentFormat
from formats.deb.format import DebFormat
from formats.file.format import FileFormat
from formats.rpm.format import RpmFormat

_ALL: tuple[ContentFormat, ...] = (FileFormat(), RpmFormat(), DebFormat())

FORMATS = {one.name: one for one in _ALL}
