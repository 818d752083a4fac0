"""A pytest plugin that keeps a fixed sample of the cases: `-p one_in --one-in=8`.

A hash of a case's own id decides, so the sample is the same on every machine, and a new case
moves no other in or out.
"""

import hashlib

import pytest

GENERATED = 8
"""Generated cases are many, long and alike, so they are drawn this much more thinly."""


def pytest_addoption(parser):
    add = parser.getgroup("one-in").addoption
    add("--one-in", type=int, default=1, metavar="N", help="keep about one case in N")
    add("--one-in-seed", default="", metavar="TEXT", help="another seed gives another sample")
    add(
        "--one-in-keep",
        action="append",
        default=[],
        metavar="TEXT",
        help="also keep every case with this in its id",
    )


def pytest_configure(config):
    if config.option.one_in < 1:
        raise pytest.UsageError("--one-in must be 1 or more")


def drawn(case_id, n, seed=""):
    digest = hashlib.sha256(f"{seed}\n{case_id}".encode()).digest()
    return int.from_bytes(digest) % n == 0


def pytest_collection_modifyitems(config, items):
    given, kept, dropped = config.option, [], []
    for item in items:
        named = any(text in item.nodeid for text in given.one_in_keep)
        n = given.one_in * (GENERATED if item.get_closest_marker("generated") else 1)
        wanted = named or drawn(item.nodeid, n, given.one_in_seed)
        (kept if wanted else dropped).append(item)
    config.hook.pytest_deselected(items=dropped)
    items[:] = kept
