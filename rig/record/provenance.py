"""What a run was made with: the files, the firmware and the equipment."""

import os
import shlex
import shutil
from pathlib import Path

from rig.files.document import Document
from rig.model.bench import Bench
from rig.model.site import Site
from rig.moved import keep_former_names
from rig.record.checksums import digest
from rig.record.model import InputFile


def whole(source: Document) -> InputFile:
    return InputFile(name=source.path.name, sha256=source.sha256, text=source.text)


def site_inputs(site: Site) -> dict[str, InputFile]:
    harness = {"harness": whole(site.harness.source)} if site.harness.source else {}
    return {"site": whole(site.source), "rolling stock": whole(site.stock_source)} | harness


def inputs(bench: Bench) -> dict[str, InputFile]:
    profiles = {f"profile {name}": whole(each) for name, each in bench.profile_sources.items()}
    return site_inputs(bench.site) | {"bench": whole(bench.source)} | profiles


def _words(command: str | None) -> list[str]:
    if command and command.lower().endswith(".fmu") and _is_readable(command):
        return [command]  # a path, whatever spaces or quotes it has
    return [word.strip('"') for word in shlex.split(command or "", posix=os.name != "nt")]


def follows_an_option(command: str | None, word: str) -> bool:
    words = _words(command)
    place = words.index(word)
    return place > 0 and any(each.startswith("-") for each in words[place - 1 : place + 1])


def firmware_files(command: str | None) -> dict[str, str]:
    return {word: digest(path) for word, path in firmware_paths(command).items()}


def firmware_paths(command: str | None) -> dict[str, Path]:
    """The program, and each argument that is a file. What these load in turn is not known."""
    words = _words(command)
    paths = [shutil.which(word) or word for word in words[:1]]
    paths += [word.rpartition("=")[2] if word.startswith("-") else word for word in words[1:]]
    found = zip(words, paths, strict=True)
    return {word: Path(path).absolute() for word, path in found if _is_readable(path)}


def _is_readable(path: str) -> bool:
    return os.path.isfile(path) and os.access(path, os.R_OK)  # noqa: PTH113 - it takes any word


keep_former_names(__name__)
