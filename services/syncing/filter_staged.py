"""Leaving out of a sync what its remote's filters and `keepNewest` do not take."""

from formats.deflate import unpack
from formats.interface.core import ContentFormat
from models.content_filter import stored_filters
from models.remote import Remote
from models.repository import UnitKind
from services.choosing.choice import SourceRules, by_name, choose, holds_a_fix
from services.choosing.filters import is_excluded
from services.choosing.offer import Offer, OfferedRecord
from services.repositories.details import terms_as_stored
from services.syncing.staging import Staging


def filter_staged(
    staging: Staging, format: ContentFormat, remote: Remote, keep_newest: int | None
) -> None:
    """Drop unwanted units from the staging area, before any download. Call it in a thread."""

    def records(kind: UnitKind) -> list[OfferedRecord]:
        return [
            OfferedRecord(key, path, terms=terms_as_stored(format, kind, unpack(document)))
            for key, path, document in staging.documents(kind)
        ]

    rules = SourceRules(
        "the remote", stored_filters(remote.include), stored_filters(remote.exclude)
    )
    is_filtered = bool(rules.include or rules.exclude)
    advisories = records(UnitKind.ERRATUM) if is_filtered else []
    offer = Offer(staging.packages(), advisories, records(UnitKind.MODULE))
    choice = choose(format, [(rules, offer)], keep_newest=keep_newest)
    unwanted = [one for one in offer.packages if one.key not in choice.packages]
    staging.leave_out(UnitKind.CONTENT, (one.path for one in unwanted))
    staging.superseded = {one.path for one in unwanted if one.key in choice.superseded}
    staging.leave_out(
        UnitKind.MODULE, (one.path for one in offer.modules if one.path not in choice.modules)
    )
    held = by_name(package for _, package in choice.packages.values())
    staging.leave_out(
        UnitKind.ERRATUM,
        (
            one.path
            for one in advisories
            if is_excluded(rules.exclude, one) or not holds_a_fix(one, held)
        ),
    )
