"""Sort keys order versions as rpm itself does."""

import json
import random
import shutil
import subprocess
from itertools import pairwise

import pytest

from formats.rpm.versions import sort_key

ASCENDING = [
    *("1.0~~-1", "1.0~rc1-1", "1.0", "1.0-1~a", "1.0-1", "1.0-1.el9", "1.0-2", "1.0-10"),
    *("1.0^git1-1", "1.0a-1", "1.0ab-1", "1.0.0-1", "1.0.9-1", "1.0.10-1", "1.10-1"),
    *("20240101-1", "1:0.1-1", "10:0-1"),
]


def sign(old, new):
    return (sort_key(old) > sort_key(new)) - (sort_key(old) < sort_key(new))


def test_known_versions_are_in_order():
    assert {sign(old, new) for old, new in pairwise(ASCENDING)} == {-1}
    assert sort_key("1.0+1-01") == sort_key("0:1.0.1-1")


@pytest.mark.skipif(not shutil.which("rpm"), reason="rpm is not installed")
def test_random_versions_compare_as_in_rpm():
    seeded = random.Random(1)

    def part():
        return "".join(seeded.choices("0019aZb.._+~^", k=seeded.randint(1, 5)))

    pairs = [[f"{seeded.choice('0001')}:{part()}-{part()}" for _ in "ab"] for _ in range(1500)]
    script = "".join(f"print(rpm.vercmp({json.dumps(a)},{json.dumps(b)}),'')" for a, b in pairs)
    done = subprocess.run(["rpm", "--eval", f"%{{lua:{script}}}"], capture_output=True, check=True)
    assert [sign(*pair) for pair in pairs] == list(map(int, done.stdout.split()))
