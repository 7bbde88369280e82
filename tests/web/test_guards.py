"""Whom the page answers, and what it will read and write."""

from io import BytesIO

import pytest
from local_page import OURS
from shipped import PIER

from seiscorr.web import uploads


def link(path, target):
    try:
        path.symlink_to(target, target_is_directory=target.is_dir())
        assert path.is_symlink()
    except (OSError, AssertionError):
        pytest.skip("this system makes no links")


def upload(page, files):
    data = {"files": [(BytesIO(content), name) for name, content in files.items()]}
    return page.client.post("/api/upload?path=pier/study.toml", data=data, headers=OURS)


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "bridge.example"},
        {"Host": "localhost:81"},
        {"Origin": "http://bridge.example"},
        {"Origin": "http://localhost:81"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_another_host_or_site_is_refused(page, headers):
    assert page.client.get("/api/folder", headers=headers).status_code == 403
    assert page.client.post("/api/new?kind=beam", headers=OURS | headers).status_code == 403
    assert not any(page.root.iterdir())


def test_a_plain_form_changes_nothing(page):
    assert page.client.post("/api/new?kind=beam").status_code == 403


def test_only_the_page_itself_may_run_scripts(page):
    (page.root / "report.html").write_text("<script>fetch('/api/folder')</script>")
    (page.root / "page.svg").write_text("<svg onload='alert(1)'/>")
    (page.root / "summary.json").write_text('{"files": ["report.html", "page.svg"]}')
    policy = page.client.get("/results/report?path=.").headers["Content-Security-Policy"]
    assert policy.startswith("sandbox;") and "script" not in policy
    other = page.client.get("/results/download?path=.&file=page.svg")
    assert other.mimetype == "application/octet-stream"
    assert other.headers["Content-Disposition"].startswith("attachment")
    assert "script-src 'self';" in page.client.get("/").headers["Content-Security-Policy"]
    assert page.client.get("/static/..%2Froutes.py").status_code == 404


@pytest.mark.parametrize(
    "path", ["../x.toml", "a\\..\\..\\x.toml", "C:x.toml", "a/C:/x.toml", "x.py", "x\0.toml"]
)
def test_a_study_stays_inside_the_folder(page, tmp_path, path):
    study = {"path": path, "text": "", "keys": {"kind": "beam"}}
    assert page.send("PUT", "study", study).status_code == 400
    assert page.call("GET", "study", path=path).status_code == 400
    assert [file.name for file in tmp_path.rglob("*")] == ["work"]


@pytest.mark.parametrize(
    ("key", "name"),
    [
        ("hazard", "../../hazard.csv"),
        ("hazard", "..\\..\\hazard.csv"),
        ("hazard", "{outside}/hazard.csv"),
        ("hazard", "C:\\hazard.csv"),
        ("hazard", "C:hazard.csv"),
        ("hazard", "\\\\.\\C:\\hazard.csv"),
        ("hazrd", "../../hazard.csv"),
        ("section", "../../section.toml"),
        ("cases", "../../cases.csv"),
        ("simulation.inputs", "../../samples.csv"),
        ("time_history.records", "../../*.csv"),
        ("time_history.records", "../*/../../*.csv"),
        ("sweep.hazard", "../../hazard.csv"),
    ],
)
def test_a_study_names_nothing_outside(page, tmp_path, key, name):
    (tmp_path / "hazard.csv").write_bytes((PIER / "hazard.csv").read_bytes())
    study = page.new(kind="fragility")
    table, _, last = key.rpartition(".")
    value = name.format(outside=tmp_path)
    study["keys"] |= {table: {last: value}} if table else {key: value}
    ((at, text),) = page.faults(study).items()
    assert at == key and ("leads outside" in text or "is a full path" in text)
    assert page.send("POST", "run", study).status_code == 400
    assert page.send("POST", "download", study).status_code == 400


def test_nor_does_its_spreadsheet_of_cases(page):
    study = page.new(kind="fragility")
    (page.root / "cases.csv").write_text("name,hazard\nfar,../../hazard.csv\n")
    study["keys"]["cases"] = "../cases.csv"
    assert "leads outside" in page.faults(study)["cases.1.hazard"]


@pytest.mark.parametrize("name", ["away/a.at2", "records", "records/*.AT2", "*/a.at2"])
def test_nor_does_it_follow_a_link_out(page, tmp_path, name):
    study, home = page.new(kind="fragility"), page.root / "my-fragility"
    (tmp_path / "a.at2").write_text("private")
    (home / "records").mkdir()
    link(home / "away", tmp_path)
    link(home / "records" / "a.at2", tmp_path / "a.at2")
    study["keys"]["time_history"] = {"records": name}
    assert "leads outside" in page.faults(study)["time_history.records"]


def test_nothing_is_listed_or_written_through_a_link_out(page, tmp_path):
    (away := tmp_path / "away").mkdir()
    (away / "private.toml").write_text('kind = "beam"')
    for name in ("results", "inputs"):
        (page.root / "pier").mkdir(exist_ok=True)
        link(page.root / "pier" / name, away)
    assert page.call("GET", "folder").json["studies"] == []
    study = page.new(kind="deflection") | {"path": "pier/study.toml"}
    assert "leads outside" in page.send("POST", "run", study).json["messages"][0]
    assert upload(page, {"a.csv": b"1"}).status_code == 400
    assert [file.name for file in away.iterdir()] == ["private.toml"]


def test_a_function_in_a_study_is_only_a_name(page):
    study = page.new(kind="durability")
    study["keys"]["corrosion"]["rate"] = {"model": "python", "function": "mine.rate"}
    assert "never runs code" in page.faults(study)["corrosion.rate.function"]


@pytest.mark.parametrize("name", ["../a.csv", "C:a.csv", ".hidden", "NUL.csv", "a.csv.", "os.py"])
def test_an_upload_has_a_plain_name_and_is_no_program(page, name):
    assert name in upload(page, {name: b"1"}).json["messages"][0]
    assert not any(page.root.iterdir())


def test_uploads_are_limited(page, monkeypatch):
    monkeypatch.setattr(uploads, "MAX_BYTES", 10)
    assert "over the limit" in upload(page, {"a.csv": bytes(11)}).json["messages"][0]
    many = {f"{number}.at2": b"1" for number in range(uploads.MOST_FILES + 1)}
    assert upload(page, many).status_code == 413
    page.client.application.config["MAX_CONTENT_LENGTH"] = 100
    assert upload(page, {"a.csv": bytes(100)}).status_code == 413
    assert not any(page.root.iterdir())


def test_an_upload_overwrites_nothing(page):
    sent = [{"a.csv": b"1"}, {"a.csv": b"2"}, {"a.csv": b"1"}, {"a.at2": b"1", "b.at2": b"2"}]
    names = [upload(page, files).json["name"] for files in sent]
    assert names == ["inputs/a.csv", "inputs/other/a.csv", "inputs/a.csv", "inputs/records"]
    assert (page.root / "pier/inputs/a.csv").read_bytes() == b"1"
