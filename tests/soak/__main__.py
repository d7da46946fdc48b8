"""`make soak`. See docs/operations.md."""

import shutil
import tempfile
from pathlib import Path

import typer

from tests.soak.soak import soak

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)


@app.command()
def main(seed: int = 1, kills: int = 100, restarts: int = 10):
    """Kill nodes and restart PostgreSQL under load, and check that nothing is lost."""
    folder = Path(tempfile.mkdtemp(prefix="chandlery-soak-"))
    print(f"The nodes' logs are in {folder}, which stays if the soak fails.", flush=True)
    for name, figure in soak(folder, seed, kills, restarts).items():
        print(f"{figure:>7,}  {name}")
    print("Nothing is lost, each job ended once, and the check finds no fault.")
    shutil.rmtree(folder)


if __name__ == "__main__":
    app()
