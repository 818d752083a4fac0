"""Cases, findings, figures and moments as the protocol puts them."""

import re
from collections import Counter
from collections.abc import Iterable

from rig.checks.design import DesignResult
from rig.record.case_ids import function_of
from rig.record.model import CaseRecord, CheckRecord
from rig.report.history.worst import margin_text
from rig.report.protocol.words import Words, capital


def name_of(case_id: str) -> str:
    words = function_of(case_id).rpartition("::")[2].removeprefix("test_").replace("_", " ")
    return re.sub(r"\b([bk][12]|fu|led)\b", lambda found: found[0].upper(), words)


def family_title(say: Words, case_id: str) -> str:
    return capital(say.recorded(name_of(case_id)))


def title(say: Words, case: CaseRecord) -> str:
    named = family_title(say, case.id)
    if cell := case.insertion:
        parts = (say.signal(cell.terminal), say.recorded(cell.fault), say.recorded(cell.phase))
        return f"{named}: {'; '.join(parts)}"
    variant = case.id.partition("[")[2].removesuffix("]").split("-")
    signals = [say.signal(part) for part in variant if "." in part and say.signal(part) != part]
    return ": ".join([named, *signals[:1]])


def figures(say: Words, check: CheckRecord) -> list[str]:
    """Expected, observed and margin."""
    return [say.recorded(each) for each in (check.limit, check.reading, margin_text(check))]


def finding(say: Words, check: CheckRecord) -> str:
    expected, observed, _ = figures(say, check)
    head = f"{check.requirement} {say.recorded(check.what)}"
    return f"{head}: {observed} ({expected})" if expected else head


def design_figures(say: Words, result: DesignResult) -> list[str]:
    found = (result.limit, result.quantity(result.actual), result.quantity(result.margin))
    return [say.recorded(each) for each in found]


def detail(say: Words, check: CheckRecord) -> str:
    """What its message adds to the requirement, the kind of check and the figures."""
    rest = check.message.partition(f" {check.what}: ")[2] or check.message
    return say.recorded(rest.removeprefix(f"{check.reading}, {check.limit}.").strip())


def counts(say: Words, verdicts: Iterable[str]) -> str:
    found = Counter(verdicts).most_common()
    return "; ".join(f"{say.key(word)}: {n}" for word, n in found) or say("none")
