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


def verify_promises(api, promises):
    job_ids = {job_id for promise in promises for job_id in promise.given}
    states = {job_id: api.node(job_id, "Job", "state")["state"] for job_id in job_ids}
    for promise in promises:
        if promise.given.items() <= states.items():
            found = api.node(promise.node_id, promise.type_name, promise.selection)
            assert found in promise.right, f"found {found} for {promise}"
