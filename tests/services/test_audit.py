"""Every change leaves an event, in its own transaction, and nothing else does."""

import pytest
from graphql import get_named_type
from sqlalchemy import select

import services.audit
from models.errors import invalid
from models.event import events
from services.audit import audited, concerns
from services.owners.owner import create_owner
from tests.support.cli import Cli
from tests.support.invariants import every_row
from tests.support.manifests import make_manifest, product, subscription
from tests.support.mutations import FOR_THE_WHOLE_SERVER, INPUTS, actor_of, filled
from tests.support.walk import MUTATIONS, input_type
from tests.support.world import furnish

EVENT = "id actor action objectType objectId objectName owner { key } details { name value }"

OBJECTS = {
    "manifestImport": ("Job", None),
    "manifestDelete": ("Job", None),
    "ownerRefresh": ("Job", None),
    "orphansDelete": ("Job", None),
    "jobCancel": ("Job", None),
    "ownerCreate": ("Owner", "new"),
    "ownerUpdate": ("Owner", "acme"),
    "ownerMove": ("Owner", "acme-spare"),
    "ownerDelete": ("Owner", "acme-spare"),
    "tokenCreate": ("Token", "new"),
    "tokenDelete": ("Token", "acme"),
    "contentSetCreate": ("ContentSet", "new"),
    "contentSetUpdate": ("ContentSet", "acme-content_set"),
    "contentSetDelete": ("ContentSet", "acme-spare_content_set"),
    "productCreate": ("Product", "new"),
    "productUpdate": ("Product", "acme-spare_product", "acme-product"),
    "productDelete": ("Product", "acme-spare_product"),
    **{
        f"pool{verb}": ("Pool", "acme-product")
        for verb in ("Create", "Split", "Resize", "Update", "Reconcile", "Delete")
    },
    "environmentCreate": ("Environment", "new"),
    "environmentUpdate": ("Environment", "acme-environment"),
    "environmentDelete": ("Environment", "acme-spare_environment"),
    "environmentPromote": ("Environment", "acme-last"),
    "environmentRollBack": ("Environment", "acme-last"),
    "consumerCreate": ("Consumer", "new"),
    **{f"consumer{verb}": ("Consumer", "acme") for verb in ("Update", "SecretReset", "Delete")},
    "entitlementCreate": ("Entitlement", None),
    "entitlementDelete": ("Entitlement", None),
    "activationKeyCreate": ("ActivationKey", "new"),
    "activationKeyUpdate": ("ActivationKey", "acme-activation_key"),
    "activationKeySecretReset": ("ActivationKey", "acme-activation_key"),
    "activationKeyDelete": ("ActivationKey", "acme-activation_key"),
    "repositoryCreate": ("Repository", "new", "new-view"),
    "repositoryUpdate": ("Repository", "acme-repository", "acme-view"),
    **{f"repository{verb}": ("Repository", "acme-repository") for verb in ("Trim", "Delete")},
    "viewRefresh": ("Job", "acme-view"),
    **{
        f"repository{verb}": ("RepositoryVersion", "acme-repository")
        for verb in ("Modify", "VersionUpdate", "VersionDelete")
    },
    **{
        f"repository{verb}": ("Job", "acme-rpms")
        for verb in ("Sync", "Publish", "Export", "Import")
    },
    "scheduleCreate": ("Schedule", None, "acme-rpms"),
    "scheduleUpdate": ("Schedule", None),
    "scheduleDelete": ("Schedule", None),
    "distributionCreate": ("Distribution", "new", "new-follower"),
    "distributionUpdate": ("Distribution", "acme/rpms", "acme/rpms"),
    "signingKeyCreate": ("SigningKey", "new"),
    "signingKeyDelete": ("SigningKey", "acme-spare-signer"),
    "distributionDelete": ("Distribution", "acme/rpms"),
    "publicationDelete": ("Publication", "acme-repository"),
}
"""The type of each mutation's object, and its name for each of the mutation's inputs."""

ALSO_TOLD = {
    "ownerCreate": {"new"},
    "ownerMove": {"acme-spare"},
    "poolSplit": {"acme-spare"},
    # The trail of the owner that is gone.
    "ownerDelete": {None},
}


class Trail:
    def __init__(self, api):
        self.api, self.cursor = api, None
        self.news()

    def news(self):
        """The events since the last call, oldest first, each with its owner's key."""
        query = f"""query($cursor: String) {{ events(last: 1000, before: $cursor) {{
            nodes {{ {EVENT} }} pageInfo {{ startCursor }} }} }}"""
        page = self.api.query(query, cursor=self.cursor)["events"]
        self.cursor = page["pageInfo"]["startCursor"] or self.cursor
        return [one | {"owner": (one["owner"] or {}).get("key")} for one in page["nodes"][::-1]]

    def lines(self):
        return [(one["owner"], one["actor"], one["action"]) for one in self.news()]


def call(api, name, input):
    """The id of the mutation's object, as its payload or its input has it."""
    fields = get_named_type(MUTATIONS[name].type).fields
    kind = OBJECTS[name][0]
    member = next((key for key in fields if get_named_type(fields[key].type).name == kind), None)
    if member:
        return api.create(name, member, **input)
    if "deletedId" in fields:
        return api.ok(name, "deletedId", **input)["deletedId"]
    api.ok(name, **input)
    return input.get("repositoryId") or input["poolId"]


def no_subject(action, _):
    raise AssertionError(f"{action} states no subject.")


def test_every_mutation_states_its_event_and_is_undone_without_it(server, api, monkeypatch):
    assert OBJECTS.keys() == MUTATIONS.keys()
    things = furnish(server, "acme")
    admin, trail = api.acting_for("acme"), Trail(api)
    names = {name: iter(row[1:]) for name, row in OBJECTS.items()}
    record_event = services.audit.record_event
    # Each of our services states its subject, so none may fall back on its answer.
    monkeypatch.setattr(services.audit, "_subject_in", no_subject)

    async def record_and_fail(*arguments, **what):
        await record_event(*arguments, **what)
        raise invalid(None, "No room for the event.")

    before = every_row(server)
    with monkeypatch.context() as patch:
        patch.setattr(services.audit, "record_event", record_and_fail)
        for name, template in (one for one in INPUTS if not one[1].get("dryRun")):
            error = api.refused(name, "INVALID", **filled(template, things))
            assert error["message"] == "No room for the event.", name
    assert every_row(server) == before

    # Once its manifest is gone again, the owner is as the other inputs expect it.
    for name, template in sorted(INPUTS, key=lambda one: actor_of(one[0]) != "parent"):
        input, (kind, *_) = filled(template, things), OBJECTS[name]
        is_global = name in FOR_THE_WHOLE_SERVER
        caller, home = (api, None) if is_global else (admin, "acme")
        actor = "CHANDLERY_ADMIN_TOKEN" if is_global else "test"
        if "dryRun" in input_type(name).fields:
            rehearsed = call(caller, name, input | {"dryRun": True})
            if kind == "Job":
                api.wait(rehearsed)
            assert trail.news() == [], name
            if input.get("dryRun"):
                continue

        object_id = call(caller, name, input)

        has_succeeded = kind == "Job" and api.wait(object_id)["state"] == "SUCCEEDED"
        events = trail.news()
        expected = [(home, actor, name)]
        expected += [(key, "an admin above", name) for key in ALSO_TOLD.get(name, ())]
        expected += [(home, actor, "jobSucceeded")] * has_succeeded
        assert [(one["owner"], one["actor"], one["action"]) for one in events] == expected
        assert {(one["objectType"], one["objectId"]) for one in events} == {(kind, object_id)}, name
        assert events[0]["objectName"] == next(names[name]), name


def test_an_event_holds_quantities_and_flags_and_no_other_text_that_was_given(server, api):
    api.add_owners("acme", "acme/eu")
    api.add_product("acme", "os")
    pool, trail = api.add_pool("acme", "os", 10), Trail(api)
    remote = {"url": f"{server.url}/content/hush/", "username": "hush", "password": "hush"}

    api.split(pool, "eu", 3)
    api.add_repository("acme", "tools", description="hush", remote=remote)
    secret = api.ok("tokenCreate", "secret", name="ci", role="READER", ownerKey="eu")["secret"]
    api.refused("poolSplit", "INSUFFICIENT_QUANTITY", poolId=pool, ownerKey="eu", quantity=8)

    events = trail.news()
    quantity = [{"name": "quantity", "value": "3"}]
    assert [one["details"] for one in events] == [quantity, quantity, [], []]
    assert "hush" not in str(events) and secret not in str(events)


def test_commands_leave_events_as_the_operator(server, api, tmp_path):
    cli, trail = Cli.beside(server), Trail(api)
    manifest = tmp_path / "manifest.zip"
    manifest.write_bytes(make_manifest([subscription("os")], [product("os")]))

    cli.ok("import-manifest", "--create-owner", "acme", manifest)
    cli.ok("import-manifest", "--dry-run", "--force", "MANIFEST_SAME", "acme", manifest)
    cli.ok("token", "--owner", "acme")
    cli.ok("tree")

    actions = ["ownerCreate", "manifestImport", "jobSucceeded", "tokenCreate"]
    assert trail.lines() == [("acme", "operator", action) for action in actions]


def recorded(server):
    columns = events.c["action", "object_id", "object_name", "owner_id", "details"]
    return server.rows(select(*columns).order_by(events.c.id))


@pytest.mark.parametrize("answer", [7, (7, "secret")])
def test_a_service_that_states_no_subject_is_recorded_by_its_answer(server, answer):
    @audited("thingCreate", "Thing")
    async def create_thing(tx, size):
        await create_owner(tx, "inner")
        return answer

    assert server.transact(lambda tx: create_thing(tx, 3)) == answer
    assert recorded(server) == [("thingCreate", 7, None, None, {"size": "3"})]


def test_a_nested_service_cannot_replace_the_subject(server):
    @audited("thingDelete", "Thing")
    async def delete_thing(tx):
        concerns(tx, 7, name="thing", owner_id=None)
        await create_owner(tx, "inner")

    server.transact(delete_thing)
    assert recorded(server) == [("thingDelete", 7, "thing", None, None)]


def test_details_come_from_the_top_level_of_a_class_of_changes(server, api):
    api.add_owners("acme")
    repository, trail = api.add_repository("acme", "tools"), Trail(api)
    api.ok("repositoryUpdate", id=repository, name="kit", retainVersions=3)
    [event] = trail.news()
    assert event["objectName"] == "kit"
    assert event["details"] == [{"name": "retainVersions", "value": "3"}]
