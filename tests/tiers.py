"""Which make target runs a test. Each test is in exactly one tier."""


def tier_of(item):
    """`quick` is `make test`. The others are `make test-NAME`."""

    def is_marked(name):
        return item.get_closest_marker(name) is not None

    if is_marked("packaging"):
        return "packaging"
    if is_marked("long") or "shared_data" in item.fixturenames:
        return "long"
    if is_marked("quick"):
        return "quick"
    if "browser" in item.fixturenames:
        return "browser"
    return "long" if _uses_postgresql(item) else "quick"


def _uses_postgresql(item):
    parameters = item.callspec.params if hasattr(item, "callspec") else {}
    return "postgresql" in item.fixturenames or "postgresql" in parameters.values()
