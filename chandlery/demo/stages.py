"""Acme's view `servers` in two stages: `dev` has the fixes, and `prod` does not have them yet."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass

from chandlery.demo.updates import FIRST, FIXES, Build, add_version
from models.content_filter import ContentFilter
from models.publication import DistributionAccess
from models.repository import RepositoryFormat
from models.token import OPERATOR
from services.consumers.environment import EnvironmentChanges, create_environment
from services.publishing.distribution import DistributionChanges, create_distribution
from services.publishing.promotion import promote
from services.publishing.publication import request_publish
from services.repositories.repository import RepositoryChanges, create_repository
from services.repositories.view_definition import SourceChoice, ViewDefinition
from services.site import Site, Transaction
from services.storage.store import SpooledFile
from services.views.refresh import RefreshOptions, request_view_refresh
from services.writes import write

RunJob = Callable[[Callable[[Transaction], Awaitable[int]]], Awaitable[None]]
"""Requests a job, and waits until it has ended."""

CONTENT_SET = "os-updates"


@dataclass(frozen=True, slots=True)
class Stages:
    updates_id: int
    view_id: int
    prod_id: int


async def add_stages(tx: Transaction, files: Mapping[Build, SpooledFile]) -> Stages:
    described = RepositoryChanges(description="Packages, as their vendor releases them")
    updates = await create_repository(tx, "acme", "updates", described, RepositoryFormat.RPM)
    await add_version(tx, updates, FIRST, files)
    source = SourceChoice(repository_id=updates, exclude=[ContentFilter(names=["solitaire"])])
    filtered = RepositoryChanges(
        description="The updates without games", view=ViewDefinition(sources=[source])
    )
    view = await create_repository(tx, "acme", "servers", filtered, RepositoryFormat.RPM)
    dev = await create_environment(tx, "acme", "dev", EnvironmentChanges(content_ids=[CONTENT_SET]))
    prod = await create_environment(tx, "acme", "prod", EnvironmentChanges(prior_id=dev))
    following = DistributionChanges(
        repository_id=view,
        access=DistributionAccess.ENTITLED,
        content_id=CONTENT_SET,
        environment_id=dev,
    )
    await create_distribution(tx, "acme", "dev/servers", following)
    return Stages(updates, view, prod)


async def fill_stages(
    site: Site, stages: Stages, files: Mapping[Build, SpooledFile], run: RunJob
) -> None:
    """Publish the view to `dev`, promote it to `prod`, then publish the fixes to `dev` alone."""

    async def refresh_dev() -> None:
        await run(lambda tx: request_view_refresh(tx, stages.view_id, RefreshOptions()))
        await run(lambda tx: request_publish(tx, stages.view_id))

    await refresh_dev()
    await write(site, OPERATOR, lambda tx: promote(tx, stages.prod_id))
    await write(site, OPERATOR, lambda tx: add_version(tx, stages.updates_id, FIXES, files))
    await refresh_dev()
