"""What a run was asked to do."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

import pytest

from rig.record.model import Call, Identification, Language


def add_options(parser: pytest.Parser) -> None:
    add = parser.getgroup("crossing-rig").addoption
    add("--site", metavar="NAME|FILE", help="the crossing (default: half-barrier)")
    add("--bench", metavar="NAME|FILE", help="how to reach it (default: virtual)")
    add("--harness", metavar="NAME|FILE", help="the controller's own terminals")
    add("--firmware", metavar="COMMAND", help="a controller built for the PC")
    add("--defect", metavar="NAME", help="a faulty controller from the catalogue")
    add("--rack", metavar="HOST:PORT", help="another address for the bench's rack")
    add("--out", metavar="DIR", help="where to write (default: a new folder under reports/)")
    add("--requirement", metavar="ID", action="append", help="only the cases for this requirement")
    add("--long", action="store_true", help="in real time, also run the long cases")
    add("--operator", action="store_true", help="prompt for steps that are not wired")
    add("--dry-run", action="store_true", help="list the cases and their time, and touch nothing")
    # Prefixed, since the plugin is loaded beside those of other projects.
    add("--rig-plan", metavar="NAME|FILE", help="which cases are owed")
    add("--rig-case", metavar="ID", action="append", help="only this case")
    add("--rig-waivers", metavar="FILE", help="findings that have been accepted")
    add("--rig-serial", metavar="TEXT", help="the controller's serial number")
    add("--rig-firmware-version", metavar="TEXT", help="the version of its firmware")
    add("--rig-operator-name", metavar="TEXT", help="who makes the run")
    add("--rig-customer", metavar="TEXT", help="whom the unit is for")
    add("--rig-order", metavar="TEXT", help="the number of the order")
    add("--rig-unit", metavar="TEXT", help="the type of the cabinet")
    add("--rig-document", metavar="TEXT", help="the number of the protocol")
    add("--rig-revision", metavar="TEXT", help="the revision of the protocol")
    add("--rig-witness", metavar="TEXT", action="append", help="who attends the run")
    add("--rig-language", choices=get_args(Language), help="that of the protocol")
    add("--rig-image", metavar="FILE", help="the image for the bench's flash command")
    add("--rig-resume", metavar="DIR", help="go on with the run in this folder")
    add("--rig-earlier", metavar="DIR", help="for `rig run --retest`: the record to set out from")
    add("--rig-reason", metavar="TEXT", help="for `rig run --retest`: why")
    add("--rig-all", action="store_true", help="for `rig run --retest`: also what passed")
    add("--rig-live", metavar="PORT", type=int, help="show the run on a page; 0 takes a free port")


@dataclass(frozen=True)
class Options:
    site: str
    bench: str
    firmware: str | None
    defect: str | None
    rack: str | None
    out: str | None
    requirements: list[str]
    with_long: bool
    dry_run: bool
    plays: bool
    identification: Identification
    image: str | None
    resume: str | None
    live_port: int | None
    arguments: list[str]
    harness: str | None = None
    plan: str | None = None
    """A name or a file. Without one, the cases are those of the type test."""
    cases: Sequence[str] = ()
    waivers: str | None = None
    earlier: str | None = None
    reason: str | None = None
    replays_all: bool = False
    has_operator: bool = False
    collected: Sequence[str] = ()

    @staticmethod
    def of(config: pytest.Config) -> "Options":
        given = config.option
        return Options(
            site="half-barrier" if given.site is None else given.site,
            bench="virtual" if given.bench is None else given.bench,
            firmware=given.firmware,
            defect=given.defect,
            rack=given.rack,
            out=given.out,
            requirements=[r.strip() for rows in given.requirement or () for r in rows.split(",")],
            with_long=given.long,
            dry_run=given.dry_run,
            plays=not (given.dry_run or given.collectonly),
            identification=Identification(
                serial=given.rig_serial,
                firmware_version=given.rig_firmware_version,
                operator=given.rig_operator_name,
                customer=given.rig_customer,
                order=given.rig_order,
                unit=given.rig_unit,
                document=given.rig_document,
                revision=given.rig_revision,
                witnesses=given.rig_witness and list(dict.fromkeys(given.rig_witness)),
                language=given.rig_language,
            ),
            image=given.rig_image,
            resume=given.rig_resume,
            live_port=given.rig_live,
            arguments=[str(word) for word in config.invocation_params.args],
            harness=given.harness,
            plan=given.rig_plan,
            cases=given.rig_case or (),
            waivers=given.rig_waivers,
            earlier=given.rig_earlier,
            reason=given.rig_reason,
            replays_all=given.rig_all,
            has_operator=given.operator,
            collected=[str(Path(word.partition("::")[0]).resolve()) for word in config.args],
        )

    def call(self, suite: Path) -> Call:
        named = ("site", "bench", "harness", "plan", "defect", "rack", "image")
        return Call(
            working_folder=str(Path.cwd()),
            **{name: getattr(self, name) for name in named},
            operator=self.has_operator,
            collected=None
            if {*self.collected} == {str(suite)}
            else [*dict.fromkeys(self.collected)],
        )
