"""A result as its reader meets it: in one order, in their units, and on their calendar."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np
from pandas import DataFrame

from seiscorr.findings import Setting
from seiscorr.report.result import Reported, case_order
from seiscorr.report.words.conversion import converted
from seiscorr.report.words.fragility import damage
from seiscorr.report.words.phrases import spaced
from seiscorr.report.words.setting import speaking_in
from seiscorr.study.deciding.targets import worst_state
from seiscorr.study.reading.case import Case, shared_setting

AGES = ("year", "year_earliest", "year_latest", "latest_year", "year_below_target")


def setting_of(result: Reported) -> Setting:
    """The calendar and the units of the whole report."""
    return shared_setting(result.study.cases)


def ordered_tables(result: Reported) -> dict[str, DataFrame]:
    """The tables in the reader's units, each with its cases in the order of the options."""
    places = {name: place for place, name in enumerate(case_order(result.study, result.tables))}
    tables = {}
    for name, table in result.tables.items():
        if is_ranked(result) and "case" in table and "rank" not in table:
            table = table.iloc[np.argsort(table["case"].map(places).to_numpy(), kind="stable")]
        tables[name] = converted(table)
    return tables


@contextmanager
def showing(result: Reported) -> Iterator[Reported]:
    """The result with those tables and the reader's years, while words follow the same setting."""
    with speaking_in(setting := setting_of(result)):
        built, tables = setting.built or 0, {}
        for name, table in ordered_tables(result).items():
            twice = [column for column in table if str(column).startswith("calendar_year")]
            dated = {column: table[column] + built for column in AGES if column in table}
            tables[name] = table.drop(columns=twice).assign(**dated) if built else table
        yield replace(result, tables=tables)


def is_ranked(result: Reported) -> bool:
    """Whether some options were ranked against each other."""
    return "options" in result.tables and bool(result.tables["options"]["rank"].max() > 1)


def untouched_case(result: Reported) -> Case:
    """The member as it stands: the first of the cases that plan least."""

    def planned(case: Case) -> int:
        return sum(
            action.start >= case.keys.age_today for action in case.analysis.plan.interventions
        )

    return min(result.study.cases, key=planned)


def featured_case(result: Reported) -> Case:
    """The one that is shown in detail: the best option, or else the likeliest to fail."""
    cases = {case.name: case for case in result.study.cases}
    if is_ranked(result) or result.reliability.empty:
        return cases[case_order(result.study, result.tables)[0]]
    risks = result.reliability.groupby("case", sort=False)["pf"].mean()
    return cases[str(risks.fillna(0).idxmax())]


def tables_of(result: Reported, case: Case) -> dict[str, DataFrame]:
    """One case's rows of each table that has any."""
    own = {
        name: table[table["case"] == case.name] if "case" in table else table
        for name, table in result.tables.items()
    }
    return {name: table for name, table in own.items() if len(table)}


def in_case(result: Reported, name: str) -> str:
    """Words that name a case, where there are others."""
    if len(result.study.cases) == 1:
        return ""
    return f', for the option "{name}"' if is_ranked(result) else f', in case "{name}"'


def limit_words(result: Reported, state: str) -> str:
    """A limit state as a phrase."""
    if "fragility" in result.tables:
        return damage(state)
    return "flexure or shear" if state == "either" else spaced(state)


def governing_state(result: Reported, case: Case) -> str:
    """The limit state of a case's decisions: the stated one, or else that with the least β."""
    rows = result.reliability[result.reliability["case"] == case.name]
    if case.analysis.governing or rows.empty:
        return case.analysis.governing or ""
    ahead = rows[rows["year"] >= rows["year"].max() - case.keys.years + case.keys.age_today]
    return worst_state(ahead)
