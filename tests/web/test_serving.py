"""The command, and the processes that it starts."""

import json
import socket
import subprocess
import sys
from urllib.request import ProxyHandler, Request, build_opener

import psutil
from local_page import OURS, served, wait_for
from shipped import command

from seiscorr.web.processes import kill_family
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


def test_it_listens_on_the_loopback_alone(tmp_path):
    with Server(tmp_path, 0) as server:
        assert server._server.socket.getsockname()[0] == "127.0.0.1"


def test_one_study_runs_at_a_time_until_it_is_cancelled(page, monkeypatch):
    # Nor is a script in the folder ever imported in place of a module.
    (page.root / "psutil.py").write_text("open('ran', 'w')")
    monkeypatch.chdir(page.root)
    study, other = endless(page), page.new(kind="deflection")
    page.send("POST", "run", study)
    wait_for(lambda: page.send("GET", "run", study).json.get("done"))
    assert "is still running" in page.send("POST", "run", other).json["messages"][0]
    assert page.call("GET", "folder").json["running"] == study["path"]
    ending = page.send("DELETE", "run", study).json
    assert (ending["state"], ending["results"]) == ("cancelled", None)
    assert not (page.root / "ran").exists()


def test_cancelling_ends_the_workers_too():
    worker = "import time; print(flush=True); time.sleep(60)"
    parent = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {worker!r}])"
    with psutil.Popen([sys.executable, "-c", parent], stdout=subprocess.PIPE) as child:
        child.stdout.readline()
        workers = child.children(recursive=True)
        kill_family(child)
    assert workers and wait_for(lambda: all(map(has_ended, workers)), 10)


def test_a_run_ends_with_a_server_that_is_killed(page):
    study = endless(page)
    with served(page.root) as (server, address):
        headers = OURS | {"Content-Type": "application/json"}
        order = Request(
            f"{address}api/run?path={study['path']}", json.dumps(study).encode(), headers
        )
        build_opener(ProxyHandler({})).open(order).close()
        children = psutil.Process(server.pid).children(recursive=True)
    assert children and wait_for(lambda: all(map(has_ended, children)), 30)
    assert page.open(study["path"])["text"] == study["text"]
