"""What the tests of site design share."""

import io
import sys
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from unittest.mock import patch

from rig.cli import site
from rig.errors import UsageError
from rig.model.catalogue import load_catalogue
from support import ROOT


def one_case(name="test_ordinary_passage"):
    """Arguments for a run that collects only this case."""
    return "--bench", "direct", "--", f"{ROOT}/testcases/test_sequence.py::{name}"


# Reading the catalogue is most of what a call costs.
@patch("rig.model.site.load_catalogue", cache(load_catalogue))
def site_command(*arguments):
    """`rig site` without a new process: the status, standard output and standard error."""
    with redirect_stdout(io.StringIO()) as output, redirect_stderr(io.StringIO()) as errors:
        try:
            status = site.app(list(arguments), standalone_mode=False) or 0
        except UsageError as error:
            print(error, file=sys.stderr)
            status = 2
    return status, output.getvalue(), errors.getvalue()
