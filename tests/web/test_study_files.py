"""Opening, saving and downloading lose nothing."""

import tomllib
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest

import seiscorr
from seiscorr.cli.shipped import copy_examples
from seiscorr.study.reading.written_out import written_out
from seiscorr.web import editing
from seiscorr.web.starting import examples

TEXT = """# Pier 3
kind = "column"   # as agreed
surveyed = 2025-03-01
seed = 9_007_199_254_740_993
ratio = 1.0

[[inspections]]   # by boat
age = 2019

[[inspections]]   # by diver
age = 2025

[column]
height = "7 m"    # from the drawings
mystery = { a = [1, inf] }
"""


@pytest.fixture
def file(page):
    (page.root / "pier.toml").write_bytes(TEXT.encode())
    return page.root / "pier.toml"


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_an_edit_changes_only_its_own_line(page, file, newline):
    file.write_bytes(TEXT.replace("\n", newline).encode())
    study = page.open("pier.toml")
    study["keys"]["column"]["height"] = {"$typed": "8 m"}
    assert page.send("PUT", "study", study).status_code == 200
    assert file.read_bytes() == TEXT.replace("7 m", "8 m").replace("\n", newline).encode()


def test_a_removed_entry_takes_its_own_comment(page, file):
    study = page.open("pier.toml")
    del study["keys"]["inspections"][0]
    study["keys"] |= {"years": {"$typed": "1_0"}, "title": "12", "costs": {"damage": []}}
    page.send("PUT", "study", study)
    text, added = file.read_text(), {"years": 10, "title": "12", "costs": {"damage": []}}
    assert "by diver" in text and "by boat" not in text
    assert tomllib.loads(text) == tomllib.loads(TEXT) | added | {"inspections": [{"age": 2025}]}


def test_a_file_that_cannot_be_edited_in_place_keeps_its_keys_and_comments(monkeypatch):
    monkeypatch.setattr(editing, "_change_table", lambda *_, **__: None)
    keys = tomllib.loads(TEXT) | {"title": "#3"}
    text = editing.edited(TEXT, keys)
    assert tomllib.loads(text) == keys and text.startswith("# Pier 3\n# as agreed\n# by boat\n")


def test_a_file_that_changed_on_disk_is_not_overwritten(page, file):
    study = page.open("pier.toml")
    study["keys"]["title"] = "mine"
    file.write_text(theirs := f"{TEXT}# theirs\n")
    assert page.send("PUT", "study", study).status_code == 409
    assert "already exists" in page.send("PUT", "study", study | {"version": None}).text
    assert file.read_text() == theirs


def test_a_save_that_fails_leaves_the_file_as_it_was(page, file, monkeypatch):
    def disk_full(_):
        raise OSError(28, "No space left on device")

    study = page.open("pier.toml")
    study["keys"]["title"] = "mine"
    monkeypatch.setattr("os.fsync", disk_full)
    assert "pier.toml cannot be written: No space" in page.send("PUT", "study", study).text
    assert file.read_text() == TEXT and list(page.root.iterdir()) == [file]


def test_a_broken_file_is_listed_and_says_what_is_wrong(page, file):
    file.write_text('kind = "column"\nheight = 7 m\n')
    assert [study["path"] for study in page.call("GET", "folder").json["studies"]] == ["pier.toml"]
    assert page.open("pier.toml")["messages"][0].startswith("pier.toml, line 2:")


def test_the_copy_of_each_example_is_the_same_study(page):
    for name, original in examples().items():
        copy = page.root / page.call("POST", "new", example=name).json["path"]
        assert written_out(seiscorr.load(copy).cases) == written_out(seiscorr.load(original).cases)


def test_a_copy_that_was_changed_is_not_started_over(page):
    study = page.new(kind="beam")
    assert page.new(kind="beam")["path"] == study["path"]
    study["keys"]["title"] = "mine"
    page.send("PUT", "study", study)
    assert page.new(kind="beam")["path"] == "my-beam-2/my-beam.toml"


def test_a_download_holds_every_file_that_the_study_names(page, tmp_path):
    copy_examples(page.root)
    study = page.open("studies/coastal-pier/existing.toml")
    study["keys"]["cases"][1]["hazard"] = "../overpass/hazard.csv"
    archive = ZipFile(BytesIO(page.send("POST", "download", study).data))
    archive.extractall(tmp_path / "away")
    assert sorted(Path(name).name for name in archive.namelist()) == [
        "coastal-pier.toml", "existing.toml", "hazard.csv", "hazard.csv"
    ]  # fmt: skip
    assert len(seiscorr.load(tmp_path / "away" / study["path"]).cases) == 5

    alone = page.new(kind="beam")
    assert page.send("POST", "download", alone).text == alone["text"]
