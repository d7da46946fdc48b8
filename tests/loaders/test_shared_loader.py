"""`SharedLoader` queues futures of its own in aiodataloader, by a method that may change."""

import asyncio

import pytest

from loaders.batching.shared_loader import SharedLoader


def dividing_loader(batches, **options):
    async def read(keys):
        batches.append(keys)
        return [10 // key for key in keys]

    return SharedLoader(read, **options)


@pytest.mark.parametrize(
    ("options", "expected"),
    [({}, [[1, 2, 5]]), ({"cache": False, "max_batch_size": 3}, [[1, 2, 1], [5]])],
)
def test_keys_are_read_in_batches(options, expected):
    async def run():
        return await asyncio.gather(*map(dividing_loader(batches, **options).load, (1, 2, 1, 5)))

    batches = []
    assert asyncio.run(run()) == [10, 5, 10, 2]
    assert batches == expected


def test_a_cancelled_task_leaves_the_result_to_the_others():
    async def wait_for(future):
        return await future

    async def run():
        loader = dividing_loader([])
        tasks = [asyncio.create_task(wait_for(loader.load(2))) for _ in range(2)]
        await asyncio.sleep(0)
        tasks[0].cancel()
        await asyncio.wait(tasks)
        return tasks[0].cancelled(), tasks[1].result()

    assert asyncio.run(run()) == (True, 5)


def test_a_failed_batch_is_not_cached():
    async def run():
        loader = dividing_loader([])
        failures = await asyncio.gather(loader.load(0), loader.load(2), return_exceptions=True)
        return list(map(type, failures)), await loader.load(2)

    assert asyncio.run(run()) == ([ZeroDivisionError] * 2, 5)
