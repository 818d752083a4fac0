"""Tells, beside a finding, at which of the controller's own terminals to look."""

from collections.abc import Iterable

from rig.model.site import Site


def terminals_of(site: Site, signals: Iterable[str]) -> str:
    """A sentence, if there is a harness."""
    found: dict[str, list[str]] = {}
    for name in dict.fromkeys(map(site.terminal, signals)) if site.harness.source else ():
        if own := site.harness.own_terminals(name):
            found.setdefault(", ".join(own), []).append(name)
    told = (f"{', '.join(signals)} at {terminals}" for terminals, signals in found.items())
    return f"Terminals: {'; '.join(told)}." if found else ""
