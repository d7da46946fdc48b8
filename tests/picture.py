"""`make picture`: the pool tree of the demo, for the README."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import expect

from chandlery.demo import add_demo
from chandlery.logs import configure_logs
from tests.support.browser import CHROMIUM, chromium, watched_page
from tests.support.console import Console
from tests.support.server import running_server

PICTURE = Path(__file__).parents[1] / "docs" / "console.png"
MOST_BYTES = 200_000
# The page ends just below the tree.
SCREEN = {"viewport": {"width": 1280, "height": 664}, "device_scale_factor": 2}


def take_picture():
    with (
        TemporaryDirectory() as folder,
        running_server(data_dir=Path(folder)) as server,
        chromium() as browser,
        watched_page(browser, server.url, reduced_motion="reduce", **SCREEN) as page,
    ):
        server.run(add_demo(server.site))
        console = Console(page, server.url)
        console.open("subscriptions?owner=acme")
        console.follow("Server OS")
        expect(console.branch("Acme Berlin")).to_be_visible()
        page.mouse.move(0, 0)
        return page.screenshot(animations="disabled")


if __name__ == "__main__":
    if not CHROMIUM:
        sys.exit("There is no chromium on PATH.")
    configure_logs(level="warning")
    picture = take_picture()
    if len(picture) >= MOST_BYTES:
        sys.exit(f"The picture has {len(picture):,} bytes, and must stay under {MOST_BYTES:,}.")
    PICTURE.write_bytes(picture)
    print(f"Wrote {PICTURE}: {len(picture):,} bytes.")
