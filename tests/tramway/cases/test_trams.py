import pytest

from rig import Switch, Train, seconds


@pytest.mark.verifies("TRAM-1", "TRAM-2")
def test_tram(crossing, site, side):
    crossing.play(Train(site.traffic.usual, from_side=side))


def test_depot_key(crossing, site):
    tram = Train(site.traffic.usual, from_side=site.sides[0])
    crossing.play(tram, Switch("b1.cut_out", at=seconds(7), lasting=seconds(20)))
