"""The manual's reference pages. Each template in `pages` is a frame that the code fills."""

from collections.abc import Callable
from pkgutil import resolve_name

from jinja2 import Environment, PackageLoader, StrictUndefined

from rig.files import document, library
from rig.manual import commands, keys, markdown, names
from rig.model.fields import File


def _shipped(kind: str, model: type[File]) -> dict[str, File]:
    """The files of one kind, whatever the working folder has."""
    paths = (library.shipped() / "config" / kind).glob("*.yaml")
    return {path.stem: document.read(path).parse(model) for path in sorted(paths, key=str)}


def pages(root: commands.Command) -> dict[str, Callable[[], str]]:
    """What gives the Markdown of each page, by its file name. `root` is the `rig` command."""
    frames = Environment(
        loader=PackageLoader(__name__, "pages"),
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    frames.filters |= {"codes": markdown.codes, "cell": markdown.cell, "figure": "{:,}".format}
    frames.globals |= {
        "commands": lambda: commands.described(root),
        "keys": keys.described,
        "members": names.members,
        "calls": names.calls,
        "exported": names.exported,
        "shipped": _shipped,
        "code": resolve_name,
    }
    return {name: frames.get_template(name).render for name in frames.list_templates()}
