"""Inventories as FHWA, InfoBridge and owners write them; Hazus' rules; and ShakeMaps."""

from dataclasses import replace
from io import BytesIO
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook
from scipy import interpolate, stats

from seiscorr import InputError
from seiscorr.files.source import Source
from seiscorr.inventory import hazus
from seiscorr.inventory.codes import Design, Material, design_of, material_of, state_of
from seiscorr.inventory.places import place_of
from seiscorr.inventory.reading import read_inventory
from seiscorr.inventory.structure import Structure
from seiscorr.probability.balanced import balanced_scores
from seiscorr.seismic.shakemap import read_shakemap

YEARLY = (
    "STATE_CODE_001,STRUCTURE_NUMBER_008,RECORD_TYPE_005A,FEATURES_DESC_006A,LAT_016,LONG_017,"
    "YEAR_BUILT_027,DEGREES_SKEW_034,STRUCTURE_KIND_043A,STRUCTURE_TYPE_043B,MAIN_UNIT_SPANS_045,"
    "MAX_SPAN_LEN_MT_048,STRUCTURE_LEN_MT_049,DECK_WIDTH_MT_052,VERT_CLR_UND_054B,"
    "SUBSTRUCTURE_COND_060,DATE_OF_INSPECT_090,YEAR_RECONSTRUCTED_106\n"
    "06,  007 B,1,'{}',37301800,122153600,1966,99,5,02,3,24.384,60.96,9.144,0,5,391,0\n"
)
INFOBRIDGE = (
    "1 - State Code,1 - State Name,8 - Structure Number,27 - Year Built,43A - Main Span Material,"
    "43B - Main Span Design,45 - Number of Spans in Main Unit,49 - Structure Length (ft.),"
    "6A - Features Intersected,CAT29 - Deck Area (sq. ft.),16 - Latitude (decimal),"
    "17 - Longitude (decimal),48 - Length of Maximum Span (ft.),"
    "60 - Substructure Condition Rating,90 - Inspection Date\n"
    "6,California,007 B,1966,Prestressed Concrete,Stringer/Multi-beam or Girder,3,200,CREEK  ,"
    "6000,37.505,-122.26,80,5 - Fair,March 1991\n"
)
OWNERS = (
    "Our bridges;;\n\nBridge ID;State;Built;Material;Type;No. of spans;Length;Max span [m];"
    "Width (cm);Crosses;Rating;Inspected;Lat;Lon\n"
    "007 B;CA;1966;PSC;I-girder;3;200 ft;24,384;914,4;CREEK;fair;1991-03-02;37°30'18\"N;122,26 W\n"
)
HEADER = "structure,year built,material,design,spans,length (m),skew,rating,seat (mm)\n"
GOOD = "good,1966,concrete,slab,3,30,0,7,\n"


def read(text, state=None):
    content = text if isinstance(text, bytes) else text.encode()
    return read_inventory(Source(Path("bridges.csv"), content), state)


def workbook(text):
    book = Workbook()
    for line in text.splitlines():
        book.active.append([int(cell) if cell.isdecimal() else cell for cell in line.split(",")])
    book.save(stream := BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        YEARLY.format("CREEK\x00  "),
        YEARLY.format("CREEK").replace("\n", "\r\n").encode("utf-16"),
        YEARLY.format("CREEK").replace(",", "\t"),
        workbook(YEARLY.format("CREEK")),
        INFOBRIDGE,
        OWNERS,
    ],
    ids=["yearly", "utf-16", "tabs", "workbook", "infobridge", "owner's"],
)
def test_every_format_gives_the_same_structure(content):
    (it,) = read(content).structures
    assert (it.name, it.state, it.built, it.crosses) == ("007 B", "CA", 1966, "CREEK")
    assert (it.material, it.design, it.spans, it.rating, it.inspected) == (5, 2, 3, 5, 1991)
    assert (it.skew, it.clearance) == (None, None)
    sizes = it.length, it.longest_span, it.width, *it.place
    assert sizes == pytest.approx((60_960, 24_384, 9144, -122.26, 37.505))


@pytest.mark.parametrize("text", ["O'NEAL", "I-5, NB", "A,B", '12" PIPE', "14', NB", '"A", "B'])
def test_text_in_a_yearly_file_may_hold_quotes_and_commas(text):
    (it,) = read(YEARLY.format(text)).structures
    assert (it.crosses, it.built) == (text, 1966)


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("a,66,concrete,slab,3,30", '"66" is not a year'),
        ("a,1966,cheese,slab,3,30", "is not a material"),
        ("a,1966,concrete,,3,30", 'column "design": the cell is empty'),
        ("a,1966,concrete,slab,0,30", "not a number of spans"),
        ("a,1966,concrete,slab,3,-30", "is negative"),
        ("a,1966,concrete,slab,3,0", "neither a length"),
        ("a,1966,concrete,slab,3,30,95", "under 90°"),
        ("a,1966,concrete,slab,3,30,0,12", "is not a rating"),
        ("a,1966,concrete,slab,3,30,0,7,-4", "seat: must be above"),
        ("a,b,1966,concrete,slab,3,30,0,7,80", "do not match the header"),
        ('"a,66,concrete,slab,3,30', "is not a year"),
        (GOOD.strip(), "on line 2 too"),
    ],
)
def test_a_bad_row_costs_only_itself(row, reason):
    found = read(f"{HEADER}{GOOD}{row}\n{GOOD.replace('good', 'last')}")
    assert [each.name for each in found.structures] == ["good", "last"]
    (skipped,) = found.skipped
    assert skipped.line == 3 and reason in skipped.reason


@settings(max_examples=25)
@given(st.lists(st.tuples(st.integers(0, 8), st.text("0159.-e x'/%°é", max_size=6)), max_size=4))
def test_whatever_its_cells_hold_a_row_is_a_structure_or_is_skipped(changes):
    cells = GOOD.replace("good", "other").strip().split(",")
    for column, text in changes:
        cells[column] = text
    found = read(f"{HEADER}{GOOD}{','.join(cells)}\n")
    assert sorted(each.line for each in (*found.structures, *found.skipped)) == [2, 3]


def test_a_quote_that_swallows_cells_does_not_shift_the_rest():
    found = read(YEARLY.format("A").replace("'A',37301800,122153600", "'A,37301800,'122153600'"))
    assert not found.structures and "do not match" in found.skipped[0].reason


def test_a_route_under_a_bridge_is_skipped_and_two_states_may_share_a_number():
    row = YEARLY.format("CREEK").splitlines()[1]
    found = read(f"{YEARLY.format('CREEK')}{row.replace('B,1', 'B,2')}\n41{row[2:]}\n")
    assert [each.name for each in found.structures] == ["007 B", "007 B (OR)"]
    assert "route under" in found.skipped[0].reason


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("0100000BLN0BR0010188000000010710000\n" * 3, "not the one of fixed width"),
        (HEADER.replace("spans", "piers") + GOOD, r'no column for "spans" \(item 45\)'),
        (HEADER.replace(" (m)", "") + GOOD, 'column "length" has no unit'),
        (HEADER.replace("skew", "year built") + GOOD, "two columns for one item"),
        (HEADER, "no rows of data"),
        (HEADER + "a\n" * 200_201, "limit of 100,000 structures"),
    ],
    ids=range(6),
)
def test_a_file_that_cannot_be_an_inventory_is_refused(text, fault):
    with pytest.raises(InputError, match=f"bridges.csv.*{fault}"):
        read(text)


def test_words_give_the_codes_of_the_guide():
    designs = {
        "Girder and Floorbeam System": 3, "Tee Beam": 4, "Box Beam or Girders - Multiple": 5,
        "Box Beam or Girders - Single or Spread": 6, "Frame (except frame culverts)": 7,
        "Truss - Deck": 9, "Truss - Thru": 10, "Arch - Deck": 11, "Arch - Thru": 12,
        "Stayed Girder": 14, "Movable - Lift": 15, "Movable - Bascule": 16, "Movable - Swing": 17,
        "Culvert (includes frame culverts)": 19, "Segmental Box Girder": 21, "Channel Beam": 22,
    }  # fmt: skip
    materials = {
        "Concrete Continuous": 2, "Steel Continuous": 4, "Prestressed Concrete Continuous": 6,
        "Wood or Timber": 7, "Aluminum, Wrought Iron, or Cast Iron": 9, "Other": 0,
    }  # fmt: skip
    assert {words: design_of(words) for words in designs} == designs
    assert {words: material_of(words) for words in materials} == materials
    assert [*map(state_of, ("06", "069", "69", "new york", "Ontario"))] == [
        "CA",
        "CA",
        "MP",
        "NY",
        None,
    ]


def test_a_place_has_its_hemisphere_and_zeros_are_unknown():
    assert place_of("144450000", "13300000", "GU") == (144.75, 13.5)
    assert place_of("170420000", "14180000", "AS") == (-170.7, -14.3)
    assert place_of("11.25", "43.77", None) == (11.25, 43.77)
    assert place_of("0", "0", "AL") is place_of("086990000", "32420000", "AL") is None


@pytest.mark.parametrize(
    ("code", "spans", "span", "classes"),
    [
        (313, 3, 151, (1, 1, 2, 2)), (502, 1, 30, (3, 3, 4, 4)), (104, 3, 9, (5, 6, 7, 7)),
        (205, 2, 30, (10, 8, 11, 9)), (203, 2, 30, (10, 10, 11, 11)),
        (302, 2, 11, (12, 13, 14, 14)), (302, 2, 9, (24, 25, 14, 14)),
        (410, 2, 50, (15, 15, 16, 16)), (402, 2, 9, (26, 27, 16, 16)),
        (501, 4, 12, (17, 18, 19, 19)), (606, 2, 40, (22, 20, 23, 21)),
        (607, 2, 9, (22, 22, 23, 23)), (702, 3, 6, (28, 28, 28, 28)),
    ],
)  # fmt: skip
def test_hazus_classes_on_each_side_of_the_seismic_years(code, spans, span, classes):
    kind = Material(code // 100), Design(code % 100)
    it = Structure("a", 1, 0, *kind, spans, 1e3 * spans * span, 1e3 * span)
    cases = (1989, "OR"), (1974, "CA"), (1990, "OR"), (1975, "CA")
    found = [hazus.class_of(replace(it, built=built, state=state)) for built, state in cases]
    assert found == [f"HWB{number}" for number in classes]


def test_hazus_probabilities_match_another_implementation():
    medians = hazus.medians("HWB17", spans=6, skew=20, plateau=2.5)
    reached = stats.lognorm.cdf(0.761, hazus.DISPERSION, scale=medians)
    assert -np.diff(reached, append=0) == pytest.approx(
        [0.07115, 0.0958, 0.25756, 0.54371], abs=2e-4
    )
    assert hazus.medians("HWB3", spans=1, skew=0, plateau=5) == (0.4, 1.0, 1.2, 1.7)


def shakemap(sa, longitudes=(-122.0, -121.0, -120.0), unit="pctg"):
    rows = (
        f"{east} {north} {sa[i][j]}"
        for j, north in ((1, 38), (0, 37))
        for i, east in enumerate(longitudes)
    )
    fields = (
        f'<grid_field index="{n}" name="{name}" units="{unit}"/>'
        for n, name in enumerate(("LON", "LAT", "PSA10"), start=1)
    )
    body = "".join(fields) + "<grid_data>\n" + "\n".join(rows) + "\n</grid_data>"
    return f'<shakemap_grid xmlns="http://example.org/map">{body}</shakemap_grid>'


SA = [[10, 20], [50, 30], [5, 80]]


@settings(max_examples=10)
@given(st.floats(-122, -120), st.floats(37, 38))
def test_a_shakemap_is_read_between_its_points(east, north):
    found = read_shakemap(Source(Path("grid.xml"), shakemap(SA).encode()))
    expected = interpolate.interpn(
        ([-122, -121, -120], [37, 38]), np.array(SA) / 100, (east, north)
    )
    assert found.at(east, north) == (pytest.approx(expected.item()), None)
    assert found.at(east - 2.1, north) is found.at(east, north + 1.1) is None


def test_a_shakemap_may_cross_the_date_line():
    found = read_shakemap(Source(Path("grid.xml"), shakemap(SA, (179.9, -180, -179.9)).encode()))
    assert found.at(-179.95, 37).at_one_second == pytest.approx(0.275)


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (shakemap(SA)[:-30], "damaged"),
        (shakemap(SA).replace("PSA10", "PGV"), "no PSA10"),
        (shakemap(SA).replace("-120.0 37 5\n", ""), "does not fill"),
        (shakemap(SA).replace("38 80", "38 nan"), "missing"),
        (shakemap(SA, unit="ln(g)"), "not in % g"),
    ],
    ids=range(5),
)
def test_a_bad_shakemap_is_refused(text, fault):
    with pytest.raises(InputError, match=f"grid.xml.*{fault}"):
        read_shakemap(Source(Path("grid.xml"), text.encode()))


def test_balanced_scores_beat_plain_ones_on_a_lognormal_mean():
    assert np.cov(balanced_scores(64, 40, 1).T, bias=True) == pytest.approx(np.eye(40))
    means = [
        np.exp(balanced_scores(64, 12, seed).sum(axis=1) / 12**0.5).mean() for seed in range(20)
    ]
    plain_error = np.sqrt((np.e - 1) * np.e / 64)
    assert np.sqrt(np.mean((np.array(means) - np.exp(0.5)) ** 2)) < plain_error / 2
