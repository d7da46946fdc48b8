"""Views."""

from operator import itemgetter

import strawberry

import loaders.repository
import loaders.view
import models.job
from schema import ref
from schema.content_filter import EXCLUDE, INCLUDE, ContentFilter, rules
from schema.fields import computed, derived, field, optional, relation
from schema.node import describes

_NUMBER = "The version that it is fixed at. Without one, it follows the latest."
_SOURCES = "Where two have different packages of one name and version, the earlier wins."
_SHADOW_NAMES = "Whether the first source that has a name supplies all of it."


@strawberry.type(description="What a view takes from one repository.")
class ViewSource:
    repository = relation(ref.Repository, "The source.", loaders.repository.BY_ID, "source_id")
    number: int | None = field(_NUMBER)
    include = rules(INCLUDE, "include")
    exclude = rules(EXCLUDE, "exclude")


@strawberry.type(description="How a repository is computed from the versions of others.")
class View:
    sources = computed(
        list[ViewSource],
        _SOURCES,
        lambda view, context: loaders.view.sources_of(context.load, view),
    )
    shadow_names: bool = field(_SHADOW_NAMES)
    outdated = computed(
        bool,
        "Whether its definition or a source that it follows has changed since its last refresh.",
        lambda view, context: loaders.view.is_outdated(context.load, view),
    )


@strawberry.input(description="What a view takes from one repository.")
class ViewSourceInput:
    repository_id: strawberry.ID = field("One with the view's owner and format. It may be a view.")
    number: int | None = optional(_NUMBER)
    include: list[ContentFilter] | None = optional(INCLUDE)
    exclude: list[ContentFilter] | None = optional(EXCLUDE)


@strawberry.input(description="How to compute a repository. Dependencies are not followed.")
class ViewInput:
    sources: list[ViewSourceInput] = field(_SOURCES)
    shadow_names: bool = field(_SHADOW_NAMES, default=False)


@strawberry.input(description="A view to bring up to date with its sources.")
class ViewRefreshInput:
    repository_id: strawberry.ID = field("The view.")
    view: ViewInput | None = optional("An unsaved definition to try. It takes `dryRun`.")
    dry_run: bool = field("Report what would change, and change nothing.", default=False)
    allow_mass_removal: bool = field(
        "Go ahead although the view would lose more than half of its units.", default=False
    )
    publish: bool = field("Then publish the latest version, in a job of its own.", default=False)


@strawberry.type(description="A package or a file that a refresh adds or removes.")
class ViewChange:
    path = derived(str, "Its path in the view.", itemgetter("path"))
    added = derived(bool, "False if it is removed.", itemgetter("added"))
    reason = derived(str, "Why, for a person to read.", itemgetter("reason"))


@describes(models.job.ViewReport, "What the refresh of a view changed.")
class ViewReport:
    changed: bool = field("Whether it made a version, or in a dry run would have.")
    added: int = field("Files or packages added.")
    removed: int = field("Files or packages removed.")
    changes: list[ViewChange] = field("The first 1,000 of them.")
    version = relation(
        ref.RepositoryVersion | None,
        "The latest version when the refresh ended. Null if it has been deleted since.",
        loaders.repository.VERSION_BY_ID,
        "version_id",
    )
