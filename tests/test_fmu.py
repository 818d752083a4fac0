"""A controller that comes as an FMU."""

import shutil
import subprocess
import sys
import zipfile
from contextlib import contextmanager
from pathlib import Path

import fmpy
import numpy as np
import pytest
from fmpy.validation import validate_fmu

import fmus
from rig.errors import ControllerStopped, UsageError
from rig.model.site import load_site
from rig.replay.recording import inputs
from rig.trace.file import read_trace
from rig_drivers.fmu.description import describe
from rig_drivers.fmu.process import FmuProcess
from support import SMOKE, lacking, write_case

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform != "linux", reason="the units are built for Linux"),
]
QUICKLY = ("--bench", "direct")
PLAIN = (["press"], ["ring"], [], [])
SMALL_HARNESS = "format: 1\nto_controller: {press: b1.on}\nfrom_controller: {bell: ring}\n"


@pytest.fixture(scope="module")
def libraries(tmp_path_factory):
    if not shutil.which("cc"):
        lacking("a C compiler")
    return {n: fmus.unruly_library(n, tmp_path_factory.mktemp("unruly")) for n in (2, 3)}


@contextmanager
def powered(file, terminals=PLAIN, timeout_s=60):
    unit = FmuProcess(file, timeout_s, terminals, "")
    unit.power_on()
    try:
        yield unit
    finally:
        unit.power_off()


@pytest.mark.parametrize("version", [2, 3])
def test_the_example_passes_and_does_as_under_fmpys_own_master(rig, libraries, version):
    file = fmus.example(version, "controller.fmu")
    assert validate_fmu(file) == []
    cases = ("-k", "ordinary_passage or a-dip-marker")
    done = rig("run", *QUICKLY, "--firmware", file, *fmus.HARNESS, "--", *cases)
    assert (done.status, done.verdicts) == (0, ["pass", "pass"]), done.output
    assert f"FMI {version}, in steps of 10 ms" in done.record["conditions"]["controller"]

    site = load_site("half-barrier", harness=str(fmus.HARNESS[1]))
    (case,) = (each for each in done.record["cases"] if "ordinary" in each["id"])
    trace, names = read_trace(done.folder / case["traces"][0]), list(site.harness.inputs)
    # Each input is moved to the step that takes it, or FMPy would make a shorter step for it.
    rows = [(-(-e.at // 10_000) / 100, *(n in e.high for n in names)) for e in inputs(site, trace)]
    rows = [row for a, b in zip(rows[:1] + rows, rows, strict=False) for row in ((b[0], *a[1:]), b)]
    table = np.array(rows, [("time", float), *((name, bool) for name in names)])
    theirs = fmpy.simulate_fmu(file, stop_time=80, output_interval=0.01, input=table)
    for signal in ("bell", "barrier.1.lower", "barrier.2.raise", "t1.a.signal.white"):
        levels = theirs[site.harness.terminals[signal][0]].astype(int)
        rises = [round(t * 1e6) for t in theirs["time"][1:][np.diff(levels) > 0]]
        assert rises == [on.lo for on, _ in trace.pulses[signal] if on.lo <= 80e6] != []


def test_a_defect_fails_its_row(rig, libraries):
    file = fmus.example(3, "a defective one.fmu", "-DPRE_WARNING_MS=6900")
    done = rig("run", "--firmware", file, *fmus.HARNESS, *SMOKE)
    assert (done.status, [row for row, v in done.rows.items() if v != "pass"]) == (1, ["SEQ-2"])
    assert list(done.record["firmware_files"]) == [file]


@pytest.mark.parametrize("version", [2, 3])
def test_a_step_takes_the_inputs_at_its_start_and_each_instance_is_fresh(libraries, version):
    experiment = 'startTime="-50" stepSize="0.025" stopTime="-49.9"'
    file = fmus.unruly(version, libraries[version], experiment=experiment)
    with powered(file, (["bus.keys.2"], ["ring"], ["level"], ["twice"])) as unit:
        for _ in range(2):
            assert unit.run(30_000, 0) == (30_000, 0)
            assert unit.run(10**6, 1) == (75_000, 1)
            assert unit.run(10**6, 0) == (100_000, 0)
            unit.analogue_inputs["level"] = 1.25
            assert (unit.run(10**6, 0), unit.analogue_outputs) == ((125_000, 0), {"twice": 2.5})
            assert unit.power_off() == "instance 1\n"
            unit.power_on()
        assert "left at their start values: 'enable'" in unit.remark


@pytest.mark.parametrize(
    ("version", "trick", "said"),
    [
        (2, "crash", "crashed with signal 11"),
        (3, "hang", "hangs"),
        (2, "error", "fmi2DoStep returned error"),
        (3, "error", "fmi3DoStep returned error"),
        (2, "discard", "returned discard"),
        (3, "fatal", "returned fatal"),
        (3, "terminate", "asked to terminate"),
    ],
)
def test_a_unit_that_stops_tells_the_step_and_the_cause(libraries, version, trick, said):
    file = fmus.unruly(version, libraries[version], trick)
    with powered(file, timeout_s=3 if trick == "hang" else 60) as unit:
        with pytest.raises(ControllerStopped, match=said) as stopped:
            while unit.run(5 * 10**6, 0)[0] < 5 * 10**6:
                pass
        assert stopped.value.between == (1_010_000, 1_010_000)
        assert ("state 42 is lost" in unit.power_off()) == (trick == "error")
        unit.power_on()
        assert unit.run(10**6, 1) == (10_000, 1)


def test_a_warning_is_no_stop(libraries):
    with powered(fmus.unruly(2, libraries[2], "warning")) as unit:
        while (answer := unit.run(2 * 10**6, 0))[0] < 2 * 10**6:
            pass
        assert answer == (2 * 10**6, 0)


SHORT_AND_LONG = """
@pytest.mark.verifies("SEQ-8")
@pytest.mark.parametrize("time", [30, 0.5])
def test_it(crossing, time):
    crossing.play(until=seconds(time))
"""


def test_a_crash_fails_its_case_and_the_run_goes_on(rig, libraries):
    Path("harness.yaml").write_text(SMALL_HARNESS)
    unit = ("--firmware", fmus.unruly(3, libraries[3], "crash"), "--harness", "harness.yaml")
    done = rig("run", *QUICKLY, *unit, "--", write_case(SHORT_AND_LONG))
    first, second = done.record["cases"]
    assert (done.status, first["verdict"], second["scenario_seconds"]) == (1, "fail", 0.5)
    assert "at 1.01 s, the firmware crashed with signal 11" in done.output
    assert first["checks"][0]["at_seconds"] == 1.01 and "instance 1" in first["firmware_stderr"]
    again = rig("replay", done.folder)
    assert (again.status, "As in the run, at 1.01 s" in again.output) == (0, True), again.output
    assert rig("judge", done.folder, "--out", "again").status == 1


@pytest.mark.parametrize(
    ("wanted", "replacements", "said"),
    [
        ((["pres"], ["ring"]), (), "lacks the variable 'pres'. Did you mean 'press'"),
        ((["press"], ["count"]), (), "'count' is Int32, and must be Boolean"),
        ((["press"], ["inner"]), (), "'inner' has the causality local, and must be an output"),
        ((["ring"], []), (), "'ring' has the causality output, and must be an input"),
        ((["press", "bus.keys.2"], []), (), "are one variable"),
        (PLAIN[:2], ('"1" causality="output"/>', '"1"><Dimension start="2"/></Boolean>'), "array"),
        (PLAIN[:2], ("CoSimulation", "ModelExchange"), "model exchange only"),
        (PLAIN[:2], ('"unruly"', '"other"'), "no binary for this platform"),
        (PLAIN[:2], ("<DefaultExperiment ", '<DefaultExperiment stepSize="-1"'), "stepSize"),
        (PLAIN[:2], ("</ModelVariables>", ""), "not an FMU that can be read"),
    ],
)
def test_a_unit_that_does_not_fit(libraries, wanted, replacements, said):
    file = fmus.unruly(3, libraries[3], "none", *replacements)
    with pytest.raises(UsageError, match=said):
        describe(Path(file), Path("unpacked").absolute(), [*wanted, [], []], "")


@pytest.mark.parametrize("trick", ["no-instance", "no-start", "no-library"])
def test_a_unit_that_cannot_start(libraries, trick):
    file = fmus.unruly(2, __file__ if trick == "no-library" else libraries[2], trick)
    with pytest.raises(UsageError, match="cannot be started"), powered(file):
        pass


def test_a_wrong_file_exits_2_before_anything_is_played(rig, libraries):
    Path("text.fmu").write_text("hello")
    with zipfile.ZipFile("empty.fmu", "w") as archive:
        archive.writestr("readme", "")
    for file, said in [
        ("text.fmu", "text.fmu: not an FMU"),
        ("empty.fmu", "no modelDescription.xml"),
        (fmus.unruly(2, libraries[2]), "lacks the variables 't1.a.approach.outer'"),
    ]:
        done = rig("run", "--firmware", file, "--", write_case(SHORT_AND_LONG))
        assert (done.status, said in done.output, done.folder.exists()) == (2, True, False)


BY_PYTHONFMU = """
from pythonfmu import Boolean, Fmi2Causality, Fmi2Slave, Fmi2Variability, Real


class Delay(Fmi2Slave):
    def __init__(self, **arguments):
        super().__init__(**arguments)
        self.press = self.ring = False
        self.held, self.delay = 0.0, 0.495
        discrete = {"variability": Fmi2Variability.discrete}
        self.register_variable(Boolean("press", causality=Fmi2Causality.input, **discrete))
        self.register_variable(Boolean("ring", causality=Fmi2Causality.output, **discrete))
        self.register_variable(Real("held", causality=Fmi2Causality.local))

    def do_step(self, now, step):
        print("stepping")
        self.held = (self.held + step) * self.press
        self.ring = self.held > self.delay
        return now < 2
"""


def test_a_unit_of_an_independent_exporter():
    Path("delay.py").write_text(BY_PYTHONFMU)
    subprocess.run([sys.executable, "-m", "pythonfmu", "build", "-f", "delay.py"], check=True)
    with powered("Delay.fmu") as unit:
        while not (answer := unit.run(10**6, 1))[1]:
            pass
        assert answer == (500_000, 1)
        with pytest.raises(ControllerStopped, match="fmi2DoStep returned"):
            while unit.run(3 * 10**6, 1)[0] < 3 * 10**6:
                pass
        assert "stepping" in unit.power_off()
