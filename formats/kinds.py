"""The kinds of unit, of all formats. The numbers are stored and exported, so they never change."""

from enum import IntEnum


class UnitKind(IntEnum):
    """CONTENT is a file or a package. Most others are records, whose path is their own id."""

    CONTENT = 0
    ERRATUM = 1
    GROUP = 2
    GROUPING = 3
    """The rest of `comps`: categories, environments and language packs."""
    MODULE = 4
    MODULE_NOTE = 5
    """The rest of `modules`: defaults, obsoletes and translations."""
    SUITE = 6
    """What a Debian `Release` says of its suite."""
    OTHER_METADATA = 7
    """A file of `repomd.xml` that is kept as it is, such as `productid`."""
    TREEINFO = 8
    INSTALLER_IMAGE = 9
    """A file that `.treeinfo` lists. It is not a record, and is not counted as content."""


FILE_KINDS = (UnitKind.CONTENT, UnitKind.INSTALLER_IMAGE)
"""The kinds whose units are stored files, served at their paths."""
TREE_KINDS = (UnitKind.TREEINFO, UnitKind.INSTALLER_IMAGE)
