"""The README and docs/, read as GitHub renders them."""

import re
import shlex
from functools import cache
from pathlib import Path

from markdown_it import MarkdownIt

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]

_CALL = re.compile(r"(?:^|[\s(/])chandlery\s+([^)\n]*)")


@cache
def _tokens(page):
    return MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8"))


def blocks(page):
    """Each fenced block's language and text."""
    return [(token.info, token.content) for token in _tokens(page) if token.type == "fence"]


def links(page):
    inline = [child for token in _tokens(page) for child in token.children or ()]
    return [url for token in inline if (url := token.attrGet("href") or token.attrGet("src"))]


def anchors(page):
    tokens = _tokens(page)
    titles = [tokens[n + 1].content for n, one in enumerate(tokens) if one.type == "heading_open"]
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def shell_lines(language, text):
    """What a user would type, without comments and without a `console` block's output."""
    lines = text.replace("\\\n", " ").splitlines()
    if language == "console":
        lines = [line.removeprefix("$ ") for line in lines if line.startswith("$ ")]
    elif language != "sh":
        return []
    return [typed for line in lines if (typed := re.sub(r"(^|\s)#.*", "", line).strip())]


def chandlery_arguments(line):
    """The arguments of the line's `chandlery` command, or None if it has none."""
    call = _CALL.search(line)
    return call and shlex.split(re.split(r"\s(?:\d?>|[|&])|;", call[1])[0])
