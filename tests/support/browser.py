"""A real Chromium, with every address blocked but those of the servers under test."""

import re
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
TIMEOUT_MS = 30_000

needs_chromium = pytest.mark.skipif(not CHROMIUM, reason="there is no chromium on PATH")
expect.set_options(timeout=TIMEOUT_MS)


@contextmanager
def chromium():
    """Keep it for one module at most: while Playwright runs, `asyncio.run` fails in its thread."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
        try:
            yield browser
        finally:
            browser.close()


@contextmanager
def watched_page(browser, *urls, expected=("status of 401",), **options):
    """A new page. An outside request, a script error or a policy violation fails the test."""
    faults = []

    def block(route):
        faults.append(route.request.url)
        route.abort()

    def on_console(message):
        if message.type == "error" and not any(text in message.text for text in expected):
            faults.append(message.text)

    with browser.new_context(**options) as context:
        context.set_default_timeout(TIMEOUT_MS)
        # With a pattern, our own requests need not pass through this process.
        ours = "|".join(re.escape(f"{one}/") for one in urls)
        context.route(re.compile(f"^(?!{ours})"), block)
        context.on("console", on_console)
        context.on("weberror", lambda error: faults.append(str(error.error)))
        yield context.new_page()
    assert faults == []
