"""What the client commands declare agrees with the schema."""

import importlib
import pkgutil
import re

import graphql

import chandlery.cli
from chandlery.cli.client.documents import Document
from chandlery.cli.client.finding import Finder
from resolvers.api import schema
from tests.support.cli import Cli

_ENUMS = {
    ("owner", "update", "content-access"): "ContentAccess",
    ("token", "create", "role"): "Role",
    ("pool", "list", "state"): "PoolState",
    ("pool", "list", "origin"): "PoolOrigin",
    ("pool", "list", "sort"): "PoolSort",
    ("product", "list", "sort"): "ProductSort",
    ("consumer", "list", "sort"): "ConsumerSort",
    ("repository", "create", "policy"): "DownloadPolicy",
    ("distribution", "create", "access"): "DistributionAccess",
    ("job", "list", "state"): "JobState",
    ("schedule", "create", "task"): "ScheduledTask",
}


def _documents():
    for module in pkgutil.walk_packages(chandlery.cli.__path__, "chandlery.cli."):
        for value in vars(importlib.import_module(module.name)).values():
            if isinstance(value, Document):
                yield value
            elif isinstance(value, Finder):
                yield from value.documents


def test_every_document_is_valid():
    texts = {document.text for document in _documents()}
    assert len(texts) > 100
    faults = {text: graphql.validate(schema._schema, graphql.parse(text)) for text in texts}
    assert {text: errors for text, errors in faults.items() if errors} == {}


def test_the_choices_are_those_of_the_api(tmp_path):
    for (noun, verb, name), enum in _ENUMS.items():
        message = Cli(data_dir=tmp_path).run(noun, verb, f"--{name}", "?").stderr
        choices = re.findall(r"'([\w-]+)'", message.upper().partition("ONE OF")[2])
        expected = set(schema._schema.type_map[enum].values)
        assert {choice.replace("-", "_") for choice in choices} == expected, enum
