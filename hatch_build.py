"""The build hook that collects GraphiQL and builds the console, for every kind of install.

Each is made in a scratch folder, which leaves a developer's node_modules alone, and only if its
sources have changed. An sdist holds both, so a wheel made from it needs no npm registry.
"""

import hashlib
import json
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_GRAPHIQL = "chandlery/web/static/vendor"
_GRAPHIQL_SOURCES = ("package.json", "package-lock.json")
_GRAPHIQL_FILES = {
    "graphiql.js": "graphiql/dist/index.umd.js",
    "graphiql.css": "graphiql/dist/style.css",
    "graphql-ws.js": "graphql-ws/umd/graphql-ws.min.js",
    "react.js": "react/umd/react.production.min.js",
    "react-dom.js": "react-dom/umd/react-dom.production.min.js",
}
_CONSOLE = "chandlery/web/console_files"
_CONSOLE_SOURCES = ("schema.graphql", "console/*.*", "console/src/**/*.*")
_GENERATED = "console/src/api/generated.ts"
_STAMP = "inputs.sha256"


class WebFilesHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._renew(_GRAPHIQL, _GRAPHIQL_SOURCES, _collect_graphiql)
        self._renew(_CONSOLE, _CONSOLE_SOURCES, _build_console)
        build_data["artifacts"] += [f"/{_GRAPHIQL}", f"/{_CONSOLE}"]

    def _renew(self, folder: str, patterns: tuple[str, ...], make: Callable[[Path], None]) -> None:
        root = Path(self.root)
        target, sources = root / folder, _read_sources(root, patterns)
        if _is_current(target, sources):
            return
        self.app.display_info(f"Building {folder}")
        with tempfile.TemporaryDirectory() as name:
            scratch = Path(name)
            for path, content in sources.items():
                (scratch / path).parent.mkdir(parents=True, exist_ok=True)
                (scratch / path).write_bytes(content)
            make(scratch)
            shutil.rmtree(target, ignore_errors=True)
            shutil.copytree(scratch / folder, target)
        # Last, so that an interrupted build starts over.
        (target / _STAMP).write_text(_digest(target, sources))


def _read_sources(root: Path, patterns: tuple[str, ...]) -> dict[str, bytes]:
    files = {file for pattern in (*patterns, "hatch_build.py") for file in root.glob(pattern)}
    return {
        file.relative_to(root).as_posix(): file.read_bytes()
        for file in sorted(files - {root / _GENERATED})
        if file.is_file()
    }


def _is_current(target: Path, sources: dict[str, bytes]) -> bool:
    stamp = target / _STAMP
    return stamp.is_file() and stamp.read_text() == _digest(target, sources)


def _digest(target: Path, sources: dict[str, bytes]) -> str:
    """Of the built files' names too, so that a deleted one is made again."""
    built = sorted(file.name for file in target.rglob("*") if file.name != _STAMP)
    return hashlib.sha256(repr((sources, built)).encode()).hexdigest()


def _collect_graphiql(scratch: Path) -> None:
    _install_packages(scratch, "GraphiQL")
    vendor = scratch / _GRAPHIQL
    vendor.mkdir(parents=True)
    for target, source in _GRAPHIQL_FILES.items():
        shutil.copyfile(scratch / "node_modules" / source, vendor / target)
    (vendor / "LICENSES.txt").write_text(_licences(scratch), encoding="utf-8")


def _build_console(scratch: Path) -> None:
    _install_packages(scratch / "console", "the console's libraries")
    if not _npm(scratch / "console", "run", "--silent", "build"):
        raise SystemExit("The console could not be built. The cause is above.")


def _install_packages(folder: Path, what: str) -> None:
    quiet = ("--no-audit", "--no-fund", "--loglevel=error")
    if not _npm(folder, "ci", "--omit=dev", "--ignore-scripts", "--prefer-offline", *quiet):
        raise SystemExit(f"npm could not fetch {what}. The build needs to reach an npm registry.")


def _npm(folder: Path, *arguments: str) -> bool:
    if (npm := shutil.which("npm")) is None:
        raise SystemExit("The build needs Node.js 26 or later, with npm on the PATH.")
    return subprocess.run([npm, "--no-update-notifier", *arguments], cwd=folder).returncode == 0


def _licences(folder: Path) -> str:
    """GraphiQL's bundle holds its dependencies too, so every package's licence goes with it."""
    packages = json.loads((folder / "package-lock.json").read_bytes())["packages"]
    sections = []
    for path, package in packages.items():
        if path:
            name = path.rpartition("node_modules/")[2]
            files = sorted((folder / path).glob("[Ll][Ii][Cc][Ee][Nn][CcSs][Ee]*"))
            texts = [file.read_text(encoding="utf-8").strip() for file in files]
            sections.append("\n\n".join([f"== {name} ({package.get('license')}) ==", *texts]))
    return "\n\n\n".join(sections) + "\n"
