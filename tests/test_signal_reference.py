"""`rig signals`, the track plan, and the pages in docs/sites."""

import signal
import sys
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import pytest
import yaml
from markdown_it import MarkdownIt

from rig.cli.main import main
from rig.cli.signals import signals
from rig.model.site import load_site
from rig.report.track_plan import track_plan
from support import ROOT, edited

PAGES = ROOT / "docs/sites"
SHIPPED = sorted(path.stem for path in (ROOT / "config/sites").glob("*.yaml"))
SVG = "{http://www.w3.org/2000/svg}"
LETTER = 6.63  # DejaVu Sans Mono at 11 px


def shipped(name):
    return yaml.safe_load((ROOT / f"config/sites/{name}.yaml").read_text(encoding="utf-8"))


def saved(file):
    Path("own.yaml").write_text(yaml.safe_dump(file), encoding="utf-8")
    return "own.yaml"


def large_station():
    file = shipped("double-track")
    track = file["tracks"]["t1"]
    track["b"] |= {"platforms": {"count": 4, "section_m": [700, 250]}, "route_release_m": 100}
    return file | {"detection": {"release": "axle-counters", "back_release": True}}


def three_roads():
    long = {"kind": "long", "count": 2, "lamps_each": 2, "travel_s": 12}
    crossings = [
        {"distance_m": 120, "road": {"width_m": 6, "lights": 4, "loops": 2}, "barriers": long},
        {"distance_m": 200.5, "road": {"width_m": 14, "lights": 1}},
    ]
    return shipped("half-barrier") | {"coupled": {"crossings": crossings}}


def crowded():
    """The most of everything, with several things at one place."""
    file = large_station() | {"detection": {"release": "wheel-sensor", "wheel_sensor_m": -3}}
    track = file["tracks"]["t1"]
    track["a"] |= {"crossing_signal_m": 750}
    track["b"] |= {"route_release_m": 10}
    road = {
        "road": {"width_m": 8, "lights": 16, "loops": 4},
        "barriers": file["barriers"] | {"count": 8},
    }
    file["tracks"] = {f"t{n}": track for n in (1, 2, 3, 4)}
    return file | road | {"coupled": {"crossings": [road | {"distance_m": 78}] * 2}}


COMPOSED = {each.__name__: each for each in (large_station, three_roads, crowded)}


def labels(svg):
    """Each line of text, with its left, top, right and bottom."""
    for text in ElementTree.fromstring(svg).iter(f"{SVG}text"):
        width, y = LETTER * len(text.text), float(text.get("y"))
        share = {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
        left = float(text.get("x")) - share * width
        yield text.text, (left, y - 10, left + width, y + 3)


def middles(site):
    return {text: (box[0] + box[2]) / 2 for text, box in labels(track_plan(load_site(site)))}


@pytest.mark.parametrize("name", SHIPPED)
def test_the_committed_pages_are_current(name):
    signals(name, Path("out"))
    for file in (f"{name}.md", f"{name}.svg"):
        written, kept = ((at / file).read_text(encoding="utf-8") for at in (Path("out"), PAGES))
        assert kept == written, "regenerate the pages, as docs/sites/README.md says"


def test_the_index_links_every_site_and_no_page_is_left_over():
    index = (PAGES / "README.md").read_text(encoding="utf-8")
    assert [name for name in SHIPPED if f"[{name}]({name}.md)" not in index] == []
    expected = {f"{name}.{kind}" for name in SHIPPED for kind in ("md", "svg")}
    assert {path.name for path in PAGES.iterdir()} == {*expected, "README.md"}


@pytest.mark.slow
@pytest.mark.parametrize("name", SHIPPED)
def test_every_signal_is_listed_once_with_its_level_and_meaning(name, capsys):
    site = load_site(name)
    signals(name)
    lines = capsys.readouterr().out.splitlines()[1:]
    rows = (PAGES / f"{name}.md").read_text(encoding="utf-8").splitlines()
    for line, (terminal, each) in zip(lines, site.signals.items(), strict=True):
        level = site.stimuli.get(terminal)
        way = "from controller" if level is None else f"to controller {level:d}"
        assert " ".join(line.split()) == f"{terminal} {way} {each.meaning}"
        (row,) = (row for row in rows if row.startswith("|") and f"`{terminal}`" in row)
        assert row.endswith(("` |" if level is None else f"| {level:d} |") + f" {each.meaning} |")


@pytest.mark.slow
@pytest.mark.parametrize("name", [*SHIPPED, *COMPOSED])
def test_the_plan_names_every_part_and_no_label_overlaps_or_is_clipped(name):
    site = load_site(saved(COMPOSED[name]()) if name in COMPOSED else name)
    svg = track_plan(site)
    root, found = ElementTree.fromstring(svg), list(labels(svg))
    words = [text.split()[0] for text, _ in found]
    for each in site.crossings:
        parts = (*each.detectors, *each.rail_signals, *each.barriers, *each.loops)
        for part in (*parts, *each.road_lights):
            assert words.count(each.terminal(str(part))) == 1, part
    for text, (left, top, right, bottom) in found:
        assert 0 <= left < right <= int(root.get("width")), text
        assert 0 <= top < bottom <= int(root.get("height")), text
    for (one, a), (other, b) in combinations(found, 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1], (one, other)


def test_what_moves_in_the_site_file_moves_in_the_plan():
    before = middles(edited("sites", "half-barrier", "marker_m: 750", "marker_m: 700"))
    after = middles(edited("sites", "half-barrier", "marker_m: 750", "marker_m: 300"))
    assert before["700 m"] < before["t1.a.signal"] < before["t1.a.disorder"]
    assert after["t1.a.signal"] < after["300 m"] < after["t1.a.disorder"]


def test_a_signal_faces_the_trains_of_its_side(site):
    root = ElementTree.fromstring(track_plan(site))
    for symbol in root.findall(f"{SVG}g[@class='symbol']"):
        x = int(symbol.get("transform").removeprefix("translate(").split()[0])
        assert ("scale(-1 1)" in symbol.get("transform")) == (2 * x > int(root.get("width")))


@pytest.mark.parametrize(
    "text",
    [
        "../../up",
        "</title><script>alert(1)</script> &amp; ]]>",
        "![a](b) *c* _d_ `e` ~~f~~ \\ | #",
        "1. one\n\n# two\x00\x1b",
        "- Ørsted",
        "---",
    ],
)
def test_a_hostile_name_stays_text(text):
    own = saved(shipped("half-barrier") | {"name": text, "description": text})
    signals(own, Path("a/b/out"))
    files = sorted(path.as_posix() for path in Path().rglob("*") if path.is_file())
    assert files == ["a/b/out/own.md", "a/b/out/own.svg", own]
    words = text.strip("\x00\x1b").split()
    title = ElementTree.parse(files[1]).find(f"{SVG}title")
    assert title.text.split() == ["Track", "plan", "of", *words]
    tokens = MarkdownIt("js-default", {"html": True}).parse(Path(files[0]).read_text("utf-8"))
    assert [token.tag for token in tokens[1:7]] == ["h1", "", "h1", "p", "", "p"]
    for token in (tokens[2], tokens[5]):
        assert [(part.type, part.content) for part in token.children] == [("text", " ".join(words))]


def test_an_unwritable_folder_is_a_usage_error(monkeypatch, capsys):
    Path("taken").touch()
    monkeypatch.setattr(sys, "argv", ["rig", "signals", "--out", "taken/out"])
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    with pytest.raises(SystemExit) as stopped:
        main()
    assert stopped.value.code == 2
    assert "cannot write there" in capsys.readouterr().err
