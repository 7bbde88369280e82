"""What the inspections changed: β, the fragility and the risk, before and after."""

from collections.abc import Iterator, Mapping

import numpy as np
from pandas import DataFrame, concat
from scipy import special

from seiscorr.analyses.fragility.tables import STRONGEST_SHOWN
from seiscorr.report.headings import BASES
from seiscorr.report.result import Reported
from seiscorr.report.shown import governing_state, in_case, tables_of, untouched_case
from seiscorr.report.style import COLOURS, Plate, band_by_year, canvas, legend, series
from seiscorr.report.words.fragility import damage
from seiscorr.report.words.setting import dated, this_year

AFTER, BEFORE = BASES["posterior"], BASES["prior"]


def before_and_after(tables: Mapping[str, DataFrame], name: str) -> DataFrame:
    """A table of one case with its prior as a second; a table of several cases as it is."""
    table, prior = tables[name], tables.get(f"{name}_prior")
    if prior is None or table["case"].nunique() > 1:
        return table
    return concat([table.assign(case=AFTER), prior.assign(case=BEFORE)], ignore_index=True)


def plates(result: Reported) -> Iterator[Plate]:
    """The governing state of the member as it stands."""
    case = untouched_case(result)
    tables, state = tables_of(result, case), governing_state(result, case)
    about = f"{damage(state)}, before and after the inspections{in_case(result, case.name)}."
    if "fragility_prior" in tables:
        fits = before_and_after(tables, "fragility")
        yield _fragility(fits[fits["state"] == state], f"The fragility for {about}")
    if "risk_prior" in tables:
        risk = before_and_after(tables, "risk")
        risk = risk[(risk["state"] == state) & (risk["year"] >= this_year())]
        figure, axes = canvas("Year", f"Probability since {dated(this_year())}")
        for label, rows, line in series(risk, ["case"]):
            band_by_year(axes, rows, "probability", "probability_{}", label=label, **line)
        axes.set_ylim(bottom=0)
        legend(figure)
        yield Plate("inspections-risk", f"The probability of {about}", figure)


def _fragility(fits: DataFrame, caption: str) -> Plate:
    figure, axes = canvas(f"{fits['intensity'].iloc[0]} (g)", "Probability")
    years = sorted({this_year(), fits["year"].max()})
    fits = fits[fits["year"].isin(years)].sort_values("year", kind="stable")
    top = min((fits["median_g"] * np.exp(2.3 * fits["dispersion"])).max(), STRONGEST_SHOWN)
    levels = np.linspace(0, top, 101)[1:]
    for fit in fits.to_dict("records"):
        axes.plot(
            levels,
            special.ndtr(np.log(levels / fit["median_g"]) / fit["dispersion"]),
            "-" if fit["case"] == AFTER else "--",
            color=COLOURS[years.index(fit["year"])],
            label=f"{dated(fit['year'])}, {fit['case'].split()[0]}",
        )
    axes.set(xlim=(0, top), ylim=(-0.01, 1.01))
    legend(figure)
    return Plate("inspections-fragility", caption, figure)
