"""What the state machines share: each step is taken by a model and by the real services."""

from copy import deepcopy

from hypothesis import note, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, run_state_machine_as_test

from models.errors import Refusal
from tests.support.invariants import empty_tables

seeded = st.randoms(use_true_random=True)


class Refused(Exception):
    """A model's refusal. Its one argument is the error code."""


def refuse_if(condition, code):
    if condition:
        raise Refused(code)


class Machine(RuleBasedStateMachine):
    def __init__(self, server, model):
        super().__init__()
        self.server = server
        self.model = model
        self.random = None
        """The first rule sets it, from `seeded`."""
        server.transact(empty_tables)

    @classmethod
    def run(cls, server):
        """A profile with more examples makes a longer run."""
        length = settings(max_examples=settings().max_examples // 16, stateful_step_count=40)
        run_state_machine_as_test(lambda: cls(server), settings=length)

    def pick(self, choices):
        """An even choice: Hypothesis favours the simplest, which wastes most of a short run."""
        choice = self.random.choice(list(choices))
        note(f"# picked {choice!r}")
        return choice

    def step(self, change, work):
        """Run `change(model)` and `work(tx)`. Answer with both results, or None if both refuse."""
        changed = deepcopy(self.model)
        expected_code = code = None
        try:
            expected = change(changed)
        except Refused as refused:
            [expected_code] = refused.args
        try:
            result = self.server.transact(work)
        except Refusal as refusal:
            code = refusal.problems[0].code
        assert code == expected_code, f"refused with {code}, by the model with {expected_code}"
        if code:
            return None
        self.model = changed
        return expected, result
