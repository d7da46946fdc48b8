"""Version history as plain dicts: every version is a full copy of its paths and digests."""

from dataclasses import dataclass, field

from tests.support.machines.machine import refuse_if


@dataclass
class History:
    versions: dict[int, dict[str, str]] = field(default_factory=lambda: {0: {}})
    pinned: set[int] = field(default_factory=set)
    next_number: int = 1

    @property
    def latest(self):
        return max(self.versions)

    def units(self, number):
        return set(self.versions.get(number, {}).items())

    def previous(self, number):
        return max((other for other in self.versions if other < number), default=None)

    def modify(self, base, remove_all, remove_paths, add):
        """Answer with whether that made a version."""
        start = self.versions[self.latest] if base is None else base
        content = {} if remove_all else {p: d for p, d in start.items() if p not in remove_paths}
        content |= add
        refuse_if(
            any(path.startswith(f"{file}/") for file in content for path in content), "INVALID"
        )
        if content == self.versions[self.latest]:
            return False
        self.versions[self.next_number] = content
        self.next_number += 1
        return True

    def delete(self, numbers):
        kept = {number: held for number, held in self.versions.items() if number not in numbers}
        refuse_if(not kept or self.pinned - kept.keys(), "IN_USE")
        self.versions = kept

    def pin(self, number, pinned):
        self.pinned = self.pinned | {number} if pinned else self.pinned - {number}
