"""A moment in each phase of a train's closure, whatever the controller's own timing."""

from dataclasses import replace

from rig.model.parts import Side
from rig.model.phases import Phase
from rig.scenario.train import Move, Train
from rig.units import Duration, seconds


def activating_at(side: Side, moment: Duration, *moves: Move) -> Train:
    """The site's usual train."""
    train = Train(side.site.traffic.usual, side, moves=moves, starts=seconds(0))
    return replace(train, starts=moment - train.activates)


def moment_in(phase: Phase, train: Train) -> Duration:
    side = train.from_side
    limits, barriers = side.site.limits, side.site.barrier_set
    warned = train.activates + limits.street_lights[1]
    travel = seconds(barriers.travel_s if barriers else 0)
    match phase:
        case "rest":
            return train.appears - seconds(3)
        case "pre-warning":
            return warned + limits.pre_warning * 0.4
        case "lowering":
            return warned + limits.pre_warning + travel * 0.5
        case "secured":
            return min(train.passes(side.marker) + seconds(2), train.enters_release - seconds(1))
        case "train on the road":
            return train.reaches_road + (train.clears_road - train.reaches_road) * 0.5
        case "raising":
            return train.has_passed + limits.release + travel * 0.2
