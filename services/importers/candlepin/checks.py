"""Validating a Candlepin database, so that all its faults are reported before any write."""

from collections.abc import Iterator

from formats.numbers import LARGEST_INT
from models.errors import Refusal, quoted
from models.limits import LARGEST_LONG
from services.importers.candlepin.copy import Copy
from services.owners.owner import require_owner_key

# Each line has a table, one of its columns, and the table that the column refers to.
# A "!" marks a column that must not be null.
_REFERENCES = """
cp_owner parent_owner cp_owner
cp_owner upstream_id cp_upstream_consumer
cp_export_metadata owner_id cp_owner
cp_pool !owner_id cp_owner
cp_pool !productid cp_product
cp_pool derivedproductid cp_product
cp_pool_attribute !pool_id cp_pool
cp_pool_products !pool_id cp_pool
cp_pool_products !product_id cp_product
cp_pool_branding !pool_id cp_pool
cp_pool_branding !branding_id cp_branding
cp_pool_source_sub !pool_id cp_pool
cp_subscription !owner_id cp_owner
cp_subscription !product_id cp_product
cp_subscription derivedproduct_id cp_product
cp_subscription certificate_id cp_certificate
cp_subscription cdn_id cp_cdn
cp_subscription_products !subscription_id cp_subscription
cp_subscription_products !product_id cp_product
cp_sub_derivedprods subscription_id cp_subscription
cp_sub_derivedprods product_id cp_product
cp_product_attribute !product_id cp_product
cp_product_certificate !product_id cp_product
cp_product_dependent_products !cp_product_id cp_product
cp_content_modified_products !cp_content_id cp_content
cp_product_content !product_id cp_product
cp_product_content !content_id cp_content
cp_consumer !owner_id cp_owner
cp_consumer environment_id cp_environment
cp_installed_products !consumer_id cp_consumer
cp_entitlement !consumer_id cp_consumer
cp_entitlement !pool_id cp_pool
cp_activation_key !owner_id cp_owner
cp_activationkey_pool !key_id cp_activation_key
cp_activationkey_pool !pool_id cp_pool
cp_activationkey_product !key_id cp_activation_key
cp_activationkey_product !product_id cp_product
cp_environment !owner_id cp_owner
cp_env_content !environment_id cp_environment
cp_env_content !contentid cp_content
"""
# Each entry has a table and two of its columns, each followed by the table that it refers to.
# The two rows that are referred to must belong to the same owner.
_SAME_OWNER = (
    ("cp_entitlement", "consumer_id", "cp_consumer", "pool_id", "cp_pool"),
    ("cp_activationkey_pool", "key_id", "cp_activation_key", "pool_id", "cp_pool"),
    ("cp_consumer", "id", "cp_consumer", "environment_id", "cp_environment"),
)
_REQUIRED = {
    "cp_owner": ("account",),
    "cp_product": ("name",),
    "cp_content": ("type", "label", "name"),
    "cp_pool": ("quantity", "startdate", "enddate"),
    "cp_consumer": ("uuid",),
    "cp_activation_key": ("name",),
    "cp_environment": ("name",),
}
_UNIQUE = {
    "cp_owner": "account",
    "cp_consumer": "uuid",
    "cp_activation_key": "owner_id, name",
    "cp_environment": "owner_id, name",
}
_LARGEST = {"cp_pool": ("quantity", LARGEST_LONG), "cp_product": ("multiplier", LARGEST_INT)}

# A prefix for queries, which gives each owner its depth in its tree. Owners in a cycle get none.
DEPTHS = """
WITH RECURSIVE depths (id, depth) AS (
    SELECT id, 1 FROM cp_owner WHERE parent_owner IS NULL
    UNION ALL SELECT cp_owner.id, depth + 1 FROM cp_owner JOIN depths ON parent_owner = depths.id
)
"""


def source_faults(copy: Copy, max_depth: int) -> Iterator[str]:
    yield from copy.faults
    yield from _dangling_references(copy)
    yield from _references_across_owners(copy)
    yield from _bad_values(copy)
    yield from _bad_owners(copy, max_depth)


def _dangling_references(copy: Copy) -> Iterator[str]:
    for table, marked, target in map(str.split, _REFERENCES.strip().splitlines()):
        key = marked.removeprefix("!")
        is_set = "1" if marked != key else f"{key} != ''"
        lacking = f"NOT EXISTS (SELECT 1 FROM {target} AS target WHERE target.id = source.{key})"
        for row in copy.each(f"SELECT * FROM {table} AS source WHERE {is_set} AND {lacking}"):
            cause = "is null" if row[key] is None else f"{quoted(row[key])} is not in {target}"
            yield f"{table} {quoted(str(row[0]))}: {key} {cause}"


def _references_across_owners(copy: Copy) -> Iterator[str]:
    for table, first_key, first, second_key, second in _SAME_OWNER:
        for row in copy.each(
            f"""SELECT link.id, link.{second_key} FROM {table} AS link
            JOIN {first} AS one ON one.id = link.{first_key}
            JOIN {second} AS other ON other.id = link.{second_key}
            WHERE one.owner_id != other.owner_id"""
        ):
            yield f"{table} {quoted(row[0])}: {second_key} {quoted(row[1])} is another owner's"


def _bad_values(copy: Copy) -> Iterator[str]:
    for table, keys in _REQUIRED.items():
        for key in keys:
            for row in copy.each(f"SELECT id FROM {table} WHERE coalesce({key}, '') = ''"):
                yield f"{table} {quoted(row[0])}: {key} is empty"
    for table, key in _UNIQUE.items():
        for row in copy.each(f"SELECT max(id) FROM {table} GROUP BY {key} HAVING count(*) > 1"):
            yield f"{table} {quoted(row[0])}: another row has the same {key}"
    for table, (key, largest) in _LARGEST.items():
        for row in copy.each(f"SELECT id FROM {table} WHERE {key} > {largest}"):
            yield f"{table} {quoted(row[0])}: {key} is more than {largest}"


def _bad_owners(copy: Copy, max_depth: int) -> Iterator[str]:
    with_depth = "SELECT cp_owner.*, depth FROM cp_owner LEFT JOIN depths USING (id)"
    for owner in copy.each(f"{DEPTHS} {with_depth}"):
        name = f"cp_owner {quoted(owner['id'])}"
        try:
            require_owner_key(owner["account"] or "-")
        except Refusal as refusal:
            yield f"{name}: {str(refusal).removesuffix('.')}"
        if owner["depth"] is None and copy.get("cp_owner", owner["parent_owner"]):
            yield f"{name}: its parents never lead to a top-level owner"
        elif (owner["depth"] or 0) > max_depth:
            yield f"{name}: it is deeper than CHANDLERY_MAX_OWNER_DEPTH, which is {max_depth}"
