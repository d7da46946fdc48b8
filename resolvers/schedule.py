"""Root fields for schedules."""

import loaders.schedule
from resolvers.roots import Roots
from schema import ref
from schema.common import DeleteInput, DeletePayload, optional_id, or_none
from schema.connections import scoped_connection
from schema.node import decode_id
from schema.schedule import ScheduleCreateInput, SchedulePayload, ScheduleUpdateInput
from services.operations.schedule import create_schedule, delete_schedule, update_schedule
from services.site import Transaction

roots = Roots()

roots.add_query(
    "schedules",
    scoped_connection(
        ref.Schedule, "All that the caller may see, oldest first.", loaders.schedule.VISIBLE
    ),
)


@roots.mutation("Asks for a sync, a refresh, a reconciliation or a cleanup at set times.")
async def schedule_create(tx: Transaction, input: ScheduleCreateInput) -> SchedulePayload:
    schedule_id = await create_schedule(
        tx,
        input.task,
        input.cron,
        owner_key=or_none(input.owner_key),
        repository_id=optional_id("Repository", input.repository_id, "repositoryId"),
        mirror=input.mirror,
        publish=input.publish,
    )
    return SchedulePayload(id=schedule_id)


@roots.mutation("Pauses or resumes a schedule, or changes its times. A job under way goes on.")
async def schedule_update(tx: Transaction, input: ScheduleUpdateInput) -> SchedulePayload:
    schedule_id = decode_id("Schedule", input.id, "id")
    await update_schedule(tx, schedule_id, or_none(input.cron), or_none(input.paused))
    return SchedulePayload(id=schedule_id)


@roots.mutation("Deletes a schedule. A job that it has asked for goes on.")
async def schedule_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_schedule(tx, input.row_id("Schedule"))
    return DeletePayload(deleted_id=input.id)
