"""The live page's server, and that no trouble of its own reaches the run."""

import json
import signal
import socket
import subprocess
import sys
import time
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from rig import BackOut, Stop, Train, seconds
from rig.bench.station import Played
from rig.errors import UsageError
from rig.report.view.live import Live
from rig.report.view.progress import Progress
from rig.scenario.scenario import Scenario
from support import SMOKE, play, posix_only, station

RIG_WITH_A_PAGE = """
from rig.model.site import load_site
from rig.report.view.live import Live
print(Live(load_site("half-barrier")).url, flush=True)
input()
"""


def ask(url, path="/state", method="GET", **headers):
    with closing(HTTPConnection(urlsplit(url).netloc, timeout=120)) as connection:
        connection.request(method, path, headers=headers)
        answer = connection.getresponse()
        return answer.status, answer.read()


def eventually(condition):
    deadline = time.monotonic() + 120
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.05)
    return True


def is_gone(url):
    try:
        ask(url, "/")
    except ConnectionError:
        return True
    return False


def test_it_only_gives_its_own_two_pages_under_its_own_name(site):
    with closing(Live(site)) as live:
        assert live.url.startswith("http://127.0.0.1:")
        assert b'class="plan"' in ask(live.url, "/")[1]
        assert json.loads(ask(live.url)[1])["scene"] is None
        assert ask(live.url, "/live.py")[0] == 404
        assert ask(live.url, method="POST")[0] == 501
        assert ask(live.url, Host="localhost.example")[0] == 403
    assert is_gone(live.url)


def test_a_port_that_cannot_be_had_is_refused(site):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        for port in (taken.getsockname()[1], 70000):
            with pytest.raises(UsageError, match=f"cannot have port {port}: "):
                Live(site, port)


@pytest.mark.slow
@posix_only
@pytest.mark.parametrize("blow", ["SIGKILL", "SIGSTOP"])
def test_a_dead_or_stalled_server_leaves_the_run_alone(site, blow):
    train = Train("IC3", site.sides[0])
    with closing(Live(site)) as live, station(site) as bench:
        live.server.send_signal(getattr(signal, blow))
        live.case_begins("more than a pipe holds " * 10_000)
        bench.watcher = live
        assert bench.play(Scenario.of(site, train), Played()) == play(site, train)
    assert live.server.returncode == -signal.SIGKILL


def test_the_server_ends_when_the_rig_is_killed():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", RIG_WITH_A_PAGE], **pipes) as process:
        url = process.stdout.readline().strip()
        assert ask(url, "/")[0] == 200
        process.kill()
    assert eventually(lambda: is_gone(url))


def test_rig_run_names_the_page_and_takes_it_down(rig):
    done = rig("run", "--bench", "direct", "--live", *SMOKE)
    assert done.status == 0
    assert is_gone(done.output.partition("Watch it at ")[2].split()[0])


def test_time_left_goes_by_the_cases_that_were_played():
    now = [0]
    progress = Progress(10, 2, lambda: now[0])
    progress.add("a", "skipped", 0)
    assert progress.state()["secondsLeft"] is None
    now[0] = 60
    progress.add("b", "pass", 60)
    progress.add("c", "fail", 60)
    for now[0], left in ((60, 150), (70, 140), (500, 120)):
        assert progress.state()["secondsLeft"] == left


@pytest.mark.parametrize("heading", [1, -1])
def test_a_trace_holds_the_motion_of_a_train_that_stops_and_backs_out(site, heading):
    side = site.sides[heading < 0]
    moves = [Stop(side.at(600), seconds(10)), BackOut(side.at(200), seconds(5))]
    train = Train("IC3", side, moves=moves)
    (passage,) = play(site, train).passages
    front_m = train.consist.front_overhang_m
    stands = [heading * x_m - front_m for _, x_m, speed in passage.knots if not speed]
    assert stands == pytest.approx([-604, -604, -204, -204], abs=0.01)
    assert heading * passage.knots[-1][2] < 0 < heading * passage.knots[0][2]
    assert (passage.length_m, passage.knots[-1][0]) == (58.8, passage.vanishes)
