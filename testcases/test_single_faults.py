"""The fault-insertion table. The rules judge every cell, and the report shows them."""

import pytest

pytestmark = pytest.mark.generated


def test_single_fault(crossing, single_fault):
    crossing.play(*single_fault.parts)
