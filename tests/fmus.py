"""Builds the FMUs that the tests use."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import fmpy
from fmpy.fmi2 import FMU2Slave
from fmpy.fmi3 import FMU3Slave

from support import ROOT

EXAMPLE = ROOT / "examples/fmu"
HARNESS = ("--harness", EXAMPLE / "harness.yaml")
VARIABLES = {
    "press": ("Boolean", 0, "input"),
    "ring": ("Boolean", 1, "output"),
    "level": ("Real", 2, "input"),
    "twice": ("Real", 3, "output"),
    "count": ("Integer", 4, "output"),
    "inner": ("Boolean", 5, "local"),
    "enable": ("Boolean", 6, "input"),
    "'bus.keys'[2]": ("Boolean", 0, "local"),
}


def example(version, path, *flags):
    environment = os.environ | {"PYTHON": sys.executable}
    build = ["sh", EXAMPLE / "build.sh", str(version), path, "-Wall", "-Werror", *flags]
    subprocess.run(build, check=True, env=environment)
    return str(path)


def unruly_library(version, folder):
    """Every function that the source leaves out does nothing."""
    names = (name for name in dir((FMU2Slave, FMU3Slave)[version - 2]) if name.startswith("fmi"))
    rest = folder / "rest.c"
    rest.write_text("".join(f"__attribute__((weak)) int {n}() {{ return 0; }}\n" for n in names))
    library, source = folder / f"unruly{version}.so", ROOT / "tests/peers/unruly_fmu.c"
    build = ["cc", "-g", "-shared", "-fPIC", f"-DFMI={version}", "-o", library, source, rest]
    subprocess.run(build, check=True)
    return library


def _variable(version, name, kind, reference, causality):
    own = f'name="{name}" valueReference="{reference}" causality="{causality}"'
    if version == 2:
        return f'<ScalarVariable {own} variability="discrete"><{kind}/></ScalarVariable>'
    return f"<{ {'Real': 'Float64', 'Integer': 'Int32'}.get(kind, kind) } {own}/>"


def unruly(version, library, trick="none", *replacements, experiment=""):
    variables = "".join(_variable(version, name, *each) for name, each in VARIABLES.items())
    text = (
        f'<fmiModelDescription fmiVersion="{version}.0" modelName="m" guid="g" '
        f'instantiationToken="g"><CoSimulation modelIdentifier="unruly" hasEventMode="true"/>'
        f"<DefaultExperiment {experiment}/><ModelVariables>{variables}</ModelVariables>"
        "<ModelStructure/></fmiModelDescription>"
    )
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    path = Path("the maker's unit.fmu")
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("modelDescription.xml", text)
        archive.writestr("resources/trick", trick)
        platform = fmpy.platform if version == 2 else fmpy.platform_tuple
        archive.write(library, f"binaries/{platform}/unruly.so")
    return str(path)
