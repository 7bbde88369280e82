"""What is legal in a study, but may mislead."""

from seiscorr.findings import inputs as found
from seiscorr.report.words import Sentences
from seiscorr.report.words.conversion import quantity


def _unusual(it: found.UnusualValue) -> str:
    value, low, high = (
        quantity(it.value, it.unit, 4),
        *(quantity(v, it.unit) for v in (it.low, it.high)),
    )
    return f"Is {it.key} really {value}? It usually lies between {low} and {high}"


def _without_costs(it: found.CasesWithoutCosts) -> str:
    more = f" and {len(it.names) - 1} more" if it.names[1:] else ""
    return f'Without [costs], the ranking leaves out the case "{it.names[0]}"{more}'


SENTENCES: Sentences = {
    found.UnusualValue: _unusual,
    found.PlannedTooLate: (
        "The {action} in {at:year} comes after the last year of the study, {years:year}, so it is "
        "neither done nor paid for"
    ),
    found.ObservedAfterToday: (
        "An inspection or measurement is dated {age:year}, which is after today; nothing is "
        "planned before it"
    ),
    found.DamageCostsUnused: (
        "This study leaves out costs.damage; only a fragility or bridge study with a hazard curve "
        "counts it"
    ),
    found.SearchChangesPast: (
        "The search varies {key}, which changes the member before {until:year}, and that is past; "
        "search only what is still to be done"
    ),
    found.PastsDiffer: (
        '"{one}" and "{other}" differ in what was done before {until:year}, which is past, so they '
        "are not choices for one member; give them the same past"
    ),
    found.CasesWithoutCosts: _without_costs,
    found.SweepNotRanked: (
        "Options are ranked within each swept value, and here each has only one; to rank the "
        "values themselves, write them as [[cases]]"
    ),
}
