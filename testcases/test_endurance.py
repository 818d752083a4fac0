"""What shows only after many trains, or many days."""

import pytest


@pytest.mark.endurance
@pytest.mark.verifies("END-1")
def test_months_without_a_restart(crossing):
    crossing.endure(trains=70_000)
