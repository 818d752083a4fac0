"""Nothing that came before may spoil a closure."""

import pytest

from rig.scenario.generated.histories import again_and_again, motorist_time_cut_short, outlasting

pytestmark = pytest.mark.generated


def test_history(crossing, closure_history):
    crossing.play(*closure_history.parts)


@pytest.mark.parametrize(
    "beginning", ["train", pytest.param("route", marks=pytest.mark.needs("routes"))]
)
def test_the_same_train_17_times(crossing, side, beginning):
    crossing.play(*again_and_again(side, beginning))


def test_the_same_order_17_times(crossing, site, on_button):
    crossing.play(*again_and_again(site.sides[0], on_button))


@pytest.mark.needs("motorist-time")
@pytest.mark.unless("limited-release")
def test_motorist_time_after_one_that_an_order_cut_short(crossing, side, on_button):
    crossing.play(*motorist_time_cut_short(side, on_button))


@pytest.mark.needs("b1")
@pytest.mark.parametrize("comes", ["first", "last"])
def test_fault_that_outlasts_the_others(crossing, site, monitored_fault, comes):
    crossing.play(*outlasting(site.sides[0], monitored_fault, comes == "first"))
