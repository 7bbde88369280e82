"""What a reader sees: their units, their calendar, one order, and no false precision."""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from html import unescape

import pytest
from matplotlib.text import Text
from shipped import GUO, PIER, ROOT, command, small

import seiscorr
from seiscorr.findings import Setting
from seiscorr.findings.member import WrapOnLargeRectangle
from seiscorr.report.drawing import Drawn
from seiscorr.report.figures import all_plates
from seiscorr.report.page import page
from seiscorr.report.words.conversion import quantity, temperature
from seiscorr.report.words.phrases import money, probability, rounded
from seiscorr.report.words.setting import speaking_in

STUDIES = ROOT / "studies"
DATED = {"title": "A member", "units": "US", "built": 1970, "today": 2020, "step": 25}
KINDS = {
    "fragility": (PIER / "existing.toml", 200, {"units": "US", "step": 30}),
    "column": (PIER / "column.toml", 50, DATED | {"corrosion.zone": {"to": "2 m"}}),
    "durability": (PIER / "durability.toml", 50, DATED),
    "beam": (STUDIES / "girder" / "girder.toml", 50, DATED | {"today": 1990}),
    "deflection": (STUDIES / "li-2005" / "deflection.toml", 50, {"units": "US", "built": 2015}),
}
SI = r"(?<![\w.])(?:mm[²2³]?|kN|kNm|MPa|kg)\b|\d m\b|\((?:1/)?m\)"


@dataclass(frozen=True)
class Report:
    result: seiscorr.Result
    plates: dict
    html: str

    @property
    def text(self):
        """Without the figures, the style, or the inputs as the user wrote them."""
        body = self.html[self.html.index("<body>") :]
        start = body.index("<h2>Inputs</h2>")
        inputs = re.sub(r"<td>[^<]*</td>(<td>[^<]*</td></tr>)", r"\1", body[start:])
        return words(body[:start] + inputs)

    @property
    def labels(self):
        figures = (plate.figure for plate in self.plates.values())
        return "\n".join(text.get_text() for figure in figures for text in figure.findobj(Text))

    def part(self, start, end):
        return self.html[self.html.index(start) :].partition(end)[0]


def words(html):
    return unescape(re.sub(r"<[^>]+>", " ", re.sub(r"</?sub>", "", html)))


def report_of(result):
    plates = all_plates(result)
    html = page(
        result, lambda: Drawn({each.name: each.caption for each in plates}, defaultdict(bytes))
    )
    return Report(result, {plate.name: plate for plate in plates}, html)


@cache
def report(kind):
    path, samples, values = KINDS[kind]
    return report_of(seiscorr.run(small(path, samples, **values), workers=1))


@pytest.mark.parametrize("kind", KINDS)
def test_a_us_report_has_no_si_left(kind):
    assert re.findall(rf".{{0,30}}(?:{SI})", f"{report(kind).text}\n{report(kind).labels}") == []
    assert re.search(r"\d (in|ft)\b", report(kind).text)


@pytest.mark.parametrize("kind", KINDS)
def test_every_year_is_on_the_calendar_and_figures_mark_today(kind):
    shown = report(kind)
    keys = shown.result.study.cases[0].keys
    assert re.findall(r"\b[Yy]ear \d+\b(?! ×)", f"{shown.text}\n{shown.labels}") == []
    assert f"β, {keys.today or keys.built}" in shown.text
    axes = [each for plate in shown.plates.values() for each in plate.figure.axes]
    over_time = [each for each in axes if each.get_xlabel() == "Year"]
    assert len(over_time) > 2
    marks = [keys.today] if keys.today else []  # A deflection study has no today.
    for each in over_time:
        assert each.get_xlim()[0] > keys.built - 20
        assert [text.xy[0] for text in each.texts if text.get_text() == "today"] == marks


@pytest.mark.parametrize("kind", KINDS)
def test_captions_differ_and_nothing_is_raw(kind):
    shown = report(kind)
    captions = [plate.caption for plate in shown.plates.values()]
    assert len(set(captions)) == len(captions)
    headings = re.findall(r"<th(?: [^>]*)?>([^<]*)", shown.html)
    assert [each for each in headings if "_" in each] == []
    assert "<sub>" not in shown.text and "_{" not in shown.text
    results = words(shown.part("<body>", "<h2>Assumptions").partition('id="worked"')[0])
    assert re.findall(r"\.0*[1-9]\d{3,}|[1-9]\.\d{3,}|\bnan\b", results) == []


def test_figures_and_tables_have_the_right_us_values():
    shown = report("column")
    responses = shown.result.tables["responses"].query("response == 'moment_capacity'")
    assert set(responses["unit"]) == {"kN·m"}
    axes = shown.plates["moment-capacity"].figure.axes[0]
    curve = next(line for line in axes.lines if line.get_label() == "base")
    assert axes.get_ylabel() == "Moment capacity (kip·ft)"
    assert list(curve.get_xdata()) == list(responses["calendar_year"])
    assert list(curve.get_ydata()) == pytest.approx(list(responses["mean"] * 0.737562), rel=1e-5)
    pushed = shown.plates["pushover"].figure.axes[0].lines[0]
    first = shown.result.tables["pushover"].query("year == 0")
    assert max(pushed.get_xdata()) == pytest.approx(first["displacement_mm"].max() / 25.4)
    assert max(pushed.get_ydata()) == pytest.approx(first["force_kN"].max() * 0.224809, rel=1e-5)
    assert re.search(r"Axial force \(kip\)\s+719\s", shown.text)  # 3200 kN
    assert {"23 ft", "Axial load 719 kip", "to 6.56 ft"} <= {*shown.labels.splitlines()}


@pytest.mark.parametrize(
    ("unit", "us"),
    [
        ("mm", "0.03937 in"),
        ("m", "3.281 ft"),
        ("1/m", "0.0254 1/in"),
        ("mm2", "0.00155 in²"),
        ("N", "0.0002248 kip"),
        ("kN/m", "0.00571 kip/in"),
        ("N/mm", "0.06852 kip/ft"),
        ("kNm", "0.7376 kip·ft"),
        ("MPa", "0.145 ksi"),
        ("kg/m3", "1.686 lb/yd³"),
        ("mg/mm3", "62.43 lb/ft³"),
        ("mm2 m3/year/kg", "0.0009196 in²·yd³/year/lb"),
    ],
)
def test_one_of_each_unit(unit, us):
    with speaking_in(Setting(units="US")):
        assert quantity(1, unit, 4) == us


def test_sentences_and_temperatures_follow_the_units():
    with speaking_in(Setting(units="US")):
        assert (temperature(283.15), temperature(10, difference=True)) == ("50 °F", "18 °F")
    assert "over 35.4 in" in str(WrapOnLargeRectangle(setting=Setting(units="US")))


def test_rounding():
    assert [rounded(v) for v in (9.996, -0.5, 123456, 2.5e-7)] == [
        "10.0",
        "−0.500",
        "123,000",
        "2.50e−7",
    ]
    assert [probability(v) for v in (0.0123, 0.9876, 0.99999, 1)] == [
        "0.012",
        "0.988",
        "over 0.999",
        "1",
    ]
    assert money(163_456.7, "USD") == "163,000 USD"


def test_options_have_one_order_and_one_table():
    shown = report("fragility")
    ranked = list(shown.result.tables["options"]["case"])
    assert ranked != [case.name for case in shown.result.study.cases]
    assert re.findall(r"<tr><td>\d\. ([^<]*)", shown.part('id="overview"', "</table>")) == ranked
    for title in ("Reliability", "Fragility", "Risk"):
        assert re.findall(r"<tr><td>([^<]*)", shown.part(f"<h3>{title}<", "</table>")) == ranked
    for name in ("beta-complete", "fragility-by-case", "risk-probability", "steel-loss"):
        assert [text.get_text() for text in shown.plates[name].figure.legends[0].texts] == ranked
    paragraphs = [text.partition(" — ")[2] for text in shown.result.findings if " — " in text]
    assert len(paragraphs) == 5 and not any(text in shown.text for text in paragraphs)


def test_the_opening_has_the_answer_the_drawing_and_what_governs():
    shown = report("fragility")
    opening = words(shown.part('class="opening"', "</section>"))
    assert shown.result.findings[0] in opening
    assert "complete damage" in opening and 'with "do nothing" is governed by lap splice' in opening
    assert "The column as built" in opening and "Lap 28.3 in" in shown.labels
    assert {"inspections-beta", "inspections-fragility", "inspections-risk"} <= shown.plates.keys()
    risk = shown.plates["risk-probability"].figure.axes[0]
    assert risk.get_ylabel() == "Probability since 2026" and risk.get_xlim()[0] > 2020


def test_swept_options_are_grouped_and_each_group_has_a_verdict():
    costs = {"costs": {"discount_rate": 0}, "targets": [], "step": 100, "simulation.samples": 20}
    cases = [{"name": "dear", "costs.building": 9}, {"name": "cheap", "costs.building": 1}]
    swept = {"cases": cases, "sweep": {"limits.crack_width": ["0.2 mm", "0.4 mm"]}}
    html = page(
        seiscorr.run(seiscorr.load(PIER / "durability.toml", costs | swept)), lambda: Drawn({}, {})
    )
    assert re.findall(r"<tr><td>([^<]*)</td><td>(\d\. \w+)</td>", html) == [
        ("crack_width = 0.2 mm", "1. cheap"),
        ("", "2. dear"),
        ("crack_width = 0.4 mm", "1. cheap"),
        ("", "2. dear"),
    ]
    opening, _, rest = html.partition("</section>")
    assert (opening.count("Choose"), opening.count("The next"), rest.count("The next")) == (2, 0, 2)


def test_a_doubt_stands_in_full_beside_the_answer():
    plain = {"kind": "fragility", "limit_states": None, "fragility.intensity": "PGA"}
    result = seiscorr.run(small(GUO, 30, years=0, **plain), workers=1)
    (doubt,) = (str(each) for each in result.records if each.severity == "doubt")
    assert doubt in words(page(result, lambda: Drawn({}, {})).partition("</section>")[0])


def test_one_limit_state_that_misses_the_target_is_the_verdict():
    shown = report("column")
    standings = shown.result.tables["targets"].query("target == 2.5")["standing"]
    assert set(standings) > {"missed"}
    assert "The target of β = 2.5 from 2020 to 2045 is missed." in shown.text


def test_check_and_run_speak_the_studys_units(tmp_path, undrawn):
    assert "1.969 in" in command("check", PIER / "column.toml", "--set", "units=US").stdout
    heavy = "--set", "units=US", "--set", "demand.weight=90000 kN", "--set", "years=0"
    done = command("run", GUO, "--samples", 30, *heavy, cwd=tmp_path)
    assert "kip·ft" in done.stdout and not re.search(SI, done.stdout)
    assert "axial_kN" in (tmp_path / "results" / "column" / "mean_column.csv").read_text("utf-8")


def test_a_result_of_the_first_format_is_drawn_and_set_out():
    stored = seiscorr.load_result(ROOT / "tests" / "stored" / "format-1")
    shown = report_of(stored)
    assert "beta" in shown.plates
    assert all(text.partition(" — ")[2] in shown.text for text in stored.findings)
