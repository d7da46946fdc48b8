"""Separate tenants who meet at one shared instance at the same moment."""

from functools import partial
from itertools import permutations
from random import Random

import pytest

from services.owners.owner import create_owner, delete_owner
from services.products.content_set import ContentSetChanges, create_content_set, update_content_set
from services.products.product import (
    ProductChanges,
    ProductContent,
    create_product,
    delete_product,
    update_product,
)
from tests.support.invariants import check_invariants
from tests.support.race import OK, overlap, race

pytestmark = pytest.mark.quick

CONTENT_SET = {"type": "yum", "label": "base", "vendor": "Acme"}


def create(owner, name):
    holding = ProductChanges(contents=[ProductContent("base")])
    return partial(create_product, owner_key=owner, product_id="os", name=name, changes=holding)


def rename(owner, name):
    return partial(
        update_product, owner_key=owner, product_id="os", changes=ProductChanges(name=name)
    )


def rename_content(owner, name):
    return partial(
        update_content_set, owner_key=owner, content_id="base", changes=ContentSetChanges(name=name)
    )


def delete(owner):
    return partial(delete_product, owner_key=owner, product_id="os")


def close(owner):
    return partial(delete_owner, key=owner, cascade=True)


def tenant(owner, product_name=None, content_name="one"):
    async def work(tx):
        await create_owner(tx, owner)
        await create_content_set(
            tx, owner, "base", ContentSetChanges(name=content_name, **CONTENT_SET)
        )
        if product_name:
            await create(owner, product_name)(tx)

    return work


def counts(server):
    rows = check_invariants(server)
    return len(rows.products), len(rows.product_instances), len(rows.content_set_instances)


@pytest.mark.long
def test_joining_and_leaving_in_either_order(server):
    for (a, b), moves, expected in (
        ((None, None), (create("a", "x"), create("b", "x")), (2, 1, 1)),
        (("x", None), (delete("a"), create("b", "x")), (1, 1, 1)),
        (("x", "y"), (rename("a", "z"), rename("b", "x")), (2, 2, 1)),
        (("x", "y"), (rename("a", "y"), rename("b", "x")), (2, 2, 1)),
        (("x", "x"), (delete("a"), delete("b")), (0, 0, 1)),
        (("x", "x"), (rename_content("a", "two"), rename_content("b", "two")), (2, 1, 1)),
        (("x", "y"), (close("a"), rename("b", "x")), (1, 1, 1)),
    ):
        for first, second in permutations(moves):
            assert race(server, tenant("a", a), tenant("b", b)) == [OK, OK]
            assert overlap(server, first, second) == OK
            assert counts(server) == expected, (first, second)
            race(server, close("a"), close("b"))


def test_a_crowd_swaps_between_two_instances(server):
    """Two sole users who swap can deadlock, and one starts again. A crowd must get through too."""
    for owners in ("ab", "abcdefgh"):
        names = {owner: "xy"[index % 2] for index, owner in enumerate(owners)}
        race(server, *(tenant(owner, name) for owner, name in names.items()))
        for _ in range(3):
            names = {owner: "y" if name == "x" else "x" for owner, name in names.items()}
            assert set(race(server, *map(rename, names, names.values(), strict=True))) == {OK}
            assert counts(server) == (len(owners), 2, 1)
        assert set(race(server, *map(close, owners))) == {OK}
        assert counts(server) == (0, 0, 0)


def test_any_mix_of_writes_leaves_the_instances_sound(server):
    random, owners = Random(1), "abcdef"
    race(server, *(tenant(owner, "x") for owner in owners))
    for _ in range(6):
        writes = [
            random.choice([create, rename, rename_content, lambda owner, _: delete(owner)])(
                owner, random.choice("xy")
            )
            for owner in owners
        ]
        assert set(race(server, *writes)) <= {OK, "NOT_FOUND", "ALREADY_EXISTS"}
        check_invariants(server)
