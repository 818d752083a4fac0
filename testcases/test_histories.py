"""Nothing that came before may spoil a closure."""

import pytest

pytestmark = pytest.mark.generated


def test_history(crossing, closure_history):
    crossing.play(*closure_history.parts)
