"""`make soak`. See docs/development.md."""

import shutil
import tempfile
from enum import StrEnum
from pathlib import Path

import typer

from tests.soak.cluster import CLUSTERS
from tests.soak.faults import Plan
from tests.soak.soak import soak

Database = StrEnum("Database", list(CLUSTERS))

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)


@app.command()
def main(
    database: Database | None = None,
    seed: int = 1,
    kills: int = 60,
    fills: int = 5,
    restarts: int = 6,
    stalls: int = 4,
):
    """Break the server under load, on each database, and check that nothing is lost."""
    folder = Path(tempfile.mkdtemp(prefix="chandlery-soak-"))
    print(f"The nodes' logs are in {folder}, which stays if the soak fails.")
    plan = Plan(kills=kills, fills=fills, restarts=restarts, stalls=stalls)
    for one in [database] if database else Database:
        print(f"On {one}:", flush=True)
        for name, figure in soak(one.value, folder / one.value, seed, plan).items():
            print(f"{figure:>7,}  {name}")
    print("Nothing is lost, each job ended once, and the check finds no fault.")
    shutil.rmtree(folder)


if __name__ == "__main__":
    app()
