"""The command, and the processes that it starts."""

import json
import socket
import subprocess
import sys
from io import BytesIO, TextIOWrapper
from types import SimpleNamespace

import psutil
from local_page import wait_for
from shipped import command

from seiscorr.web import child
from seiscorr.web.processes import MARK, kill_family
from seiscorr.web.server import Server


def has_ended(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def endless(page):
    study = page.new(kind="durability")
    study["keys"]["simulation"]["samples"] = {"$typed": "1_000_000_000"}
    return study


def test_without_the_extra_it_says_how_to_get_it(monkeypatch):
    monkeypatch.setattr("seiscorr.cli.serving.find_spec", lambda name: None)
    done = command("serve")
    assert done.returncode == 2 and 'pip install ".[web]"' in done.stderr


def test_a_port_in_use_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = command("serve", "--port", port := taken.getsockname()[1], "--no-browser")
    assert done.returncode == 2 and f"--port: {port} is in use" in done.stderr


def test_it_listens_on_the_loopback_alone_and_says_where(tmp_path, monkeypatch):
    bound = []
    monkeypatch.setattr(Server, "run", lambda it: bound.extend(it._server.socket.getsockname()))
    done = command("serve", "--port", 0, "--no-browser", cwd=tmp_path)
    assert bound[0] == "127.0.0.1" and f"http://127.0.0.1:{bound[1]}/" in done.stdout


def test_one_study_runs_at_a_time_until_it_is_cancelled(page):
    study, other = endless(page), page.new(kind="deflection")
    page.send("POST", "run", study)
    assert "is still running" in page.send("POST", "run", other).json["messages"][0]
    assert page.call("GET", "folder").json["running"] == study["path"]
    ending = page.send("DELETE", "run", study).json
    assert (ending["state"], ending["results"]) == ("cancelled", None)


def test_cancelling_ends_the_workers_too():
    worker = "import time; print(flush=True); time.sleep(60)"
    parent = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {worker!r}])"
    with psutil.Popen([sys.executable, "-c", parent], stdout=subprocess.PIPE) as run:
        run.stdout.readline()
        workers = run.children(recursive=True)
        kill_family(run)
    assert workers and wait_for(lambda: all(map(has_ended, workers)), 10)


def test_a_run_ends_with_a_server_that_is_killed(page, monkeypatch):
    study = endless(page)
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as server:
        monkeypatch.setattr("seiscorr.web.runs.os", SimpleNamespace(getpid=lambda: server.pid))
        page.send("POST", "run", study)
        server.kill()
    wait_for(lambda: page.runs.running() is None, 30)
    assert "ended abruptly" in page.send("GET", "run", study).json["messages"][0]


def test_the_child_tells_its_progress(page, monkeypatch, capsys, undrawn):
    study = page.new(kind="deflection")
    order = {"server": 0, "root": str(page.root), "path": str(page.root / study["path"])}
    piped = BytesIO(json.dumps(order | {"text": study["text"]}).encode())
    monkeypatch.setattr("sys.stdin", TextIOWrapper(piped))
    monkeypatch.setattr("signal.signal", lambda *_: None)
    monkeypatch.setattr(child, "_end_with", lambda server: None)
    child.run_order()
    said = [json.loads(line) for line in capsys.readouterr().out.split(MARK)[1:]]
    assert any(0 < each["done"] == each["total"] for each in said[:-1])
    assert said[-1] == {"state": "done", "messages": []}
    assert page.send("POST", "check", study).json["results_are_current"]
    assert page.call("GET", "folder").json["results"][0]["title"] == "My deflection study"
