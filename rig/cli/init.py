"""`rig init`."""

import shlex
import shutil
from pathlib import Path
from typing import Annotated

import typer

from rig.bench.intake.harness_text import harness_text
from rig.errors import UsageError
from rig.files import library
from rig.model.site import load_site
from rig.record.writing import write_new

_FOLDERS = ("config", "testcases")


def init(
    folder: Annotated[
        Path | None,
        typer.Argument(metavar="DIR|FILE", help="Made if need be. A FILE goes with --harness."),
    ] = None,
    harness: Annotated[
        bool, typer.Option("--harness", help="Write only a harness. Default: harness.yaml.")
    ] = False,
    site: Annotated[
        str | None, typer.Option(metavar="NAME|FILE", help="For --harness. Default: half-barrier.")
    ] = None,
) -> None:
    """Give a lab its own copy of the configuration and the cases, or a harness to start from."""
    if harness:
        _write_harness(folder or Path(), site or "half-barrier")
        return
    if folder is None or site is not None:
        raise UsageError("give a folder for the lab's files, or --harness with or without --site")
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


def _write_harness(path: Path, site: str) -> None:
    if path.suffix.lower() not in (".yaml", ".yml"):
        path /= "harness.yaml"
    write_new(path, harness_text(load_site(site)).encode())
    check = shlex.join(["rig", "harness", "check", str(path), "--site", site])
    print(f"Wrote {path}. Put the controller's terminals in it, and run: {check}")
