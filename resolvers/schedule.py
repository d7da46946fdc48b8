"""Root fields for schedules."""

import loaders.schedule
from resolvers.roots import Roots
from schema import ref
from schema.common import DeleteInput, DeletePayload, given
from schema.connections import scoped_connection
from schema.schedule import ScheduleCreateInput, SchedulePayload
from services.operations.schedule import create_schedule, delete_schedule
from services.site import Transaction

roots = Roots()

roots.add_query(
    "schedules",
    scoped_connection(
        ref.Schedule, "All that the caller may see, oldest first.", loaders.schedule.VISIBLE
    ),
)


@roots.mutation("Asks for a sync, a refresh or a cleanup at set times.")
async def schedule_create(tx: Transaction, input: ScheduleCreateInput) -> SchedulePayload:
    return SchedulePayload(id=await create_schedule(tx, **given(input, repository_id="Repository")))


@roots.mutation("Deletes a schedule. A job that it has asked for goes on.")
async def schedule_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_schedule(tx, input.row_id("Schedule"))
    return DeletePayload(deleted_id=input.id)
