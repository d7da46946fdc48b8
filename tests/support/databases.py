"""Empty, migrated databases of both kinds, copied from a template."""

import asyncio
import itertools
import shutil
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path

import asyncpg

from models.db.engines import parse_url
from models.migrate import migrate
from tests.support.installed import local_postgresql

_numbers = itertools.count()


class Sqlite:
    dialect = "sqlite"

    def __init__(self, folder):
        self._template = folder / "template.db"
        asyncio.run(migrate(parse_url(self._template)))

    @contextmanager
    def new(self, migrated=True):
        with tempfile.TemporaryDirectory(dir=self._template.parent) as folder:
            path = Path(folder, "chandlery.db")
            if migrated:
                shutil.copy(self._template, path)
            yield f"sqlite:///{path}"


class PostgreSQL:
    """A real server on a socket in a folder of its own."""

    dialect = "postgresql"

    def __enter__(self):
        with ExitStack() as stack:
            self.server = stack.enter_context(local_postgresql())
            self._make_templates()
            self._running = stack.pop_all()
        return self

    def __exit__(self, *_):
        self._running.close()

    def _make_templates(self):
        # No test cuts the power, and waiting for the disk would be most of their time.
        self.execute("ALTER SYSTEM SET fsync = off", "SELECT pg_reload_conf()")
        # Most servers sort by a language's rules, under which paths are not in bytewise order.
        self.execute("CREATE DATABASE empty TEMPLATE template0 ENCODING UTF8" + self._language())
        self.execute("CREATE DATABASE migrated TEMPLATE empty")
        asyncio.run(migrate(parse_url(self.url("migrated"))))

    def _language(self):
        locale, has_icu = self.execute(
            "SELECT max(collname) FROM pg_collation WHERE collname ILIKE 'en\\_US.utf%'",
            "SELECT current_setting('server_version_num')::int >= 150000"
            " AND EXISTS (SELECT FROM pg_collation WHERE collprovider = 'i')",
        )
        if locale:
            return f" LOCALE '{locale}'"
        return " LOCALE_PROVIDER icu ICU_LOCALE 'en-US'" if has_icu else ""

    def url(self, name):
        return f"postgresql://postgres:@/{name}?host={self.server.folder}"

    def execute(self, *statements):
        async def run():
            connection = await asyncpg.connect(self.url("postgres"))
            try:
                return [await connection.fetchval(statement) for statement in statements]
            finally:
                await connection.close()

        return asyncio.run(run())

    @contextmanager
    def new(self, migrated=True):
        name = f"test_{next(_numbers)}"
        self.execute(f"CREATE DATABASE {name} TEMPLATE {'migrated' if migrated else 'empty'}")
        try:
            yield self.url(name)
        finally:
            self.execute(f"DROP DATABASE {name} WITH (FORCE)")
