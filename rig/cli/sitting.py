"""One sitting of a run: its beginning, or a resumption."""

import contextlib
from collections.abc import Mapping, Sequence
from pathlib import Path

from rig.cli.named_cases import NamedCases
from rig.errors import UsageError
from rig.plugin.arguments import suite_arguments
from rig.record import journal
from rig.report import folder

Given = Mapping[str, object]
"""By the name of the plugin's option. A list repeats the option, and True is a flag."""

_PYTEST_USAGE_ERROR = 4
_OF_ONE_SITTING = ("--out=", "--rig-resume=", "--rig-live=", "--rig-earlier=")


def as_options(given: Given) -> list[str]:
    values = (
        (n, v) for n, each in given.items() for v in (each if isinstance(each, list) else [each])
    )
    return [
        f"--{name}" if value is True else f"--{name}={value}"
        for name, value in values
        if value is not None and value is not False
    ]


def begin(given: Given, named: NamedCases) -> int:
    remote = any(word.startswith("--tx") for word in named.others)
    suite = suite_arguments(not named.needs_the_suite, remote, str(given["site"] or "half-barrier"))
    if named.paths:  # their own conftest.py files may lie anywhere
        suite = [word for word in suite if not word.startswith("--confcutdir")]
    options = as_options({**given, "rig-case": named.ids}) + ["-q"] * bool(given["dry-run"])
    defaults = ["--site=half-barrier", "--bench=virtual"]
    arguments = [*defaults, *options, *suite, *named.paths, *named.others]
    if given["out"] is None or given["dry-run"]:
        return _pytest(arguments)
    return _begin_in(Path(str(given["out"])), arguments)


def _begin_in(out: Path, arguments: list[str]) -> int:
    """The call is on the disk first, so that a kill while the suite loads can be resumed."""
    out = out.resolve()
    made = [path for path in (out, *out.parents) if not path.exists()]
    try:
        out.mkdir(parents=True, exist_ok=True)
        journal.note_call(folder.lock(out), arguments)
    except OSError as error:
        raise UsageError(f"{out}: cannot write there: {error.strerror}") from None
    status = _pytest(arguments)
    if status != 3 or {"--co", "--collect-only"} & set(arguments):
        journal.forget_call(out)
    folder.unlock(out)
    with contextlib.suppress(OSError):  # a call that was refused leaves nothing
        for path in made:
            path.rmdir()
    return status


def _pytest(arguments: list[str]) -> int:
    import pytest

    status = int(pytest.main(arguments))
    return 2 if status >= _PYTEST_USAGE_ERROR else status


def resume(out: Path, given: Given, extra: Sequence[str]) -> int:
    """With the arguments of the first sitting, and in its working folder unless files are named."""
    heading = journal.read_heading(out)
    earlier = [word for word in heading.arguments if not word.startswith(_OF_ONE_SITTING)]
    names_files = any(given[name] for name in ("site", "bench", "firmware", "rig-image", "harness"))
    anchored = {name: here(given[name]) for name in ("rig-plan", "rig-waivers")}
    arguments = [*earlier, *as_options({**given, **anchored, "out": None}), *extra]
    arguments += ["-q"] * bool(given["dry-run"])
    there = Path(heading.working_folder)
    with contextlib.chdir(there if there.is_dir() and not names_files else Path.cwd()):
        if journal.has_not_begun(out):
            return _begin_in(out, [*arguments, f"--out={out}"])
        return _pytest([*arguments, f"--rig-resume={out}"])


def here(name_or_file: object) -> object:
    """So that it means the same in another working folder."""
    path = Path(str(name_or_file))
    return path.resolve() if name_or_file and path.suffix and path.is_file() else name_or_file
