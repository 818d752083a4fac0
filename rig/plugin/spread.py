"""With pytest-xdist: workers play the cases, and the main process keeps the record.

Traces travel with the reports, so a worker on another machine needs no shared disk.
"""

from collections.abc import Generator
from typing import Any

import pytest

from rig.moved import keep_former_names
from rig.plugin.outcome import unplayed
from rig.plugin.session import Session
from rig.record.model import CaseRecord

KEY = "crossing_rig"


def results_of(session: Session, case: CaseRecord) -> dict[str, Any]:
    assert session.folder
    traces = {name: (session.folder / name).read_bytes() for name in case.files}
    for name in case.files:
        (session.folder / name).unlink()
    replays, session.ledger.replays = session.ledger.replays, {}
    troubles, session.troubles = session.troubles, []
    return {
        "case": case.model_dump_json(exclude_none=True),
        "traces": traces,
        "replays": replays,
        "troubles": troubles,
        "misused": session.misused,
        "instruments": session.station.setup.instruments,
    }


class Collector:
    """It collects the cases too, so that it knows what the workers owe it."""

    def __init__(self, config: pytest.Config, session: Session) -> None:
        self._config, self._session = config, session
        self._items: dict[str, pytest.Item] = {}
        # A worker that replaces a dead one must number the cases as the first ones did.
        self._finished = list(session.ledger.cases)

    def pytest_configure_node(self, node: Any) -> None:
        node.workerinput[KEY] = {
            "finished": self._finished,
            "fingerprints": self._session.unit.fingerprints(),
        }

    @pytest.hookimpl(wrapper=True)
    def pytest_collection(self, session: pytest.Session) -> Generator[None, Any, Any]:
        session.perform_collect()
        self._items = {item.nodeid: item for item in session.items}
        return (yield)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self) -> bool | None:
        return None if self._items else True

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        session, item = self._session, self._items.get(report.nodeid)
        if not item or not (sent := vars(report).pop(KEY, None)):
            return
        if "case" in sent:
            try:
                self._keep_traces(sent["traces"])
            except OSError as error:
                session.ledger.cannot_write(error)
            else:
                session.ledger.replays |= sent["replays"]
                session.keep(item, CaseRecord.model_validate_json(sent["case"]))
            session.misused |= sent["misused"]
            setup = session.station.setup
            setup.instruments = setup.instruments or sent["instruments"]
        session.troubles += [each for each in sent["troubles"] if each not in session.troubles]
        if session.ledger.unsaved:
            scheduler: Any = self._config.pluginmanager.get_plugin("dsession")
            scheduler.shouldstop = session.ledger.unsaved

    def _keep_traces(self, traces: dict[str, bytes]) -> None:
        assert self._session.folder
        folder = self._session.folder / "traces"
        folder.mkdir(exist_ok=True)
        for name, content in traces.items():
            (folder / name.rpartition("/")[2]).write_bytes(content)

    def pytest_handlecrashitem(self, crashitem: str) -> None:
        if item := self._items.get(crashitem):
            rows, cause = self._session.verifies(item), "the worker that played it died"
            self._session.keep(item, unplayed(item, rows, "error", cause))


def join(session: Session, workerinput: dict[str, Any]) -> None:
    """A worker that has other files than the main process would test something else."""
    theirs, own = workerinput[KEY]["fingerprints"], session.unit.fingerprints()
    if other := [kind for kind in own if own[kind] != theirs.get(kind)]:
        session.unit.failure = f"worker {workerinput['workerid']} differs in {', '.join(other)}"
    session.done_elsewhere = set(workerinput[KEY]["finished"])


keep_former_names(__name__)
