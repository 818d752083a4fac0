"""How pytest is called for the suite."""

import shlex
from pathlib import Path

from rig.errors import UsageError
from rig.files import document, library
from rig.model.rulebook import SiteRules, rulebook_named
from rig.model.site_file import SiteFile


def suite_of(rulebook: SiteRules) -> Path:
    """A lab's `testcases` takes the place of the shipped one, and of no other rulebook's."""
    is_shipped = rulebook.cases == library.shipped() / "testcases"
    return library.own_or_shipped("testcases") if is_shipped else rulebook.cases


def _rulebook(site: str) -> SiteRules:
    try:
        return rulebook_named(document.read(library.find("sites", site)).parse(SiteFile).rules)
    except UsageError:  # the run itself says what is wrong with the site
        return rulebook_named("sodb")


def suite_arguments(
    cases_are_named: bool = False, remote: bool = False, site: str = "half-barrier"
) -> list[str]:
    """The rig's own summary tells of the failures, and settings of other projects stay out."""
    cases = suite_of(_rulebook(site))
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
