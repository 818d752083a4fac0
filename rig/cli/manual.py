"""`rig manual`."""

from pathlib import Path
from typing import Annotated

import typer

from rig.cli.requirements import write_pages
from rig.errors import UsageError, suggest


def manual(
    context: typer.Context,
    page: Annotated[
        str | None,
        typer.Argument(metavar="[PAGE]", help="Such as site or commands. Default: the index."),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the pages there, in Markdown.")
    ] = None,
) -> None:
    """Print a reference page: the commands, a file format, or the names for cases and rules."""
    from rig.manual import pages  # it imports all that it describes

    found = pages(context.find_root().command)
    texts = {name.removesuffix(".md"): text for name, text in found.items()}
    if page is not None:
        if (page := page.removesuffix(".md")) not in texts:
            raise UsageError(f"there is no page '{page}'. {suggest(page, texts)}")
        texts = {page: texts[page]}
    if out is None:
        print(texts[page or "README"](), end="")
    else:
        write_pages(out, {f"{name}.md": text().splitlines() for name, text in texts.items()})
