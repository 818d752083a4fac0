"""The calls that need not be heeded. Apart from the switches, only these lift the warning."""

from rig.checks.exemption import Duty, exemption
from rig.checks.facts import Facts
from rig.checks.facts.activations import Uncertainty
from rig.checks.facts.closure import Closure
from rig.checks.facts.irregular import trains_ahead
from rig.checks.facts.recovery import until_reset
from rig.rulebooks.sodb.exemptions.faults import stored_call
from rig.rulebooks.sodb.exemptions.indicated import grounds, reported
from rig.rulebooks.sodb.exemptions.switches import AUTOMATIC
from rig.trace.interval import exactly, latest
from rig.trace.timeline import NOTHING, Timeline, any_of
from rig.trace.trace import faulted

UNHEEDED = AUTOMATIC | {Duty.WARN, Duty.CLOSE}


def open_calls(facts: Facts, *reasons: Uncertainty) -> Timeline:
    calls = (call for call in facts.calls.open if call.why in reasons)
    return Timeline.of((call.earliest, call.latest + 1) for call in calls)


def _whole(facts: Facts, closures: list[Closure]) -> Timeline:
    return Timeline.of((c.earliest, c.end + facts.limits.reopening) for c in closures)


@exemption(
    "faulty activation point",
    "SODB §1.5.2: the controller is not told of the train",
    start="a train comes while a fault masks its activation point, route, platform or passage",
    end="that call is over",
    lifts=UNHEEDED,
)
def faulty_activation_point(facts: Facts) -> Timeline:
    found = facts.closures if facts.faults.at_detectors or facts.faults.at_terminals else ()
    return open_calls(facts, "hidden") | _whole(facts, [c for c in found if _is_masked(facts, c)])


def _is_masked(facts: Facts, closure: Closure) -> bool:
    """A stored call outlasts a loss of the detectors' supply that is not reported as a fault. A
    false occupation of its activation point may be taken for the train going back.
    """
    if not (train := closure.train) or "routes" not in facts.trains.side_of(train).features:
        return False
    side, limits = facts.trains.side_of(train), facts.limits
    masked = ~facts.known("detection_supply.ok")
    masked |= facts.known(faulted(side.route("emergency_release")))
    masked |= any_of(facts.known(faulted(each.section.signal)) for each in side.platforms)
    if not side.platforms and train.activates:
        taken = exactly(train.activates) + limits.lamp_reaction
        stored = Timeline.between(taken, closure.earliest - limits.reaction)
        if not reported(facts).at(closure.due):
            masked &= ~stored
        point = (side.outer, side.inner, side.contact)
        masked |= stored & any_of(facts.known(faulted(each.signal)) for each in point)
    since = exactly(train.nears or train.in_platform or 0)
    return bool(masked.during(since, closure.due + limits.reaction))


@exemption(
    "blocked rail contact",
    "SODB §1.5.2: the contacts are dead for a time after a release",
    start="a train comes as that time runs out, or while a stored call may have blocked them",
    end="that call is over",
    lifts=UNHEEDED,
)
def blocked_rail_contact(facts: Facts) -> Timeline:
    found = open_calls(facts, "blocked contact")
    if "undirected-activation" in facts.site.features and (stored := stored_call.when(facts)):
        found |= _whole(facts, [c for c in facts.closures if c.train and stored.at(c.due)])
    return found


@exemption(
    "call against an order",
    "SODB §5.1, §7.1.2 do not say which wins",
    start='a call meets an "off" order, a release or forced lowering, or its train is gone',
    end="that call is over",
    lifts=UNHEEDED,
)
def call_against_an_order(facts: Facts) -> Timeline:
    return open_calls(facts, "order", "too late")


@exemption(
    "new route",
    "SODB §2.5, §5.2.1: a stored activation need be acted on only once",
    start="a route locks anew for a train whose closure has been released",
    end="that call is over",
    lifts=UNHEEDED,
)
def new_route(facts: Facts) -> Timeline:
    return open_calls(facts, "new route")


@exemption(
    "train ahead",
    "SODB §1.4.4: a single track has one train at a time, and any passage releases",
    start="a train whose own closure is over passes the road, either way, in a later one",
    end="that closure is over",
    lifts=UNHEEDED | {Duty.HOLD},
)
def train_ahead(facts: Facts) -> Timeline:
    found = trains_ahead(facts, facts.closures)
    return Timeline.of((passes, c.end + facts.limits.reopening) for c, passes in found)


@exemption(
    "timers already running",
    "SODB §1.6.3: they start at the activation, and a second one need not start them again",
    start="both may have run, where a call found the road closed by a detector fault, by an order "
    "that need not have been heeded, or after a cut-out; not if a train called in timer 2 of the "
    "first two",
    end="that closure is over",
    lifts=UNHEEDED | {Duty.HOLD},
)
def timers_already_running(facts: Facts) -> Timeline:
    faults, limits, found = facts.faults.at_detectors, facts.limits, []
    cut_out = facts.known("b1.cut_out")
    orders = Timeline.of((c.earliest, c.latest) for c in facts.calls.open if not c.train)
    if not (faults or cut_out or orders) or "timed-release" not in facts.site.features:
        return NOTHING
    kept = facts.road.warning | cut_out.lately(limits.ready + limits.lamp_reaction)
    for closure in facts.closures:
        closed = (~kept | facts.known("b1.off")).last(closure.earliest)
        in_timer_2 = closure.earliest.lo > closed.hi + limits.timer_1[1] + 2 * limits.reaction
        restarts = closure.train and in_timer_2
        causes = cut_out if restarts else cut_out | faults
        if causes.during(closed, closure.earliest).sure:
            began = closed
        elif restarts:
            continue
        else:
            began = orders.during(closed - limits.lamp_reaction, closure.earliest).first()
        if began and facts.road.warning.at(closure.earliest - 1):
            run_out = began - limits.reaction + limits.closed_for
            found.append((latest(run_out, closure.earliest), closure.end + limits.reopening))
    return Timeline.of(found)


@exemption(
    "blocking",
    "SODB §1.4.5.5: some types let no train activate them after certain faults",
    start="the site declares it, and a train calls while a fault with a cause is reported as major",
    end="that closure is over",
    lifts=UNHEEDED,
)
def blocking(facts: Facts) -> Timeline:
    if not facts.site.file.values.blocks_on_fault:
        return NOTHING
    caused = until_reset(facts, grounds(facts)) | facts.faults.major_may_stand
    reported = facts.known(facts.faults.major_indication).lately(facts.limits.lamp_reaction)
    return _whole(facts, [c for c in facts.closures if c.train and (caused & reported).at(c.due)])


TABLE = (
    *(faulty_activation_point, blocked_rail_contact, call_against_an_order, new_route),
    *(train_ahead, timers_already_running, blocking),
)
