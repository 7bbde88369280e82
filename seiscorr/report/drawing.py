"""The slow part of a report, which needs only the tables. Matplotlib loads on first use."""

from dataclasses import dataclass

from seiscorr.findings import Finding
from seiscorr.notes import collecting
from seiscorr.report.result import Reported


@dataclass(frozen=True, slots=True)
class Drawn:
    """A run's figures."""

    captions: dict[str, str]  # by the figure's name, in the order of the report
    files: dict[str, bytes]
    caveats: tuple[Finding, ...] = ()  # noted when the files are saved


def draw(result: Reported) -> Drawn:
    """Every figure of a run."""
    from seiscorr.report.figure_files import figure_files
    from seiscorr.report.figures import all_plates

    plates = all_plates(result)
    with collecting() as notes:
        files = figure_files(plates)
    return Drawn({plate.name: plate.caption for plate in plates}, files, tuple(notes))
