"""The manual: its generated pages are current, and what it names exists."""

import re
import shlex
import shutil
import subprocess
import sys
from functools import cache

import pytest
from typer.main import get_command

from rig.cli.main import app
from rig.manual import pages
from rig.manual.commands import leaves
from rig.manual.markdown import anchor
from rig.manual.names import members
from rig.model.catalogue import load_catalogue
from rig.model.readings import load_readings
from rig.model.rulebook import SHIPPED, rulebook_named
from support import ROOT

pytestmark = pytest.mark.slow

WRITTEN = [
    ROOT / "README.md",
    ROOT / "reports/README.md",
    *ROOT.glob("docs/*.md"),
    *ROOT.glob("examples/*/README.md"),
]
PAGES = [*WRITTEN, *ROOT.glob("docs/*/*.md")]
FENCED = re.compile(r"^```(\w*)\n(.*?)^```", re.S | re.M)
FLAG = re.compile(r"(?<![\w-])--[a-z][a-z-]*")
FLAGS_OF_OTHER_TOOLS = {"--dist", "--tx", "--timeout", "--help", "--version"}


@cache
def read(path):
    return path.read_text(encoding="utf-8")


@cache
def flags_by_command():
    return {
        name: {flag for each in command.params for flag in each.opts}
        for name, command in leaves(get_command(app)).items()
    }


def spans(text):
    return [" ".join(each.split()) for each in re.findall(r"`([^`]+)`", FENCED.sub("", text))]


def script(text):
    """The lines of its shell examples."""
    blocks = (body for kind, body in FENCED.findall(text) if kind == "sh")
    return [line for body in blocks for line in body.replace("\\\n", " ").splitlines()]


def broken_links(page, text):
    for target in re.findall(r"\]\((?!https?:)([^)\s]+)\)", FENCED.sub("", text)):
        name, _, place = target.partition("#")
        file = (page.parent / name).resolve() if name else page
        if not file.exists():
            yield target
        elif place:
            headings = re.findall(r"^#+ (.*)", FENCED.sub("", read(file)), re.M)
            if place not in map(anchor, headings):
                yield target


def unknown_calls(text):
    known = flags_by_command()
    every_flag = FLAGS_OF_OTHER_TOOLS.union(*known.values())
    for line in (part for each in script(text) + spans(text) for part in each.split(" && ")):
        own = line.partition(" -- ")[0].partition(" #")[0] + " "
        if own.startswith("rig ") and own != "rig ":
            name = next((name for name in known if own.startswith(f"{name} ")), None)
            if name is None or not known[name] >= set(FLAG.findall(own)):
                yield line
        elif own.startswith("--") and not every_flag >= set(FLAG.findall(own)):
            yield line


def found(finder):
    return {page.relative_to(ROOT): wrong for page in PAGES if (wrong := list(finder(page)))}


def test_the_reference_pages_are_current():
    kept = {path.name: read(path) for path in ROOT.glob("docs/reference/*")}
    written = {name: text() for name, text in pages(get_command(app)).items()}
    assert written == kept, "run: rig manual --out docs/reference"
    assert [name for name in kept if f"]({name})" not in kept["README.md"]] == ["README.md"]


def test_every_link_leads_somewhere():
    assert found(lambda page: broken_links(page, read(page))) == {}
    sample = "[a](docs/limits.md#limits) [b](docs/limits.md#none) [c](docs/none.md) [d](#figures)"
    assert list(broken_links(WRITTEN[0], sample)) == ["docs/limits.md#none", "docs/none.md"]


def test_every_command_and_flag_exists():
    assert found(lambda page: unknown_calls(read(page))) == {}
    wrong = ["rig site run", "rig verify --pdf", "--none"]
    sample = "`rig run --long -- --co` `--pdf` " + " ".join(f"`{each}`" for each in wrong)
    assert list(unknown_calls(sample)) == wrong


def test_every_file_that_is_named_exists():
    folders = "rig|drivers|tests|testcases|examples|benchmarks|docs"

    def missing(page):
        lines = spans(read(page)) + script(read(page))
        named = (w for line in lines for w in re.findall(rf"(?<!\S)(?:{folders})/[\w./*-]+", line))
        return [name for name in named if not any(ROOT.glob(name.rstrip("/")))]

    assert found(missing) == {}


def test_the_first_page_leads_to_every_written_one():
    names = (f"docs/{page.name}" for page in ROOT.glob("docs/*.md"))
    assert [name for name in names if f"]({name})" not in read(WRITTEN[0])] == []


def test_a_public_name_that_is_gone_stops_the_generator():
    with pytest.raises(AttributeError, match="Side has no middle"):
        members("rig.model.parts:Side", "outer middle")


@pytest.mark.parametrize("name", sorted(set(SHIPPED.values())))
def test_each_open_point_belongs_to_a_requirement(name):
    points = load_readings(rulebook_named(name).clauses)
    rows = {r for each in points.readings + points.freedoms + points.unchecked for r in each.rows}
    assert rows and rows <= load_catalogue().requirements.keys()


def test_one_page_is_printed_and_an_unknown_one_refused(rig):
    assert rig("manual", "harness").output.startswith("# Harness file")
    refused = rig("manual", "sites")
    assert refused.status == 2 and "Did you mean 'site'" in refused.output


@pytest.mark.parametrize("page", ["factory-acceptance.md", "site-design.md"])
def test_the_commands_of_a_job_work_as_typed(page):
    shutil.copytree(ROOT / "examples", "examples")
    lines = script(read(ROOT / "docs" / page))
    assert len(lines) > 4
    for line in lines:
        program, *arguments = shlex.split(line, comments=True)
        stated = re.search(r"# exits (\d)", line)
        command = [sys.executable, "-m", program, *arguments]
        done = subprocess.run(command, capture_output=True, text=True, timeout=600, check=False)
        assert done.returncode == (int(stated[1]) if stated else 0), (
            line + done.stdout + done.stderr
        )
