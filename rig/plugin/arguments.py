"""How pytest is called for the suite."""

import shlex
from pathlib import Path

from rig.files import library


def suite_arguments(cases_are_named: bool = False, remote: bool = False) -> list[str]:
    """The rig's own summary tells of the failures, and settings of other projects stay out."""
    cases = library.own_or_shipped("testcases")
    # pytest-xdist refuses to send a bare path to another machine.
    named = [f"--override-ini=addopts={shlex.quote(str(cases))}" if remote else str(cases)]
    return [
        *("--tb=no", "-rN", "--no-header", "--strict-markers", "-p", "no:cacheprovider"),
        *("-p", "no:hypothesispytest"),  # it would add a sixth to the start-up
        "-Wignore:Module already imported:pytest.PytestAssertRewriteWarning",
        f"--config-file={Path(__file__).with_name('pytest.ini')}",
        f"--rootdir={cases}",
        *([] if cases_are_named else [f"--confcutdir={cases}", *named]),
    ]
