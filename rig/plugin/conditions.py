"""What the record says of the bench that a run was made on."""

from datetime import datetime
from importlib.metadata import version

from rig.bench.play.player import ScanStatistics
from rig.bench.setup import Setup
from rig.record import model
from rig.record.assemble import site_conditions
from rig.record.model import Equipment
from rig.units import MILLISECOND


def scans(made: ScanStatistics | None) -> model.Scans | None:
    if not made or not made.count:
        return None
    return model.Scans(
        count=made.count,
        late=made.late,
        period_ms=made.period / MILLISECOND,
        mean_ms=made.total / made.count / MILLISECOND,
        longest_ms=made.longest / MILLISECOND,
    )


def conditions(setup: Setup, started: datetime) -> model.Conditions:
    return model.Conditions(
        **site_conditions(setup.site),
        rig_version=version("crossing-rig"),
        started=started.isoformat(timespec="seconds"),
        bench=setup.bench.name,
        clock="real" if setup.clock.period else "virtual",
        simulated=setup.simulated,
        controller=setup.controller,
        racks=[f"{spec}: {spec.profile.name}" for spec in setup.bench.racks],
        instruments=setup.instruments,
    )


def equipment(setup: Setup) -> list[Equipment]:
    bench, answers = setup.bench, iter(setup.instruments)
    found = [
        (f"rack '{spec.name}'", spec.profile.name, spec.entry.serial_number, spec.entry.dates)
        for spec in bench.racks
    ]
    for role, instrument in (("supply", bench.supply), ("meter", bench.meter)):
        if instrument:
            entry = instrument.entry
            identity = next(answers, entry.serial_number)
            found.append((role, instrument.profile.name, identity, entry.dates))
    return [
        Equipment(role=role, make=make, identity=identity, calibrated=done, calibration_due=due)
        for role, make, identity, (done, due) in found
    ]
