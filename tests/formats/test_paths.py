import pytest

from formats.paths import folders_of, path_fault


@pytest.mark.parametrize("path", ["a", ".a/..b/...", "a b/c+~#%_,", "é/日本", "é" * 1024])
def test_safe_paths(path):
    assert path_fault(path) is None


@pytest.mark.parametrize(
    ("cause", "paths"),
    [
        ("absolute", ["/", "/a"]),
        ("segment", ["", ".", "..", "a/", "a//b", "./a", "a/../b", "a/."]),
        ("control", ["a\0", "a\n", "\x7f", "\x85"]),
        ("longer than 2048 bytes", ["é" * 1024 + "a"]),
    ],
)
def test_unsafe_paths(cause, paths):
    for path in paths:
        assert cause in path_fault(path), path


def test_folders_come_innermost_first():
    assert list(folders_of("a/b/c")) == ["a/b", "a"]
    assert list(folders_of("a")) == []
