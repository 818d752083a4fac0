"""What a fault, or a movement that looks like one, lets a controller off.

None of these lifts the duty to warn the road. Once the cause is gone and the crossing has been at
rest, a controller is let off only while it indicates a fault.
"""

from rig.checks.exemption import Duty, exemption
from rig.checks.facts import Facts
from rig.checks.facts.recovery import until_reset, until_rest
from rig.errors import NotVerified
from rig.model.parts import Side
from rig.rulebooks.sodb.exemptions.switches import (
    AUTOMATIC,
    cut_out,
    forced_lowering,
    forced_raising,
    loss_of_supply,
    out_of_service,
)
from rig.trace.interval import earliest, exactly
from rig.trace.timeline import NOTHING, Timeline, any_of
from rig.trace.trace import bouncing, faulted
from rig.units import FOREVER


@exemption(
    "major fault",
    "SODB §1.4.5.5",
    start="the cause of one that the site lists",
    end="a train has passed after the repair",
    lifts={Duty.SECURE, Duty.NO_FAULT},
)
def major_fault(facts: Facts) -> Timeline:
    return facts.faults.major_may_stand


@exemption(
    "fault memory",
    "SODB §8.1(2): a controller starts anew, and need keep no fault without its supply",
    start="the supply is lost, or a cut-out ends, while a major fault may stand",
    end="a train has passed after the repair; for a cut-out, the ready time",
    lifts=set(),
)
def fault_memory(facts: Facts) -> Timeline:
    standing = facts.faults.major_may_stand
    lost = Timeline.of((facts.unpowered.first(start), end) for start, end in standing.episodes())
    return lost | standing & facts.known("b1.cut_out").lately(facts.limits.ready)


@exemption(
    "dark lamp",
    "SODB §1.4.5.2",
    start="a lamp or the battery fails, and the site does not list that as major",
    end="it is repaired",
    lifts={Duty.SECURE},
)
def dark_lamp(facts: Facts) -> Timeline:
    return facts.faults.unlisted


@exemption(
    "vehicle on a loop",
    "SODB §1.4.2",
    start="a vehicle holds the lowering",
    end="it has gone, or the barriers are down",
    lifts={Duty.CLOSE, Duty.SECURE},
)
def vehicle_on_a_loop(facts: Facts) -> Timeline:
    if not (vehicles := facts.barriers.vehicles):
        return NOTHING
    down, delay = facts.barriers.all_down, facts.limits.lamp_reaction
    ends = ((c.earliest, earliest(down.first(c.due) + delay, c.end)) for c in facts.closures)
    return vehicles & Timeline.of(ends)


@exemption(
    "barrier fault",
    "the barrier, or its road loop, does not obey",
    start="the rig puts the fault in",
    end="it takes the fault out",
    lifts=AUTOMATIC - {Duty.FOLLOW} | {Duty.CLOSE, Duty.RESET},
)
def barrier_fault(facts: Facts) -> Timeline:
    return facts.faults.at_barriers


@exemption(
    "after a barrier fault",
    "the sequence was broken off",
    start="the fault is taken out",
    end='the crossing is at rest, or B1 "off"',
    lifts=AUTOMATIC - {Duty.FOLLOW},
)
def after_a_barrier_fault(facts: Facts) -> Timeline:
    return until_rest(facts, barrier_fault.when(facts))


@exemption(
    "failed loop test",
    "SODB §1.4.2: no barrier lowers in that activation",
    start="a loop is repaired while the road is warned with the barriers up",
    end="that warning ends",
    lifts={Duty.CLOSE},
)
def failed_loop_test(facts: Facts) -> Timeline:
    dead = any_of(facts.known(faulted(loop.name)) for loop in facts.site.loops)
    return Timeline.of(
        (end, (~facts.road.warning).first(end))
        for _, end in dead.episodes()
        if end and facts.barriers.all_up.at(end)
    )


@exemption(
    "detector fault",
    "SODB §1.6.2: it must not be taken for a passage, and may be taken for a train",
    start="a detector, its supply, a route relay or a terminal is made to read wrongly",
    end="it reads rightly",
    lifts=AUTOMATIC,
)
def detector_fault(facts: Facts) -> Timeline:
    return facts.faults.at_detectors | facts.faults.at_terminals


@exemption(
    "unseen vehicle",
    "SODB §6.1: only the release detectors tell of a movement that has made no call",
    start="on several tracks, one of them reads wrongly, other than by a brief loss of shunt",
    end='the crossing is at rest, or B1 "off"',
    lifts=set(),
)
def unseen_vehicle(facts: Facts) -> Timeline:
    site = facts.site
    if len(site.file.tracks) == 1:
        return NOTHING
    parts = (each for s in site.sides for each in (s.release_circuit, s.counter_in, s.counter_out))
    wrong = any_of(facts.known(faulted(each.signal)) for each in parts)
    wrong |= ~facts.known("detection_supply.ok") | facts.faults.at_terminals
    lasting = wrong if "axle-counters" in site.features else wrong.held(facts.limits.shunt_loss)
    return lasting | until_rest(facts, lasting)


@exemption(
    "false call",
    'SODB §7.1.2 does not say whether "off" or a call wins',
    start="a faulty detector changes; a route relay, a platform or a terminal reads wrongly; or a "
    "call is open or irregular",
    end="the reaction time after that",
    lifts={Duty.RESET},
)
def false_call(facts: Facts) -> Timeline:
    site, trouble = facts.site, facts.faults.at_detectors
    standing = [side.route("locked") for side in site.sides]
    standing += [each.section.signal for side in site.sides for each in side.platforms]
    found = facts.faults.at_terminals | any_of(facts.known(faulted(name)) for name in standing)
    for name in site.detectors if trouble else ():
        edges = (edge for pulse in facts.known(name).episodes() for edge in pulse if edge)
        found |= Timeline.of((edge, edge + 1) for edge in edges if trouble.around(1).at(edge))
    return found.lately(facts.limits.reaction) | facts.irregular_calls


@exemption(
    "irregular movement",
    "SODB §1.4.4, §1.5.2: one call and one passage make a closure",
    start="a train comes unannounced, turns back or follows another, or a call is open",
    end="that is over",
    lifts=AUTOMATIC,
)
def irregular_movement(facts: Facts) -> Timeline:
    return facts.irregular


@exemption(
    "bouncing detector",
    "SODB §1.6.2: it reads wrongly for a moment, unless the site declares a filter (bounce_s)",
    start="a track circuit bounces, other than at the activation point of a train that is coming",
    end="it has settled",
    lifts=AUTOMATIC,
)
def bouncing_detector(facts: Facts) -> Timeline:
    site, found = facts.site, NOTHING
    sections = (each for each in site.sections if each.signal in facts.bouncing)
    for section in () if site.file.values.bounce_s else sections:
        during = facts.known(bouncing(section.signal))
        for train in facts.trace.passages:
            side = facts.trains.side_of(train)
            if section in (side.outer, side.inner) and train.nears is not None:
                during &= ~Timeline.between(exactly(train.nears), exactly(train.enters or FOREVER))
        edges = (edge for pulse in facts.known(section.signal).episodes() for edge in pulse)
        found |= Timeline.of(
            (edge, edge + facts.limits.bounce) for edge in edges if during.at(edge)
        )
    return found


def false_readings(facts: Facts) -> Timeline:
    return any_of(e.when(facts) for e in (detector_fault, bouncing_detector, irregular_movement))


def disturbances(facts: Facts) -> Timeline:
    """All after which a controller may be wrong about the trains."""
    return false_readings(facts) | out_of_service(facts) | forced_lowering.when(facts)


@exemption(
    "stored call",
    "SODB §1.5.2, §2.5, §5.3.3: a false call is stored, uses up an order, or blocks a contact",
    start="a switch, a detector fault or an irregular movement, on a site that stores such things",
    end='B1 "off"; rail contacts are also armed by the timers',
    lifts={Duty.REST, Duty.FOLLOW},
)
def stored_call(facts: Facts) -> Timeline:
    has, limits = facts.site.features, facts.limits
    if has.isdisjoint({"routes", "cut-out", "undirected-activation"}):
        return NOTHING
    found = until_reset(facts, causes := disturbances(facts))
    if not found or not has >= {"undirected-activation", "timed-release"}:
        return found
    stirring = causes | facts.trains.contact_hits | facts.trains.occupied() | facts.road.active
    quiet = (~stirring.widest()).held(limits.timed_release + limits.rearming[1])
    return found & Timeline.of((start, quiet.first(end)) for start, end in causes.episodes())


@exemption(
    "unfinished closure",
    "SODB §1.6.2, §1.6.3: without a true passage, only an order or the timers release",
    start="a detector fault or an irregular movement ends, or a stored call is acted on",
    end='the crossing is at rest, or B1 "off"',
    lifts=AUTOMATIC,
)
def unfinished_closure(facts: Facts) -> Timeline:
    causes = false_readings(facts)
    if stored := stored_call.when(facts):
        try:
            causes |= (stored & facts.road.active & facts.closures.idle).widest()
        except NotVerified:
            causes |= stored
    return until_rest(facts, causes)


@exemption(
    "miscount",
    "SODB §1.6.4: unequal counts stand",
    start="an axle counter is faulty, or a train is over the counters during a disturbance",
    end='B1 "off"',
    lifts=AUTOMATIC,
)
def miscount(facts: Facts) -> Timeline:
    if "axle-counters" not in facts.site.features:
        return NOTHING
    sensors = any_of(facts.known(faulted(each.signal)) for each in facts.site.sensors)
    # With the barriers out, a passing train still releases (BOX-3).
    switched = (cut_out, loss_of_supply, forced_raising, forced_lowering)
    disturbed = false_readings(facts) | any_of(each.when(facts) for each in switched)
    counting = facts.trains.occupied().around(facts.limits.reaction) & disturbed
    return until_reset(facts, (sensors | counting | ~facts.known("detection_supply.ok")).widest())


@exemption(
    "false announcement",
    "SODB §2.6, §3.6: it cannot be told from a true one, which holds a closed road",
    start="the sensor for the pre-announcement reads wrongly, or its train's activation is masked",
    end='the road has been closed for both timers since it last reported, or B1 "off"',
    lifts={Duty.RELEASE, Duty.REST},
)
def false_announcement(facts: Facts) -> Timeline:
    found, limits = NOTHING, facts.limits
    sensors = ((s, s.announcement.signal) for s in facts.site.sides if s.announcement)
    for side, sensor in sensors:
        if fault := facts.known(faulted(sensor)) | _masked_calls(facts, side):
            quiet = (facts.road.warning & ~(fault | facts.known(sensor))).held(limits.timed_release)
            ends = ((start, quiet.first(end) + limits.reopening) for start, end in fault.episodes())
            found |= Timeline.of(ends) & until_reset(facts, fault)
    return found


def _masked_calls(facts: Facts, side: Side) -> Timeline:
    """A fault hid the activation point, or the call met a closure that a fault had left."""
    left = unfinished_closure.when(facts)
    hidden = ((c.train, c.latest) for c in facts.calls.open if c.why == "hidden")
    absorbed = (
        (each.train, each.impulse)
        for each in facts.calls.activations
        if left.at(each.impulse) and facts.road.warning.at(each.earliest - 1)
    )
    own = (
        at for train, at in (*hidden, *absorbed) if train and facts.trains.side_of(train) is side
    )
    return Timeline.of((at, at + 1) for at in own)


@exemption(
    "train from before",
    "SODB §6.1: a passage that began before a manual activation releases it",
    start="a closure with no train of its own begins while the controller may be following one",
    end="that closure ends",
    lifts=set(),
)
def train_from_before(facts: Facts) -> Timeline:
    if not (alone := [closure for closure in facts.closures if not closure.passing]):
        return NOTHING
    unsure = until_reset(facts, disturbances(facts))
    return Timeline.of((c.earliest, c.end) for c in alone if unsure.at(c.earliest))


TABLE = (
    *(major_fault, fault_memory, dark_lamp, vehicle_on_a_loop),
    *(barrier_fault, after_a_barrier_fault, failed_loop_test, false_call),
    *(detector_fault, unseen_vehicle, bouncing_detector, irregular_movement),
    *(unfinished_closure, stored_call, miscount, false_announcement),
    train_from_before,
)
