"""From an I/O list to a bench file."""

import csv
import re
from contextlib import suppress
from pathlib import Path

import openpyxl
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

from rig.bench.intake import address
from rig.bench.intake.channels import Counting, Numbers
from rig.bench.intake.importer import Request, import_list
from rig.cli.bench import app
from rig.errors import UsageError
from rig.model.bench import load_bench
from rig.model.site import load_site
from seeded import damaged, seeded
from support import ROOT

SITE = load_site("half-barrier")
EXAMPLE = ROOT / "examples/io-list.csv"
OUTPUTS, INPUTS = ("b1.on", "b1.off"), ("bell", "fault_lamp")


def imported(text, profile=None, **counting):
    Path("list.csv").write_bytes(text if isinstance(text, bytes) else text.encode())
    profiles = profile.split() if profile else ()
    request = Request(Path("list.csv"), SITE, profiles=profiles, counting=Counting(**counting))
    return import_list(request)


def channels(addresses, profile=None, heading="address", **counting):
    """Those of two outputs and two inputs."""
    rows = zip(OUTPUTS + INPUTS, addresses.split(), strict=True)
    text = f"signal;{heading}\n" + "".join(f"{name};{place}\n" for name, place in rows)
    found = {wire.signal: wire.channel for wire in imported(text, profile, **counting).bench.wires}
    return [found[name] for name in OUTPUTS + INPUTS]


def command(*arguments):
    return CliRunner().invoke(app, ["import", *map(str, arguments)], catch_exceptions=False)


def test_the_example_list_gives_the_wires_of_the_example_bench():
    assert command(EXAMPLE, "--out", "benches/mine.yaml").exit_code == 0
    own, example = (
        load_bench(str(f), SITE) for f in ("benches/mine.yaml", ROOT / "examples/bench.yaml")
    )
    assert [(w.signal, w.channel, w.inverted) for w in own.wires] == [
        (w.signal, w.channel, w.inverted) for w in example.wires
    ]
    assert (own.wires[0].delay, own.wires[0].label) == ((2500, 10_000), "X1:1")
    assert own.racks[0].host_and_port == ("127.0.0.1", 5020)


def test_xlsx_gives_the_same_bench_as_csv():
    book = openpyxl.Workbook()
    for row in csv.reader(EXAMPLE.read_text(encoding="utf-8").splitlines(), delimiter=";"):
        book.active.append(row)
    book.save("io-list.xlsx")
    assert command("io-list.xlsx").stdout == command(EXAMPLE).stdout


def test_missing_signals_are_listed_and_the_bench_still_given():
    Path("list.csv").write_text("Navn,Kanal\nIndgange\nBELL,0\nreserve,1\nfault_lamp,\n")
    done = command("list.csv")
    assert (done.exit_code, yaml.safe_load(done.stdout)["signals"]) == (3, {"bell": 0})
    assert re.search(r"line 3 has the address 0(?s:.*)Missing.*b1\.on.*fault_lamp", done.stderr)


def test_no_file_is_overwritten():
    Path("mine.yaml").write_text("kept")
    with pytest.raises(UsageError, match="exists already"):
        command(EXAMPLE, "--out", "mine.yaml")
    assert Path("mine.yaml").read_text() == "kept"


def test_all_problems_come_at_once_and_nothing_is_written():
    Path("list.csv").write_text(
        "signal;address;dir;NC\nbel;0;in\nb1.on;1;out\nb1.off;0x1;out\nb1.on;2;out\n"
        "mains.ok;3;in\nfault_lamp;40001;in\nb1.lamp;5;in;maybe\n"
    )
    with pytest.raises(UsageError) as refusal:
        command("list.csv", "--out", "mine.yaml")
    causes = [
        "2: .*Did you mean 'bell'",
        "4: .*used twice: b1.on has it on line 3",
        "5: b1.on is named twice: also on line 3",
        "6: mains.ok goes from the rack",
        "7: .*is a register",
        "8: .*write yes or no",
    ]
    for cause, line in zip(causes, str(refusal.value).splitlines()[1:], strict=True):
        assert re.match(f"list.csv:{cause}", line)
    assert not Path("mine.yaml").exists()


@pytest.mark.parametrize(
    ("addresses", "options"),
    [
        ("0 11 2 17", {}),
        ("1 12 3 18", {"base": 1}),
        ("00001 00012 10003 10018", {}),
        ("000001 000012 100003 100018", {}),
        ("1 12 10003 10018", {}),
        ("00000 00011 10002 10017", {"base": 0}),
        ("%QX0.0 %qx1.3 %IX0.2 %IX2.1", {}),
        ("Q0.0 A1.3 I0,2 E2.1", {}),
        ("%QX0.0 %QX0.11 %IX0.2 %IX1.1", {"bits": 16}),
        ("%IX0.0 %IX1.3 %QX0.2 %QX2.1", {"mirror": True}),
        ("10001 10012 3 18", {"mirror": True}),
        ("0x0 16#B 2h 0X11", {}),
        ("0 B 2 11", {"heading": "Adresse (hex)"}),
        ("DO0 DO11 DI2 DI17", {}),
    ],
)
def test_each_notation_gives_the_same_channels(addresses, options):
    assert channels(addresses, **options) == [0, 11, 2, 17]


@pytest.mark.parametrize("addresses", ["0 5 0 3", "16 21 0 3", "00017 00022 10001 10004"])
def test_the_profiles_offset_is_not_counted_twice(addresses):
    assert channels(addresses, "adam-6050") == [0, 5, 0, 3]


def test_an_offset_that_fits_both_ways_must_be_settled():
    Path("own.yaml").write_text(
        "{format: 1, name: own, tried_on_device: no, outputs_at: 8,"
        " input_delay_ms: [0, 1], output_delay_ms: [0, 1]}"
    )
    with pytest.raises(UsageError, match="--numbers channels or --numbers addresses"):
        channels("8 9 0 1", "own.yaml")
    assert channels("8 9 0 1", "own.yaml", numbers=Numbers.CHANNELS) == [8, 9, 0, 1]
    assert channels("8 9 0 1", "own.yaml", numbers=Numbers.ADDRESSES) == [0, 1, 0, 1]
    Path("list.csv").write_text("signal,address\nbell,0\n")
    for out in ("benches/in-a-new-folder.yaml", "benches/in-an-old-one.yaml"):
        command("list.csv", "--profile", "own.yaml", "--out", out)
        assert load_bench(out, SITE).racks[0].profile.name == "own"


@pytest.mark.parametrize(
    ("addresses", "options", "cause"),
    [
        ("1 2 1 2", {}, "ambiguous.*--base 0 or --base 1"),
        ("1 2 0 1", {}, "ambiguous: the inputs begin at 0, and the outputs at 1"),
        ("0x1 0x2 0x1 0x2", {}, "ambiguous"),
        ("1 2 10001 2", {}, "ambiguous"),
        ("1 1 1 2", {}, "used twice"),
        ("0 1 0 1", {"base": 1}, "contradicts --base 1"),
        ("0 1 10001 10002", {}, "count from 1"),
        ("00001 00002 10001 10002", {"base": 0}, "leave out --base 0"),
        ("Q0.0 Q0.8 I0.0 I0.1", {}, "--bits 16"),
        ("Q0.0 I0.5 I0.0 I0.1", {}, ":3: b1.off goes from the rack .* is an input"),
        ("I0.0 I0.1 Q0.0 Q0.1", {}, "--mirror"),
        ("0.0 0.1 0.0 0.1", {}, "not an address"),
        ("00001 00002 10001 10002", {"profile": "adam-6050"}, "channel -16"),
        ("0 512 0 1", {"profile": "wago-750"}, "has 512 outputs"),
        ("0 1 0 1", {"profile": "waveshare-rtu"}, "--rack DEVICE"),
    ],
)
def test_nothing_is_guessed(addresses, options, cause):
    with pytest.raises(UsageError, match=cause):
        channels(addresses, **options)


def test_one_direction_may_leave_its_channel_0_free():
    assert channels("1 2 0 1", base=0) == [1, 2, 0, 1]
    assert channels("2 3 0 1") == [2, 3, 0, 1]


def test_a_zero_in_an_empty_row_proves_nothing():
    with pytest.raises(UsageError, match="ambiguous"):
        imported("signal,address\nbell,1\n,0\n")


@pytest.mark.parametrize(
    ("on", "bell", "side"), [("Udgang", "Indgang", "rack"), ("DI", "DO", "controller")]
)
def test_directions_may_be_seen_from_either_side(on, bell, side):
    found = imported(f"signal,address,type\nb1.on,0,{on}\nbell,0,{bell}\n")
    assert f"In and out are as the {side} sees them." in found.remarks


def test_each_rack_has_its_own_profile_address_and_base():
    text = "rack,signal,address\nA,bell,0\nB,b1.lamp,0\nb,b1.on,17\n"
    bench = imported(text, "wago-750 b=adam-6050").bench
    assert [(r.name, r.entry.address, r.outputs, r.inputs) for r in bench.racks] == [
        ("A", "127.0.0.1:502", (), (0,)),
        ("B", "127.0.0.1:503", (1,), (0,)),
    ]
    with pytest.raises(UsageError, match=":3: the address base is ambiguous"):
        imported(text.replace("lamp,0", "lamp,1"))
    with pytest.raises(UsageError, match=":4: say which rack"):
        imported(text.replace("b,b1", ",b1"))


@pytest.mark.parametrize(
    ("headings", "cells", "wanted"),
    [
        ("Delay", "3-10", {"delay": (3000, 10_000)}),
        ("Forsinkelse (s)", "0,003 til 0,01", {"delay": (3000, 10_000)}),
        ("Min delay;Max delay", "3;10 ms", {"delay": (3000, 10_000)}),
        ("Delay", "7,5", {"delay": (0, 7500)}),
        ("NO/NC", "NC", {"inverted": True}),
        ("NO/NC", "NO", {"inverted": False}),
        ("Type", "Relæ (NC)", {"inverted": True}),
        ("Kanal;Navn;Klemme", "7;Klokke;X2:1", {"channel": 0, "label": "X2:1"}),
    ],
)
def test_the_other_columns(headings, cells, wanted):
    (wire,) = imported(f"signal;address;{headings}\nbell;0;{cells}\n").bench.wires
    assert {key: getattr(wire, key) for key in wanted} == wanted


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Delay", "1.000"), ("Delay", "10-3"), ("Delay", "-3"), ("Min delay", "3"), ("Polarity", "1")],
)
def test_a_doubtful_cell_is_a_problem(heading, cell):
    with pytest.raises(UsageError, match=r"list\.csv:2: "):
        imported(f"signal;address;{heading}\nbell;0;{cell}\n")


hostile = st.sampled_from(["no", "null", "010", "*a", "a: b", "x}\nscan_ms: 1", "a\xa0b", "a\x85b"])
labels = hostile | st.text(
    "aØ \"'\\#:,{}[]&!%\n\t\x1b\x7f\u2028\ufffe\U0001f682\U000e0001", min_size=1
)


@seeded(40)
@given(labels.filter(lambda text: text == text.strip()))
def test_any_label_stays_text(label):
    quoted = label.replace('"', '""')
    found = imported(f'signal,address,label,rack\nbell,0,"{quoted}","{quoted}"\n')
    assert (found.bench.wires[0].label, found.bench.wires[0].rack) == (label, label)
    assert yaml.safe_load(found.text)["signals"]["bell"]["label"] == label


@seeded(50)
@given(st.integers(0, 9998), st.booleans(), st.sampled_from([str.lower, str.upper]))
def test_an_address_is_read_as_it_was_written(n, output, case):
    area, digit = ("Q", 0) if output else ("I", 1)
    spellings = {
        f"{n}": ("number", n, None, 0),
        f"0x{n:x}": ("number", n, None, 0),
        f"{digit}{n:04}": ("modicon", n, output, 0),
        f"{digit}{n:05}": ("modicon", n, output, 0),
        f"%{area}X{n // 8}.{n % 8}": ("iec", n // 8, output, n % 8),
    }
    for text, wanted in spellings.items():
        found = address.parse(case(text))
        assert (found.notation, found.number, found.is_output, found.bit) == wanted


@seeded(70)
@given(st.text("%IQXDOH0189AF.,#$- ²٣", max_size=8) | st.floats() | st.integers() | st.dates())
def test_any_cell_gives_an_address_or_its_cause(cell):
    try:
        assert address.parse(cell).number >= 0
    except ValueError as error:
        assert re.search("is not an address|is a register", str(error))


@seeded(40)
@given(damaged(b"signal;address;dir;delay;NC;rack\nbell;%IX0.3;in;3-10;x;A\nb1.on;0;out;;;B\n"))
def test_any_list_gives_a_bench_or_a_usage_error(content):
    with suppress(UsageError):
        assert imported(content).bench.wires
