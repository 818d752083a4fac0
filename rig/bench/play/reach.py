"""Which of a site's signals a bench reaches, through the harness and the terminals it wires."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from rig.model.bench import Wire
from rig.model.site import Site


@dataclass(frozen=True)
class Reach:
    given: tuple[str, ...]
    """The stimuli that reach the controller, at every terminal that they have."""
    unheard: tuple[str, ...]
    """Those that the plant has anyway, though the controller has no terminal for them."""
    seen: tuple[str, ...]
    """The responses, and the contacts of real barrier drives."""


def reach(
    site: Site, driven: Collection[str], sensed: Collection[str], absent: Collection[str] = ()
) -> Reach:
    """`absent` are terminals that the controller is known not to have."""
    harness = site.harness
    listened_to = tuple(name for name in site.contacts if name in sensed)
    terminals = {name: set(harness.terminals.get(name, ())) for name in site.stimuli}
    of_the_plant = (*site.contacts, "detection_supply.ok")
    outputs = harness.outputs
    return Reach(
        tuple(name for name, own in terminals.items() if own and own.issubset(driven)),
        tuple(
            name
            for name, own in terminals.items()
            if name in of_the_plant and name not in listened_to and own.issubset(absent)
        ),
        tuple(
            name
            for name in site.responses
            if name in outputs and all(each in sensed for each in outputs[name].expression.names)
        )
        + listened_to,
    )


def delays(site: Site, wires: Mapping[str, Wire]) -> dict[str, tuple[int, int]]:
    """For each signal, the least and the most of all its terminals."""
    found = {name: wire.delay for name, wire in wires.items()}
    for signal, terminals in site.harness.terminals.items():
        if own := [wires[name].delay for name in terminals if name in wires]:
            found[signal] = min(least for least, _ in own), max(most for _, most in own)
    return found
