"""A range with equal ends is that one value. All else means what croniter says."""

from datetime import UTC, datetime, timedelta
from random import Random

import pytest
from croniter import croniter
from sqlalchemy import select

from models.base import now
from models.job import jobs
from models.schedule import schedules
from services.operations.cron import next_time
from services.operations.schedule import correct_stored_times, start_due_schedules

START = datetime(2031, 3, 14, 15, 9, tzinfo=UTC)
FIELDS = [
    (range(60), {}),
    (range(24), {}),
    (range(1, 32), {}),
    (range(1, 13), {1: "jan", 2: "FEB", 6: "Jun", 12: "dec"}),
    (range(8), {0: "sun", 1: "MON", 5: "fri", 6: "sat"}),
]


def by_croniter(cron, after):
    try:
        return croniter(cron, after, max_years_between_matches=8).get_next(datetime)
    except ValueError:
        return None


@pytest.mark.parametrize(
    ("cron", "meaning"),
    [
        ("0-0 2-2 1-1 6-6 *", "0 2 1 6 *"),
        ("5-05/10 3-3,7-8 * Jun-6 *", "5 3,7-8 * 6 *"),
        ("0 0 * * 7-7", "0 0 * * 0"),
        ("0 0 * * sun-0", "0 0 * * 0"),
        ("0 0 * * mon-mon#2", "0 0 * * 1#2"),
        ("0 0 * * 0-7", "0 0 * * *"),
        ("0 0 31-L * *", "0 0 31 * *"),
    ],
)
def test_an_expression_has_the_meaning_of_its_plain_form(cron, meaning):
    assert next_time(cron, START) == by_croniter(meaning, START) is not None


@pytest.mark.parametrize("cron", ["1-1/0 * * * *", "60-60 * * * *", "0 0 l-l * *", "0 0 30-30 2 *"])
def test_equal_ends_do_not_excuse_a_fault(cron):
    assert next_time(cron, START) is None


def random_item(random, values, names):
    """As it is written, and as croniter must be given it."""
    numbers = random.choices(values, k=2)
    if random.random() < 0.15:
        numbers[1] = numbers[0]
    low, high = (random.choice([str(one), names.get(one, f"{one:02}")]) for one in numbers)
    step = random.choice(["", "", f"/{random.randint(1, 9)}"])
    item = random.choice([f"*{step}", f"{low}{step}", *[f"{low}-{high}{step}"] * 2])
    return item, low if "-" in item and numbers[0] == numbers[1] else item


def test_random_expressions_differ_from_croniters_reading_only_in_equal_ends():
    random = Random(12)
    for _ in range(1000):
        fields = [
            [random_item(random, *field) for _ in range(random.choice([1, 1, 2, 3]))]
            for field in FIELDS
        ]
        cron, meaning = (
            " ".join(",".join(item[side] for item in field) for field in fields) for side in (0, 1)
        )
        after = START + timedelta(minutes=random.randrange(10**6))
        assert next_time(cron, after) == by_croniter(meaning, after), cron


@pytest.mark.parametrize(
    ("minutes", "look"), [(-1, start_due_schedules), (10**6, correct_stored_times)]
)
def test_a_stored_schedule_gets_its_right_time_and_does_not_run_early(server, api, minutes, look):
    month = (now().month + 5) % 12 + 1
    cron, never = f"0-0 2-2 1-1 {month}-{month} *", "0 0 30-30 2 *"
    right = by_croniter(f"0 2 1 {month} *", now())
    for _ in range(2):
        made = api.ok("scheduleCreate", "schedule { cron nextRunAt }", task="CLEANUP", cron=cron)
        assert made == {"schedule": {"cron": cron, "nextRunAt": right.isoformat()}}

    async def as_released(tx):
        await tx.update(schedules, min(await tx.scalars(select(schedules.c.id))), cron=never)
        await tx.execute(schedules.update().values(next_run_at=now() + timedelta(minutes=minutes)))

    server.transact(as_released)
    server.run(look(server.site))
    stored = select(schedules.c.next_run_at, schedules.c.last_refusal).order_by(schedules.c.id)
    (far, refusal), corrected = server.rows(stored)
    assert tuple(corrected) == (right, None)
    assert far.year == 9999
    assert "name a time which comes" in refusal
    assert server.rows(select(jobs.c.id)) == []
