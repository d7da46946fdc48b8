import pytest

from tests.support.cli import Cli


@pytest.fixture
def cli(transport, server, tmp_path):
    """The command line on `server`, for a test that is marked `on_both_transports`."""
    yield Cli.through(transport, server, tmp_path / "unused")
    assert not (tmp_path / "unused").exists()
