"""The commands and their options."""

import json
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from seiscorr.analyses import KINDS
from seiscorr.cli import terminal
from seiscorr.errors import InputError
from seiscorr.lazy import defer_numpy_tools
from seiscorr.notes import collecting
from seiscorr.report.painter import Painter, painting

if TYPE_CHECKING:
    from seiscorr.study.reading.study import Study

app = typer.Typer(
    help="Reliability and seismic fragility of corroding reinforced-concrete members.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


class Engine(StrEnum):
    COMPILED = "compiled"
    OPENSEES = "opensees"


class Language(StrEnum):
    PYTHON = "python"
    TCL = "tcl"


SectionFile = Annotated[Path, Argument(metavar="SECTION", help="A section file.")]
Settings = Annotated[
    list[str] | None,
    Option("--set", metavar="KEY=VALUE", help='Change a key, as in "column.height=6 m".'),
]
Seed = Annotated[int | None, Option(metavar="S", help="The random seed.")]
Cores = Annotated[int | None, Option(metavar="N", help="Cores to use; by default all.")]
Scheduler = Annotated[str | None, Option(metavar="ADDRESS", help="Run on this Dask cluster.")]
OutFile = Annotated[
    Path | None, Option(metavar="FILE", help="Write this file, as UTF-8, in place of printing.")
]
BarLoss = Annotated[str | None, Option(metavar="SHARE", help='Mass lost by the bars, as "10 %".')]
TieLoss = Annotated[
    str | None,
    Option(metavar="SHARE", help="The same for the ties; by default, as deep as the bars."),
]
Faces = Annotated[
    list[str] | None,
    Option(
        "--face",
        metavar="FACE",
        help="An exposed face: top, bottom, left or right; by default all.",
    ),
]


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        terminal.say(f"seiscorr {version('seiscorr')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


@app.command()
def run(
    study: Annotated[Path, Argument(help="A study file.")],
    out: Annotated[Path | None, Option(metavar="DIR", help="By default, results/STUDY.")] = None,
    samples: Annotated[int | None, Option(metavar="N", help="How many samples.")] = None,
    seed: Seed = None,
    settings: Settings = None,
    engine: Annotated[Engine | None, Option(help="What solves the section.")] = None,
    workers: Cores = None,
    scheduler: Scheduler = None,
) -> None:
    """Run a study, and write its report. A run that was stopped resumes."""
    flags = {"samples": samples, "seed": seed, "engine": engine and engine.value}
    values = {f"simulation.{name}": value for name, value in flags.items() if value is not None}
    with painting(workers) as painter:
        defer_numpy_tools()
        from seiscorr.study.reading.settings import parse_settings
        from seiscorr.study.reading.study import load

        loaded = load(study, parse_settings(settings or []) | values)
        _run(loaded, out or Path("results", study.stem), workers, scheduler, painter)


@app.command()
def screen(
    file: Annotated[
        Path, Argument(help="FHWA's delimited file, an InfoBridge export, or a spreadsheet.")
    ],
    hazard: Annotated[
        Path,
        Option(
            metavar="FILE", help="In Sa(1 s): one curve, one for each structure, or a ShakeMap."
        ),
    ],
    today: Annotated[int, Option(metavar="YEAR", help="The year from which risk counts.")],
    horizon: Annotated[
        int | None, Option(metavar="YEARS", help="The years ahead; by default 30.")
    ] = None,
    out: Annotated[Path | None, Option(metavar="DIR", help="By default, results/FILE.")] = None,
    samples: Annotated[
        int | None, Option(metavar="N", help="How many samples of each structure.")
    ] = None,
    seed: Seed = None,
    settings: Settings = None,
    workers: Cores = None,
    scheduler: Scheduler = None,
) -> None:
    """Rank an inventory's bridges by seismic risk. A run that was stopped resumes."""
    from seiscorr.cli.screening import inventory_study
    from seiscorr.study.reading.settings import parse_settings

    flags = {
        "today": today,
        "horizon": horizon,
        "simulation.samples": samples,
        "simulation.seed": seed,
    }
    values = {name: value for name, value in flags.items() if value is not None}
    study = inventory_study(file, hazard, parse_settings(settings or []) | values)
    _run(study, out or Path("results", file.stem), workers, scheduler)


@app.command()
def assess(
    screening: Annotated[Path, Argument(help="A screening's results folder, or its study file.")],
    structure: Annotated[str, Argument(help="The structure's number, as in ranking.csv.")],
    out: Annotated[
        Path | None, Option(metavar="FILE", help="By default, bridge-STRUCTURE.toml.")
    ] = None,
) -> None:
    """Write one screened structure as a bridge study, with its assumed details marked."""
    from seiscorr.cli.screening import write_own_study

    path = write_own_study(screening, structure, out)
    terminal.say(f"Replace what it marks as assumed, then: seiscorr run {path}")


def _run(
    loaded: "Study",
    folder: Path,
    workers: int | None,
    scheduler: str | None,
    painter: Painter | None = None,
) -> None:
    from seiscorr.api import run_to_folder
    from seiscorr.report.opening import opening
    from seiscorr.report.overview import overview
    from seiscorr.report.shown import showing

    terminal.warn(doubts := loaded.doubts())
    try:
        with collecting() as saving, terminal.progress() as progress:
            result = run_to_folder(loaded, folder, workers, scheduler, progress, painter)
    except KeyboardInterrupt:
        terminal.say("Stopped. The same command goes on from the last finished block.", aside=True)
        raise typer.Exit(130) from None
    terminal.say(loaded.title, "bold")
    with showing(result) as shown:
        grid, said = overview(shown, brief=True), opening(shown)
    if grid:
        terminal.show(grid)
    for text in (*said.answer, *said.governs):
        terminal.say(text)
    if said.details:
        terminal.say("\n".join(["", *said.details]))
    terminal.say(f"\n{result.meaning} {result.audit.get('text', '')}".rstrip(), "dim")
    terminal.warn(warning for warning in result.warnings if warning not in doubts)
    terminal.warn(map(str, saving))
    terminal.say(f"Report: {folder / 'report.html'}", "bold")


@app.command()
def section(
    file: SectionFile,
    axial: Annotated[str, Option(metavar="FORCE", help='Compression, as "5276 kN".')],
    bar_loss: BarLoss = None,
    tie_loss: TieLoss = None,
    faces: Faces = None,
    settings: Settings = None,
    engine: Annotated[Engine, Option(help="What solves the section.")] = Engine.COMPILED,
    as_json: Annotated[
        bool, Option("--json", help="Print JSON, and write files only with --out.")
    ] = False,
    out: Annotated[
        Path | None, Option(metavar="DIR", help="By default, results/SECTION-section.")
    ] = None,
    angle: Annotated[
        str | None,
        Option(
            metavar="DEGREES",
            help="The moment's direction, from the depth (0 compresses the top) towards the width "
            "(90, the right). It also draws the P-Mx-My surface.",
        ),
    ] = None,
) -> None:
    """Solve and draw a section at its means, sound or at a given loss."""
    from seiscorr.cli.sections import solve_section

    folder = out or (None if as_json else Path("results", f"{file.stem}-section"))
    losses = bar_loss, tie_loss, faces
    figures = solve_section(
        file, settings or [], axial, angle, losses, engine.value, folder, as_json
    )
    if as_json:
        terminal.document(json.dumps(figures, indent=2))


@app.command()
def export(
    file: SectionFile,
    to: Annotated[
        Language | None, Option(help="The script's language; by default Python, or --out's.")
    ] = None,
    bar_loss: BarLoss = None,
    tie_loss: TieLoss = None,
    faces: Faces = None,
    settings: Settings = None,
    tag: Annotated[int, Option(min=1, help="The section's tag.")] = 1,
    first_material_tag: Annotated[int, Option(min=1, help="Materials count up from this.")] = 1,
    length_unit: Annotated[str, Option(help="Your model's unit of length.")] = "mm",
    force_unit: Annotated[str, Option(help="Your model's unit of force.")] = "N",
    dimensions: Annotated[int, Option(min=2, max=3, help="Your model's dimensions.")] = 2,
    height: Annotated[
        str | None, Option(metavar="LENGTH", help="With --axial, exports the whole column.")
    ] = None,
    axial: Annotated[str | None, Option(metavar="FORCE", help="The column's compression.")] = None,
    weight: Annotated[
        str | None, Option(metavar="FORCE", help="What moves with its top; by default, --axial.")
    ] = None,
    fixity: Annotated[
        str | None, Option(metavar="WORD", help='Its ends: "cantilever" (the default) or "fixed".')
    ] = None,
    lap_splice: Annotated[
        str | None, Option(metavar="LENGTH", help="The length of a lap at its base.")
    ] = None,
    out: OutFile = None,
    year: Annotated[
        int | None, Option(min=0, help="Of a bridge study: the age or the year; by default, today.")
    ] = None,
    case: Annotated[str | None, Option(help="Of a bridge study: which of its cases.")] = None,
) -> None:
    """Write a section, a whole column or a study's whole bridge as an OpenSees script."""
    from seiscorr.analyses.column.view import corroded
    from seiscorr.cli.export import OPTIONS, exported_bridge, exported_column, language_of
    from seiscorr.cli.sections import measured, read_section
    from seiscorr.fiber.dynamics import column_script, section_script
    from seiscorr.files.toml import read_toml

    language = language_of(to and to.value, out, file)
    texts = zip(OPTIONS, (height, axial, fixity, lap_splice, weight), strict=True)
    member = {key: text for key, text in texts if text is not None}
    if "kind" in read_toml(file):
        of_sections = bar_loss, tie_loss, faces, member, language != "python"
        plain = (tag, first_material_tag, length_unit, force_unit) == (1, 1, "mm", "N")
        with terminal.noted():
            script = exported_bridge(
                file, settings or [], year, case, plain and not any(of_sections)
            )
        terminal.document(script, out)
        return
    if year is not None or case is not None:
        raise InputError("--year and --case are for a bridge study; a section takes --bar-loss")
    if member and (dimensions != 2 or first_material_tag != 1):
        raise InputError(
            "a whole column is 2D, and all its tags count up from --tag; leave out --dimensions "
            "and --first-material-tag"
        )
    with terminal.noted():
        aged = corroded(read_section(file, settings or []), measured(bar_loss, tie_loss, faces))
        if member:
            script = column_script(
                aged,
                exported_column(aged, member),
                language,
                length_unit=length_unit,
                force_unit=force_unit,
                first_tag=tag,
                title=file.name,
            )
        else:
            script = section_script(
                aged,
                language,
                section_tag=tag,
                first_material_tag=first_material_tag,
                length_unit=length_unit,
                force_unit=force_unit,
                dimensions=dimensions,
                title=file.name,
            )
    terminal.document(script, out)


@app.command()
def check(
    file: Annotated[Path, Argument(help="A study file or a section file.")],
    settings: Settings = None,
) -> None:
    """Validate a file, and show every value as it was understood."""
    from seiscorr.analyses.keys import StudyKeys
    from seiscorr.findings import Setting
    from seiscorr.report.inputs import input_grids
    from seiscorr.report.understood import understood_grids
    from seiscorr.report.words.setting import speaking_in
    from seiscorr.study.reading.settings import load_either, parse_settings

    models, doubts = load_either(file, parse_settings(settings or []))
    first = next(iter(models.values()))
    with speaking_in(first.setting if isinstance(first, StudyKeys) else Setting()):
        for grid in (*input_grids(models), *understood_grids(models)):
            terminal.show(grid)
    terminal.warn(doubts)
    cases = f", with {len(models)} cases" if len(models) > 1 else ""
    terminal.say(f"{file} is valid{cases}.")


@app.command()
def new(
    kind: Annotated[str, Argument(help=f"One of {', '.join(KINDS)}.")] = "fragility",
    file: Annotated[Path | None, Argument(help="By default, KIND.toml.")] = None,
) -> None:
    """Write a commented study to start from; by default, of a pier that stands today."""
    from seiscorr.cli.shipped import write_starter

    path = write_starter(kind, file or Path(f"{kind}.toml"))
    terminal.say(f"Wrote {path}. Edit it, then: seiscorr run {path}")


@app.command()
def examples(
    folder: Annotated[Path, Argument(metavar="[DIR]", help="By default, this folder.")] = Path(),
) -> None:
    """Copy the example sections and studies into a folder."""
    from seiscorr.cli.shipped import copy_examples

    kept = copy_examples(folder)
    terminal.warn(f"{path} differs from ours, and was left as it is" for path in kept)
    first = folder / "studies" / "guo-2011" / "column.toml"
    terminal.say(f"The examples are in {folder / 'sections'} and {folder / 'studies'}.")
    terminal.say(f"Try: seiscorr run {first}")


@app.command()
def serve(
    port: Annotated[
        int, Option(metavar="N", min=0, max=65535, help="The port; 0 takes any that is free.")
    ] = 8765,
    no_browser: Annotated[
        bool, Option("--no-browser", help="Only print the page's address.")
    ] = False,
) -> None:
    """Fill in and run the studies of this folder in your browser."""
    from seiscorr.cli.serving import serve_page

    serve_page(port, open_browser=not no_browser)


# The page's child process, which as a command has the same settings as `run`.
@app.command(hidden=True)
def run_for_page() -> None:
    from seiscorr.web.child import run_order

    run_order()


@app.command()
def schema(
    kind: Annotated[str, Argument(help=f"One of section, {', '.join(KINDS)}.")], out: OutFile = None
) -> None:
    """Print the JSON Schema of a kind of file, for an editor's completion."""
    from seiscorr.study.reading.schema import json_schema

    terminal.document(json.dumps(json_schema(kind), indent=2), out)


@app.command()
def reference() -> None:
    """Print every key, with its unit and default, as Markdown."""
    from seiscorr.report.reference import reference_page

    terminal.document(reference_page())
