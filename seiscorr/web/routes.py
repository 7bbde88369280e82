"""The addresses that the page calls."""

from collections.abc import Mapping
from importlib.resources import files
from io import BytesIO
from pathlib import Path
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from flask import Blueprint, Flask, Request, Response, abort, current_app, request, send_file
from werkzeug.exceptions import HTTPException, InternalServerError, RequestEntityTooLarge

from seiscorr.errors import InputError, SeiscorrError
from seiscorr.web import starting, study_files, uploads
from seiscorr.web.checking import checked
from seiscorr.web.draft import Draft, study_path
from seiscorr.web.editing import edited
from seiscorr.web.folder import Folder
from seiscorr.web.form import form_of
from seiscorr.web.guards import REPORT_POLICY, guard
from seiscorr.web.listing import listing
from seiscorr.web.results import REPORT, result_files, results_of
from seiscorr.web.runs import Runs
from seiscorr.web.wire import from_page

Reply = dict[str, Any]
page = Blueprint("page", __name__)

# Windows' registry, which Python would ask, often calls a script plain text.
_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css"}
_TYPES |= {".svg": "image/svg+xml"}
_MOST_JSON = 8_000_000


class _InMemory(Request):
    def _get_file_stream(self, *_: Any, **__: Any) -> IO[bytes]:
        return BytesIO()  # and not in the system's temporary folder


def application(folder: Folder, runs: Runs, port: int) -> Flask:
    """The page of a folder, for a server on that port."""
    app = Flask(__name__, static_folder=None)
    app.request_class = _InMemory
    app.json.sort_keys = False  # type: ignore[attr-defined]  # A sweep's order is its cases'.
    app.config.update(
        FOLDER=folder,
        RUNS=runs,
        MAX_CONTENT_LENGTH=uploads.MOST_BYTES,
        MAX_FORM_PARTS=uploads.MOST_FILES,
    )
    guard(app, port)
    app.register_blueprint(page)
    return app


@page.get("/")
@page.get("/static/<name>")
def static_file(name: str = "index.html") -> Response:
    shipped = {file.name: file for file in files("seiscorr.web").joinpath("static").iterdir()}
    if name not in shipped:
        abort(404)
    return Response(shipped[name].read_bytes(), mimetype=_TYPES[Path(name).suffix])


@page.get("/api/folder")
def list_folder() -> Reply:
    return listing(_folder()) | {"running": _runs().running()}


@page.get("/api/form")
def form() -> Reply:
    limits = {"bytes": uploads.MOST_BYTES, "files": uploads.MOST_FILES}
    return form_of(request.args["kind"]) | {"upload_limits": limits}


@page.post("/api/new")
def new_study() -> Reply:
    if "example" in request.args:
        path = starting.from_example(_folder(), request.args["example"])
    else:
        path = starting.from_starter(_folder(), request.args["kind"])
    return {"path": _folder().name(path)}


@page.get("/api/study")
def open_study() -> Reply:
    return study_files.opened(_folder(), _study()) | {"folder": str(_folder().root)}


@page.put("/api/study")
def save_study() -> Reply:
    draft = _draft()
    if (version := request.get_json().get("version")) is None:
        uploads.require_portable(draft.path.name)
    return study_files.save(draft, version)


@page.get("/api/section")
def read_section() -> Reply:
    return {"keys": study_files.section_keys(_folder(), _study(), request.args["name"])}


@page.post("/api/check")
def check() -> Reply:
    return checked(_draft(), request.args.get("case", 0, type=int))


@page.post("/api/upload")
def upload() -> Reply:
    sent = [(file.filename or "", file.read()) for file in request.files.getlist("files")]
    return {"name": uploads.store(_folder(), _study().parent, sent)}


@page.post("/api/download")
def download_study() -> Response:
    draft = _draft()
    if len(packed := study_files.with_its_files(draft)) == 1:
        return _attachment(draft.path.name, draft.content)
    return _attachment(f"{draft.path.stem}.zip", _zipped(packed), "application/zip")


@page.post("/api/run")
def start_run() -> Reply:
    _runs().start(_draft())
    return run_status()


@page.get("/api/run")
def run_status() -> Reply:
    status = _runs().status(_study())
    if status["state"] == "running":  # Its folder may be changing.
        return status | {"results": None}
    place = results_of(_folder(), _study())
    return status | {"results": _folder().name(place) if result_files(_folder(), place) else None}


@page.delete("/api/run")
def cancel_run() -> Reply:
    _runs().cancel(_study())
    return run_status()


@page.get("/api/results")
def list_results() -> Reply:
    return {"files": list(_results())}


@page.get("/results/report")
def report() -> Response:
    response = Response(_results()[REPORT].read_bytes(), mimetype="text/html")
    response.headers["Content-Security-Policy"] = REPORT_POLICY
    return response


@page.get("/results/download")
def download_results() -> Response:
    results, stem = _results(), _folder().path(request.args["path"]).name
    if (name := request.args.get("file")) is None:
        contents = {f"{stem}/{name}": file.read_bytes() for name, file in results.items()}
        return _attachment(f"{stem}-results.zip", _zipped(contents), "application/zip")
    if name not in results:
        abort(404, f"these results have no {name}")
    return _attachment(f"{stem}-{results[name].name}", results[name].read_bytes())


@page.app_errorhandler(SeiscorrError)
def bad_input(error: SeiscorrError) -> tuple[Reply, int]:
    faults = error.faults if isinstance(error, InputError) else [str(error)]
    status = 409 if isinstance(error, study_files.ChangedOnDisk) else 400
    return {"messages": [_folder().shortened(fault) for fault in faults]}, status


@page.app_errorhandler(OSError)
def unusable_file(error: OSError) -> tuple[Reply, int]:
    return bad_input(InputError(f"{error.filename} cannot be used: {error.strerror}"))


@page.app_errorhandler(HTTPException)
def refusal(error: HTTPException) -> tuple[Reply, int]:
    message = error.description
    if isinstance(error, RequestEntityTooLarge):
        message = (
            f"that is more than the page takes at once ({uploads.MOST_FILES:,} files, or "
            f"{uploads.MOST_BYTES / 1e6:g} MB); copy the files into the study's folder yourself"
        )
    elif isinstance(error, InternalServerError):
        message = "seiscorr failed on this, through no fault of yours; its terminal says where"
    return {"messages": [message]}, error.code or 500


def _folder() -> Folder:
    folder: Folder = current_app.config["FOLDER"]
    return folder


def _runs() -> Runs:
    runs: Runs = current_app.config["RUNS"]
    return runs


def _study() -> Path:
    return study_path(_folder(), request.args["path"])


def _draft() -> Draft:
    """From the text that the page opened, and the keys as they now stand in its form."""
    request.max_content_length = _MOST_JSON
    try:
        match request.get_json():
            case {"text": str(text), "keys": dict(keys)}:
                return Draft(_folder(), _study(), edited(text, from_page(keys)))
    except RecursionError:
        raise InputError("the study nests its tables too deep") from None
    raise InputError("expected a study's text and keys")


def _results() -> dict[str, Path]:
    place = _folder().path(request.args["path"])
    if not (found := result_files(_folder(), place)):
        abort(404, f"{_folder().name(place)} holds no finished results; run its study")
    return found


def _zipped(contents: Mapping[str, bytes]) -> bytes:
    with ZipFile(stream := BytesIO(), "w", ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    return stream.getvalue()


def _attachment(name: str, content: bytes, kind: str = "application/octet-stream") -> Response:
    return send_file(BytesIO(content), kind, as_attachment=True, download_name=name)
