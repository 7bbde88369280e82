"""An inventory's tables as a reader wants them. Each function takes a result from `showing`."""

from collections.abc import Iterator, Mapping
from typing import Any

from pandas import DataFrame, isna

from seiscorr.analyses.inventory.keys import InventoryKeys
from seiscorr.analyses.inventory.ranking import OURS
from seiscorr.report.grid import MOST_ROWS, Grid, grid_of
from seiscorr.report.headings import title
from seiscorr.report.result import Reported
from seiscorr.report.words.bridge import PHRASES
from seiscorr.report.words.fragility import damage
from seiscorr.report.words.phrases import percent, rounded

_BRIEF = ("Structure", "Built", "Class", "Probability", "As built", "Hazus", "Governed by")
_LABELS = ("Structure", "Carries; crosses", "Built", "Class", "Governed by")
_IN_BRIEF = 10
_COMMONEST = 8


def keys_of(result: Reported) -> InventoryKeys:
    """Those of the study's one case."""
    keys = result.study.cases[0].keys
    assert isinstance(keys, InventoryKeys)
    return keys


def first_ranked(result: Reported, brief: bool) -> Grid:
    """The top of the list."""
    keys, table = keys_of(result), result.tables["ranking"]
    shown = table.head(min(keys.top, _IN_BRIEF if brief else MOST_ROWS))
    rows = [
        _ranked(row, keys.top if len(table) > keys.top else None)
        for row in shown.to_dict("records")
    ]
    if brief:
        rows = [{name: row[name] for name in _BRIEF} for row in rows]
    note = f"The first {len(shown)} of {len(table):,}; ranking.csv has them all."
    return grid_of("Ranking", rows, _LABELS, note if len(shown) < len(table) else "")


def _ranked(row: Mapping[Any, Any], top: int | None) -> dict[str, str]:
    ours = row["model"] == OURS
    low, high = (percent(row[f"probability_{end}"]) if ours else "" for end in ("low", "high"))
    return {
        "Structure": f"{row['rank']:,}. {row['structure']}",
        "Carries; crosses": "; ".join(filter(None, (row["carries"], row["crosses"]))),
        "Built": str(row["built"]),
        "Class": row["hazus_class"],
        "Governed by": PHRASES[row["governed_by"]]
        if ours
        else f"Hazus only: {row['not_covered'][:40]}",
        "Probability": percent(row["probability"]),
        "95 % interval": f"{low.removesuffix(' %')} to {high}" if ours else "",
        "As built": percent(row["probability_sound"]) if ours else "",
        "Hazus": percent(row["probability_hazus"]),
        "Hazus' rank": f"{row['rank_hazus']:,}",
        f"Chance of the top {top}": f"{100 * row['chance_in_top']:.0f} %" if top else "",
    }


def _first_by_hazus(alone: DataFrame) -> Grid:
    rows = [_ranked(row, None) for row in alone.head(_IN_BRIEF).to_dict("records")]
    rows = [{name: cell for name, cell in row.items() if name != "Probability"} for row in rows]
    note = "Where our model is harsher than Hazus, the ranking puts these too low; see Hazus' rank."
    return grid_of("The first of those", rows, _LABELS, note)


def screening_extracts(result: Reported) -> Iterator[Grid]:
    """The page's other tables."""
    tables = result.tables
    if "hazus_classes" in tables:
        rows = [
            {
                "Class": row["hazus_class"],
                "Mostly governed by": PHRASES[row["governed_by"]],
                "Bridges": f"{row['structures']:,}",
                "Ours, as built": f"{rounded(row['median_built_g'], 2)} g",
                "Hazus": f"{rounded(row['median_hazus_g'], 2)} g",
                "Ours over Hazus": rounded(row["ratio"], 2),
                "Nine in ten": f"{rounded(row['ratio_p05'], 2)} to {rounded(row['ratio_p95'], 2)}",
            }
            for row in tables["hazus_classes"].to_dict("records")
        ]
        note = (
            f"The median Sa(1 s) for {damage(keys_of(result).governing)}, of the middle bridge in "
            "each class. Hazus' includes its factors for skew and spans."
        )
        yield grid_of(title("hazus_classes"), rows, ("Class", "Mostly governed by"), note)
    ranking = tables["ranking"]
    if len(alone := ranking[ranking["model"] != OURS]):
        reasons = (
            alone.groupby("not_covered")["rank"].agg(["size", "min"]).nlargest(_COMMONEST, "size")
        )
        rows = [
            {"Why": str(why), "Structures": f"{count:,}", "Highest rank": f"{rank:,}"}
            for why, count, rank in reasons.itertuples()
        ]
        yield grid_of("Structures that have only Hazus' answer", rows, ["Why"])
        if len(alone) < len(ranking):
            yield _first_by_hazus(alone)
    if len(skipped := tables["skipped"]):
        rows = [
            {"Line": str(line), "Structure": "" if isna(name) else name, "Reason": reason}
            for name, line, reason in skipped.head(MOST_ROWS // 2).itertuples(index=False)
        ]
        note = f"skipped.csv has all {len(skipped):,}." if len(skipped) > len(rows) else ""
        yield grid_of("Rows that were skipped", rows, ("Line", "Structure", "Reason"), note)
