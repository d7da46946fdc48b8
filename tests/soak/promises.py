"""What the server has acknowledged, and the search for it afterwards."""

import re
from dataclasses import dataclass, field

NAMES_FULL_DISK = re.compile(
    r"The server cannot store .*(no space left on device|file too large|disk is full)"
)


@dataclass
class Promise:
    node_id: str
    type_name: str
    selection: str
    right: list
    """The answers that are right. There are two while a write may or may not have been made."""
    given: dict = field(default_factory=dict)
    """Job ids and states. The promise holds only if those jobs have ended so."""

    def look_up(self, api):
        return api.node(self.node_id, self.type_name, self.selection)


class HostPromise(Promise):
    """Its `node_id` is a uuid, as a host is told no other id."""

    def look_up(self, api):
        consumer = f'consumer(uuid: "{self.node_id}") {{ {self.selection} }}'
        return api.owner("acme", consumer)["consumer"]


def verify_promises(api, promises):
    job_ids = {job_id for promise in promises for job_id in promise.given}
    states = {job_id: api.node(job_id, "Job", "state")["state"] for job_id in job_ids}
    for promise in promises:
        if promise.given.items() <= states.items():
            found = promise.look_up(api)
            assert found in promise.right, f"found {found} for {promise}"
