"""Section files, geometry and laws, against hand calculations."""

import pickle
import tomllib
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from seiscorr.errors import InputError
from seiscorr.fiber import Damage, Jacket, Shell, Status, parse_section, solve
from seiscorr.member import concrete_jacket
from seiscorr.notes import collecting
from seiscorr.probability.tree import doubts, realise

FILES = sorted((Path(__file__).parents[2] / "sections").glob("*.toml"))
STEEL = {"diameter": "25 mm", "yield_strength": "420 MPa"}
TIES = {"diameter": "10 mm", "spacing": "100 mm", "yield_strength": "400 MPa"}
COMMON = {"cover_to_ties": "45 mm", "concrete": {"strength": "30 MPa"}, "ties": TIES}
CIRCLE = COMMON | {"shape": "circular", "diameter": "700 mm", "bars": STEEL | {"count": 12}}
SIZES = {"width": "500 mm", "depth": "900 mm"}
RECTANGLE = (
    COMMON | SIZES | {"shape": "rectangular", "bars": STEEL | {"per_width": 3, "per_depth": 5}}
)
OBLONG = COMMON | SIZES | {"shape": "oblong", "bars": STEEL | {"per_end": 7, "per_side": 2}}


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_shipped_files_are_valid_and_raise_no_doubt(path):
    section = parse_section(tomllib.loads(path.read_text(encoding="utf-8")))
    assert list(doubts(section)) == []
    assert solve(section.aged(), 1e6).status.item() == Status.SOLVED


@pytest.mark.parametrize(
    ("table", "area", "about_z", "about_y"),
    [
        (CIRCLE, np.pi * 350**2, np.pi * 350**4 / 4, np.pi * 350**4 / 4),
        (
            CIRCLE | {"wall_thickness": "150 mm"},
            np.pi * (350**2 - 200**2),
            *[np.pi * (350**4 - 200**4) / 4] * 2,
        ),
        (RECTANGLE, 500 * 900, 500 * 900**3 / 12, 900 * 500**3 / 12),
        (RECTANGLE | {"bend_along": "width"}, 500 * 900, 900 * 500**3 / 12, 500 * 900**3 / 12),
        (
            OBLONG,
            500 * 400 + np.pi * 250**2,
            500 * 400**3 / 12 + np.pi * 250**2 * (250**2 / 4 + 200**2) + 8 / 3 * 200 * 250**3,
            400 * 500**3 / 12 + np.pi * 250**4 / 4,
        ),
    ],
)
def test_fibers_have_the_area_and_second_moments_of_the_shape(table, area, about_z, about_y):
    zones = parse_section(table).aged(Damage(faces=("left", "top"))).fibers().concrete
    y, z, a = (np.concatenate([getattr(zone, n) for zone in zones]) for n in ("y", "z", "area"))
    assert a.sum() == approx(area, rel=1e-12)
    assert [a @ y, a @ z] == approx([0, 0], abs=1e-3)
    assert [a @ y**2, a @ z**2] == approx([about_z, about_y], rel=0.012)


def test_covers_spacing_and_faces():
    section = parse_section(RECTANGLE)
    assert (section.tie_cover.item(), section.bar_cover.item(), section.bar_count) == (45, 55, 12)
    assert section.bar_spacing.item() == approx(2 * (365 + 765) / 12)
    assert [section.exposed_bars([face]).sum() for face in section.faces] == [3, 3, 5, 5]
    nested = parse_section(
        CIRCLE | {"bars": CIRCLE["bars"] | {"inner": [{"count": 6, "inset": "90 mm"}]}}
    )
    assert nested.exposed_bars().tolist() == [True] * 12 + [False] * 6
    with pytest.raises(InputError, match='did you mean "left"'):
        section.exposed_bars(["lfet"])


@pytest.mark.parametrize("table", [CIRCLE, RECTANGLE, OBLONG])
@pytest.mark.parametrize("bend_along", ["depth", "width"])
def test_softened_cover_and_exposed_bars_lie_on_the_same_side(table, bend_along):
    section = parse_section(table | {"bend_along": bend_along})
    for face in section.faces:
        exposed = section.exposed_bars([face])
        fibers = section.aged(Damage(cover_factor=0.5, faces=(face,))).fibers()
        cover = next(zone for zone in fibers.concrete if zone.name == "cover")
        towards = np.array([cover.area @ cover.y, cover.area @ cover.z])
        bars = np.array([fibers.bars.y[exposed].mean(), fibers.bars.z[exposed].mean()])
        assert towards @ bars == approx(np.linalg.norm(towards) * np.linalg.norm(bars))


def test_mander_spiral_by_hand():
    # ds = 600; ρs = 4·78.54/(600·100) = 0.005236; ρcc = 0.020833; ke = 0.925/0.979167 = 0.94468;
    # f'l = 0.98927; f'cc = 30·(2.254·√1.26183 − 0.065951 − 1.254) = 36.360.
    sections = parse_section(CIRCLE | {"ties": TIES | {"kind": "spiral"}}).aged()
    assert sections.confined_strength.item() == approx(36.360, abs=0.002)
    assert sections.zones[0].law.peak_strain.item() == approx(0.00412, abs=1e-6)
    assert sections.ultimate_strain.item() == approx(0.011258, abs=1e-6)


def test_mander_rectangle_by_hand():
    # Core 400 × 800; ρs = 0.7854·(3/400 + 5/800) = 0.010799; Σw'² = 4·157.5² + 8·166.25² = 320,338;
    # ke = 0.83316·0.8875·0.94375/0.98159 = 0.71092; f'l = 1.5355; f'cc = 39.501.
    sections = parse_section(RECTANGLE | {"ties": TIES | {"legs": 3, "cross_legs": 5}}).aged()
    assert sections.confined_strength.item() == approx(39.501, abs=0.003)


def test_kent_park_by_hand():
    # K = 1.06981; Z = 0.5/(0.0034925 + 0.0096990 − 0.0021396) = 45.241.
    sections = parse_section(CIRCLE | {"concrete": {"model": "kent-park", "strength": "30 MPa"}})
    law = sections.aged().fibers().concrete[0].law
    assert law.strength == approx(32.094, abs=0.001)
    assert 0.8 / (law.residual_strain - law.peak_strain) == approx(45.241, abs=0.01)


@pytest.mark.parametrize("model", ["mander", "kent-park", "guo-2011"])
def test_losing_the_ties_leaves_plain_concrete(model):
    section = parse_section(CIRCLE | {"concrete": {"model": model, "strength": "25 MPa"}})
    sections = section.aged(Damage(tie_loss=np.array([0, 0.5, 1])))
    assert (np.diff(sections.confined_strength) < 0).all()
    assert sections.confined_strength[0, -1] == approx(25)
    assert sections.ultimate_strain[0, -1] == approx(0.004, rel=0.07)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"cover": "50 mm"}, "cover_to_bars or cover_to_ties"),
        ({"cover_to_bars": "50 mm"}, "keep one of them"),
        ({"cover_to_ties": None, "cover_to_bars": "8 mm"}, "ties stick out"),
        ({"cover_to_ties": "400 mm"}, "no room"),
        ({"bars": STEEL | {"count": 100}}, "do not fit: bars .* overlap"),
        ({"bars": STEEL | {"per_width": 4}}, "not for circular sections; give count"),
        ({"bars": STEEL}, "bars.count: missing"),
        ({"bars": STEEL | {"placed": [{"y": "250 mm", "z": "250 mm"}]}}, "outside the ties"),
        (
            {"bars": STEEL | {"count": 8, "inner": [{"count": 2, "inset": "2 m"}]}},
            "past the centre",
        ),
        ({"bars": STEEL | {"count": 8, "ultimate_strength": "300 MPa"}}, "below yield_strength"),
        ({"wall_thickness": "70 mm"}, "into the void"),
        ({"wall_thickness": "350 mm"}, "leaves no void"),
        ({"ties": TIES | {"legs": 4}}, "only rectangular"),
        ({"shape": "circle"}, 'did you mean "circular"'),
    ],
)
def test_a_fault_gets_one_message(change, message):
    with pytest.raises(InputError, match=message) as caught:
        parse_section(CIRCLE | change)
    assert len(caught.value.faults) == 1


def test_a_misfit_is_reported_along_with_other_faults():
    faulty = {"bars": STEEL | {"count": 100}, "concrete": {"strength": 30}}
    with pytest.raises(InputError, match=r"(?s)no unit.*do not fit"):
        parse_section(CIRCLE | faulty)


def test_impossible_lives_are_clipped_and_counted():
    random = {"distribution": "normal", "mean": "45 mm", "cov": 0.3}
    section = parse_section(CIRCLE | {"cover_to_ties": random, "wall_thickness": "200 mm"})
    section = realise(section, {"cover_to_ties": np.array([45.0, 250.0, 900.0])}, lives=3)
    with collecting() as notes:
        capacity = solve(section.aged(), 1e6)
    assert list(notes.values()) == [2]
    assert (capacity.peak_moment > 0).all()


def test_a_batch_can_be_pickled_and_picked_from():
    loss = np.linspace(0, 0.5, 6).reshape(2, 3, 1)
    shell = Shell(np.array([0, 0, 100]), 40, bar_count=10, bar_diameter=20)
    sections = parse_section(RECTANGLE).aged(Damage(bar_loss=loss), Jacket(shell=shell))
    taken = pickle.loads(pickle.dumps(sections)).take([1, 0], [2, 1])
    assert taken.shape == (2, 1)
    assert taken.depth.ravel().tolist() == [1100, 900]
    steel = np.pi / 4 * np.array([0.5 * 12 * 25**2 + 10 * 20**2, 0.9 * 12 * 25**2])
    assert taken.steel_ratio.ravel() == approx(steel / [1100 * 700, 900 * 500])


def test_damage_of_the_wrong_shape_or_not_a_number_is_refused():
    with pytest.raises(InputError, match="length 1 or 12"):
        parse_section(CIRCLE).aged(Damage(bar_loss=np.zeros((1, 51))))
    with pytest.raises(InputError, match="finite"):
        parse_section(CIRCLE).aged(Damage(cover_factor=np.nan))


@pytest.mark.parametrize(
    ("effects", "message"),
    [
        ({"damage": Damage(cover_factor=-0.5)}, "cover_factor is -0.5"),
        ({"damage": Damage(tie_loss=np.zeros(3), cover_factor=np.ones(4))}, "lives, years"),
        ({"damage": Damage(tie_loss=np.zeros((2, 3, 1)))}, "lives, years"),
        ({"jacket": Jacket(pressure=-1)}, "pressure is -1"),
        ({"jacket": Jacket(shell=Shell(-100, 30))}, "thickness is -100"),
    ],
)
def test_impossible_damage_and_jackets_are_refused(effects, message):
    with pytest.raises(InputError, match=message):
        parse_section(CIRCLE).aged(**effects)


def test_a_percentage_in_place_of_a_fraction_is_noted():
    with collecting() as notes:
        parse_section(CIRCLE).aged(Damage(bar_loss=20, tie_loss=1, bar_strength=1.1))
    assert list(map(str, notes)) == [
        "Damage.bar_loss is a fraction, so values above 1 were taken as 1"
    ]


@pytest.mark.parametrize(
    ("table", "thickness", "axial"),
    [(CIRCLE, 300, 5.5e6), (RECTANGLE, 250, 4e6), (OBLONG, 250, 5e6), (OBLONG, 300, 5.5e6)],
)
def test_the_default_mesh_finds_where_a_core_crushes_inside_a_shell(table, thickness, axial):
    """The neutral axis ends near the core's edge, where thick strips put these 15 to 32 % out."""
    default, fine = (
        realise(parse_section(table | {"mesh": mesh})) for mesh in ({}, {"strips": 300})
    )
    steel = {"bar_count": 16, "bar_diameter": 25, "tie_diameter": 16, "yield_strength": 420}
    spacing = 100 if thickness == 300 else 75
    jacket = concrete_jacket(default, thickness, 35, cover_to_ties=40, tie_spacing=spacing, **steel)
    ours, right = (solve(each.aged(None, jacket.jacket), axial) for each in (default, fine))
    assert ours.ultimate_curvature == approx(right.ultimate_curvature, rel=0.015)
    assert ours.peak_moment == approx(right.peak_moment, rel=0.005)
