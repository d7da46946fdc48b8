"""An owner's manifest, where it comes from, and its history."""

from sqlalchemy import or_

import loaders.job
from loaders.reads import BY_NUMBER, Listing, one_of_owner, rows_of
from models.job import MANIFEST_KINDS, jobs
from models.manifest import LastManifest, manifest_sources, manifests
from models.source import Source

LAST = one_of_owner(rows_of(LastManifest, manifests))
SOURCE = one_of_owner(rows_of(Source, manifest_sources))

HISTORY = Listing(
    loaders.job.OF_OWNER.rows,
    BY_NUMBER,
    (jobs.c.owner_id == BY_NUMBER.c.id)
    & or_(*(jobs.c.kind == kind for kind in MANIFEST_KINDS))
    & ~jobs.c.dry_run,
    jobs.c.id,
    descending=True,
)
