"""Running a migration and its verification from tests."""

from tests.support.candlepin import small_source
from tests.support.cli import Cli


def written(source, folder, name="candlepin.db"):
    return source.write(f"sqlite:///{folder / name}")


class Migration:
    """Of `source`, or of the small one, into a test server's database."""

    def __init__(self, server, folder, source=None):
        self.cli = Cli.beside(server)
        self.url = written(source or small_source(), folder)
        self.file = folder / "snapshot.jsonl"

    def run(self, *options):
        """Snapshot and migrate. Answer with the report."""
        self.cli.ok("candlepin", "snapshot", self.url, "--file", self.file, *options)
        return self.cli.ok("candlepin", "migrate", self.url, *options)

    def differences(self, *arguments):
        result = self.cli.run("verify", "--file", self.file, *arguments)
        assert "Error" not in result.stderr
        assert result.exit_code == (1 if result.stdout else 0)
        return result.stdout.splitlines()


def report_lines(report):
    return [" ".join(line.split()) for line in report.splitlines()]
