"""The local server: what it answers, and what it refuses."""

import json
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from pathlib import Path

import pytest

from arma_theory import limits
from arma_theory.cli import main
from arma_theory.web.answers import respond
from arma_theory.web.server import Server
from tests.web import hosts

READ = json.dumps({"kind": "read", "model": "y_t = e_t + 0.5 e_{t-1}"})


@pytest.fixture(scope="module")
def server():
    with hosts.running(Server(0)) as server:
        yield server


def fetch(server, path="/answer", body=READ, **headers):
    connection = HTTPConnection("127.0.0.1", server.port, timeout=100)
    headers = {"Content-Type": "application/json"} | {name.replace("_", "-"): x for name, x in headers.items()}
    connection.request("GET" if body is None else "POST", path, body, headers)
    with connection.getresponse() as response:
        return response.status, response.read().decode()


def answered(kind, model, **more):
    return json.loads(respond(json.dumps({"kind": kind, "model": model, **more})))


def test_it_answers_its_own_page_on_loopback(server):
    assert server.server_address[0] == "127.0.0.1"
    assert "<title>ARMA theory" in fetch(server, "/", None)[1]
    assert json.loads(fetch(server, Origin=server.address[:-1])[1])["name"] == "MA(1)"


def test_what_it_refuses(server):
    for body in (None, READ):
        assert fetch(server, body=body, Host=f"other.invalid:{server.port}")[0] == 403
        assert fetch(server, body=body, Origin="http://other.invalid")[0] == 403
        assert fetch(server, body=body, Origin="null")[0] == 403
    for path in ("/../server.py", "/%2e%2e/server.py", "/answers.py", "/page/", f"/{__file__}"):
        assert fetch(server, path, None)[0] == 404
    assert fetch(server, body="", Content_Length=str(limits.REQUEST_BYTES + 1))[0] == 413
    assert fetch(server, body="", Content_Length="-1")[0] == 411
    assert fetch(server, body="", Content_Type="text/plain")[0] == 415
    for body in ("", "[]", "{}", '{"kind": []}', "[" * 50_000, '{"kind": "read", "model": 1}'):
        assert "fault" not in json.loads(fetch(server, body=body)[1])["error"]["message"]


@pytest.mark.skipif(os.name == "nt", reason="needs signals")
def test_a_slow_request_does_not_block_the_next(server):
    """A process that is suspended stands for one that takes long."""
    held = server.workers._idle[-1]
    held.send_signal(signal.SIGSTOP)
    with ThreadPoolExecutor() as pool:
        slow = pool.submit(fetch, server)
        while held not in server.workers._busy:
            assert not slow.done()
        assert "MA(1)" in fetch(server)[1]
        assert not slow.done()
        held.send_signal(signal.SIGCONT)
        assert "MA(1)" in slow.result()[1]


def test_a_port_that_is_taken(server, capsys):
    assert main(["serve", "--no-browser", "--port", str(server.port)]) == 2
    assert "another program has it" in capsys.readouterr().err


def test_a_site_is_not_written_among_other_files(capsys, monkeypatch):
    Path("notes.txt").write_text("mine")
    assert main(["site", "-o", "."]) == 2
    assert "neither an empty folder nor an earlier site" in capsys.readouterr().err
    monkeypatch.setenv("PATH", "")
    assert main(["site", "-o", "new"]) == 2
    assert "needs npm" in capsys.readouterr().err
    assert os.listdir() == ["notes.txt"]


@pytest.mark.parametrize(
    "model",
    [
        "y_t = c + a y_{t-1} + b y_{t-2} + e_t + d e_{t-1}",
        "y_t = 2 cos(w) r y_{t-1} - r^2 y_{t-2} + e_t",
        "y_t = d + y_{t-1} + e_t, y_0 = a",
        "y_t = a y_{t-1} + b x_t + e_t",
        "h_t = omega + alpha e_{t-1}^2 + beta h_{t-1}",
        "h_t = w + a e_{t-1}^2 + g I(e_{t-1} < 0) e_{t-1}^2 + b h_{t-1}",
        "ln h_t = w + a |z_{t-1}| + g z_{t-1} + b ln h_{t-1}",
    ],
)
def test_each_kind_of_model_has_sliders_figures_and_questions(model):
    reading = answered("read", model)
    values = {slider["name"]: str(slider["start"]) for slider in reading["sliders"]}
    assert values
    assert {panel["kind"] for panel in answered("draw", model, values=values)["panels"]} - {"none"}
    answers = {ask: answered("ask", model, ask=ask, values=values) for ask, _ in reading["topics"] if ask != "forecast"}
    assert {ask: answer["error"] for ask, answer in answers.items() if "error" in answer} == {}
