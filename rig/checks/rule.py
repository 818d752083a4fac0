"""What a rule is. It judges every trace, whatever that was played for."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from inspect import cleandoc
from types import ModuleType
from typing import Any

from rig.checks.exemption import Duty, Exemption
from rig.checks.owed import Owed
from rig.checks.reads import Group
from rig.model.site import Site

Subjects = Callable[[Site], Iterable[Any]]


@dataclass(frozen=True, eq=False)
class Rule:
    function: Callable[..., Owed]
    requirements: tuple[str, ...]
    subjects: Subjects | None = None
    reads: tuple[Group | str, ...] = ()
    exempt: tuple[Duty | Exemption, ...] = ()
    also: tuple[str, ...] = ()
    """The requirements, or grounds, that some of its findings count for as well."""

    @property
    def statement(self) -> str:
        """What must hold."""
        return " ".join(cleandoc(self.function.__doc__ or "").split())

    def also_for(self, *requirements: str, each: Subjects | None = None) -> "Rule":
        """The same rule in another rulebook, where it may speak for more rows."""
        rows = self.requirements + requirements
        return replace(self, requirements=rows, subjects=each or self.subjects)


def rule(
    *requirements: str,
    reads: Iterable[Group | str] = (),
    exempt: Iterable[Duty | Exemption] = (),
    each: Subjects | None = None,
    also: Iterable[str] = (),
) -> Callable[[Callable[..., Owed]], Rule]:
    """It runs on the sites that its first requirement applies to.

    `exempt` has the duties that it is part of, and so accepts what the rulebook's table lifts of
    them; it may also name single exemptions. With `each`, the function runs once for every subject,
    so that one lamp that is not wired does not keep the others from being judged. `reads` has a
    signal's name, without which the rule is not verified, or a group from `rig.api.reads`, of which
    it needs what it comes to read. `also` has further IDs that some of its findings count for.
    """
    return lambda function: Rule(
        function, requirements, each, tuple(reads), tuple(exempt), tuple(also)
    )


def rules_in(*modules: ModuleType) -> tuple[Rule, ...]:
    found = (each for module in modules for each in vars(module).values())
    return tuple(dict.fromkeys(each for each in found if isinstance(each, Rule)))


OWN_RULES: list[Rule] = []
"""A lab's own. They judge beside those of the site's rulebook."""


def add_rule(own: Rule) -> Rule:
    """Makes a lab's rule judge every trace. It replaces `rig.checks.standing.check`, whose
    functions still judge, but with no exemption.
    """
    OWN_RULES.append(own)
    return own
