"""`rig init`."""

import shutil
from pathlib import Path
from typing import Annotated

import typer

from rig.errors import UsageError
from rig.files import library

_FOLDERS = ("config", "testcases")


def init(folder: Annotated[Path, typer.Argument(metavar="DIR", help="Made if need be.")]) -> None:
    """Give a lab its own copy of the configuration and the cases."""
    if taken := [folder / name for name in _FOLDERS if (folder / name).exists()]:
        raise UsageError(f"{taken[0]} exists already; nothing was written")
    try:
        for name in _FOLDERS:
            shutil.copytree(
                library.shipped() / name,
                folder / name,
                ignore=shutil.ignore_patterns("__pycache__"),
                copy_function=shutil.copyfile,
            )
    except OSError as error:
        raise UsageError(f"{folder}: cannot write there: {error.strerror or error}") from None
    print(f"Wrote {folder / 'config'} and {folder / 'testcases'}. `rig run` in {folder} uses them.")
