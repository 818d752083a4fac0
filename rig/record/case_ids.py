"""The parts of a case's ID."""


def function_of(case_id: str) -> str:
    """The test function, of which the case is one variant."""
    return case_id.partition("[")[0]
