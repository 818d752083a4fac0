"""The bench `virtual` asks its rack less often than it looks, and must see no less for that."""

from rig import Train
from rig.api import conclude, open_crossing
from rig_drivers.modbus.rack import ModbusRack


def passage(crossing):
    return crossing.play(Train("IC3", from_side=crossing.site.sides[0]))


def test_it_sees_what_direct_sees():
    with open_crossing(bench="virtual") as over_modbus, open_crossing(bench="direct") as direct:
        assert passage(over_modbus).trace.pulses == passage(direct).trace.pulses


def test_each_scenario_is_read_through_the_driver(monkeypatch):
    with open_crossing(bench="virtual") as crossing:
        assert conclude(passage(crossing)).verdict == "pass"
        read = ModbusRack.read
        monkeypatch.setattr(ModbusRack, "read", lambda rack: read(rack) & ~1)
        assert conclude(passage(crossing)).verdict == "fail"
