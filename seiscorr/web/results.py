"""Where a study's results go, and what the page may take from there."""

from pathlib import Path

from seiscorr.errors import InputError
from seiscorr.report.folder import work_folder
from seiscorr.report.manifest import Manifest
from seiscorr.study.reading.study import Study
from seiscorr.study.reading.written_out import written_out
from seiscorr.web.folder import Folder

REPORT = "report.html"


def results_of(folder: Folder, study: Path) -> Path:
    """Where `seiscorr run` puts them, when it is run in the study's own folder."""
    place = study.parent / "results" / study.stem
    ways = [place, work_folder(place)]
    if not all(map(folder.holds, ways)) or not all(
        folder.holds(entry) for way in ways for entry in way.rglob("*")
    ):
        raise InputError(
            f"{place} leads outside the folder where the page was started; remove the link, or "
            "save the study under another name"
        )
    return place


def result_files(folder: Folder, place: Path) -> dict[str, Path]:
    """The files that a finished run wrote there, by name; none if there was no such run."""
    if not folder.holds(place / "summary.json"):
        return {}
    names = Manifest.of(place).names
    files = {name: place / name for name in names if folder.holds(place / name)}
    return files if REPORT in files else {}


def are_of(study: Study, folder: Folder, place: Path) -> bool:
    """Whether the results there came from these very keys and files."""
    written = written_out(study.cases)
    files = {"study.toml": written.toml().encode(), **written.files}
    return all(folder.has(place / name, content) for name, content in files.items())
