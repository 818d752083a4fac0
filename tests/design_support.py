"""What the tests of site design share."""

import io
import sys
from contextlib import redirect_stderr, redirect_stdout

from rig.cli import site
from rig.errors import UsageError


def site_command(*arguments):
    """`rig site` without a new process: the status, standard output and standard error."""
    with redirect_stdout(io.StringIO()) as output, redirect_stderr(io.StringIO()) as errors:
        try:
            status = site.app(list(arguments), standalone_mode=False) or 0
        except UsageError as error:
            print(error, file=sys.stderr)
            status = 2
    return status, output.getvalue(), errors.getvalue()
