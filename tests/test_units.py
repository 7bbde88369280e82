import pytest

from seiscorr import units as u
from seiscorr.errors import InputError
from seiscorr.spellings import expression

LBF, KGF = 4.4482216152605, 9.80665


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("30 N/mm2", u.STRESS, 30),
        ("30 N/mm²", u.STRESS, 30),
        ("30 Mpa", u.STRESS, 30),
        ("30MPA", u.STRESS, 30),
        ("60 ksi", u.STRESS, 60e3 * LBF / 25.4**2),
        ("60,000.0 psi", u.STRESS, 60e3 * LBF / 25.4**2),
        ("2 kips", u.FORCE, 2000 * LBF),
        ("2 lb", u.FORCE, 2 * LBF),
        ("5 276 KN", u.FORCE, 5276e3),
        ("\u22125\u00a0kN", u.FORCE, -5e3),
        ("1 kip-ft", u.MOMENT, 1000 * LBF * 304.8),
        ("1 kN·m", u.MOMENT, 1e6),
        ("1 kNm", u.MOMENT, 1e6),
        ("1 kN.m", u.MOMENT, 1e6),
        ("1 µA/cm²", u.CURRENT_DENSITY, 1),
        ("1 uA/cm2", u.CURRENT_DENSITY, 1),
        ("10 mA/m^2", u.CURRENT_DENSITY, 1),
        ("12 °C", u.TEMPERATURE, 285.15),
        ("12 degC", u.TEMPERATURE, 285.15),
        ("50 °F", u.TEMPERATURE, 283.15),
        ("54 °F", u.TEMPERATURE, 273.15 + 22 / 1.8),
        ("9 °F", u.TEMPERATURE_DIFFERENCE, 5),
        ("5 °C", u.TEMPERATURE_DIFFERENCE, 5),
        ("18 ft 6 in", u.LENGTH, 5638.8),
        ("18'-6\"", u.LENGTH, 5638.8),
        ("1 1/2 in", u.LENGTH, 38.1),
        ("1½ in.", u.LENGTH, 38.1),
        ("2,5 cm", u.LENGTH, 25),
        ("#8", u.LENGTH, 25.4),
        ("No. 5", u.LENGTH, 15.875),
        ("#25M", u.LENGTH, 25.4),
        ("5 %", u.RATIO, 0.05),
        ("0,636 g", u.ACCELERATION, 0.636),
        ("9.80665 m/s2", u.ACCELERATION, 1),
        ("3.6 g/cm3", u.DENSITY, 3.6),
        ("1e-12 m2/s", u.DIFFUSIVITY, 31.5576),
        ("18 months", u.YEARS, 1.5),
        ("18 MONTHS", u.YEARS, 1.5),
        ("18 mo", u.YEARS, 1.5),
        ("1 DAY", u.YEARS, 1 / 365.25),
        ("2 Inches", u.LENGTH, 50.8),
        ("20 MS", u.PERIOD, 0.02),
        ("26 MV", u.VOLTAGE, 26),
        ("2 Mohm", u.RESISTANCE, 2e6),
        ("2 OHMS", u.RESISTANCE, 2),
        ("1 LB/YD3", u.CONCENTRATION, 0.45359237 / 0.9144**3),
        ("0.002 1/yr", u.PER_YEAR, 0.002),
        (50, u.YEARS, 50),
        *((name, u.BAR_SIZE, 25) for name in ("D25", "Ø25", "ø 25", "φ25", "⌀25 mm", "25Ø")),
        *((name, u.BAR_SIZE, 25) for name in ("T25", "H25", "N25", "HA 25", "25 mm dia.")),
        *((name, u.BAR_SIZE, 25.4) for name in ("#8", "#25", "#25M", "Nº 8", 'Ø1"', "0.0254 M")),
        ("25M", u.BAR_SIZE, 25.2),
        ("10 M", u.BAR_SIZE, 11.3),
        ("Ø12,5", u.BAR_SIZE, 12.5),
        ("Ø 3/8 in", u.BAR_SIZE, 9.525),
        ("25M", u.LENGTH, 25_000),
        ("21'-4''", u.LENGTH, 6502.4),
        ("12 mils", u.LENGTH, 0.3048),
        ("660 мм", u.LENGTH, 660),
        ("2 sq in", u.AREA, 2 * 25.4**2),
        ("2 sq. ft.", u.AREA, 2 * 304.8**2),
        ("280 kg/cm2", u.STRESS, 2.8 * KGF),
        ("280 kgf/cm²", u.STRESS, 2.8 * KGF),
        ("250 daN/cm2", u.STRESS, 25),
        ("4000 lb per square inch", u.STRESS, 4000 * LBF / 25.4**2),
        *((f"265 {unit}", u.FORCE, 265e3 * KGF) for unit in ("tonf", "tf", "t", "tonnes", "Mp")),
        ("265 tonne-force", u.FORCE, 265e3 * KGF),
        ("2 short tons", u.FORCE, 4000 * LBF),
        *((f"3 {unit}", u.MOMENT, 3e6 * KGF) for unit in ("tonf-m", "tf·m", "t.m", "Tm")),
        ("2 in.-lb", u.MOMENT, 2 * 25.4 * LBF),
        ("2 t/m", u.LINE_LOAD, 2 * KGF),
        ("2.4 t/m3", u.DENSITY, 2.4),
        ("2.4 short ton/m3", u.DENSITY, 2.4 * 0.90718474),
        ("77 kN/m3", u.DENSITY, 77 / KGF),
        ("1.2 lb/cy", u.CONCENTRATION, 1.2 * 0.45359237 / 0.9144**3),
        ("1.2 lbs/cu. yd.", u.CONCENTRATION, 1.2 * 0.45359237 / 0.9144**3),
        ("11.6 µm/yr", u.CURRENT_DENSITY, 1),
        ("0.0116 mm/a", u.CURRENT_DENSITY, 1),
        ("1 mpy", u.CURRENT_DENSITY, 25.4 / 11.6),
        ("0.01 A/m2", u.CURRENT_DENSITY, 1),
        *((f"10 {unit}", u.RESISTIVITY, 100) for unit in ("kΩcm", "kΩ·cm", "kohm-cm", "KOhmcm")),
        ("100 Ωm", u.RESISTIVITY, 100),
        ("50 kΩcm²", u.POLARISATION_RESISTANCE, 50),
        *(
            (f"{number} m²/s", u.DIFFUSIVITY, 31.5576)
            for number in ("1×10⁻¹²", "1,0 x 10^-12", "1·10^(−12)", "1x10-12", "10⁻¹²")
        ),
        *(
            (f"4 mm{per}", u.CARBONATION_RATE, 4)
            for per in ("/√year", "/sqrt(yr)", "/a^(1/2)", "/year½", "·yr^-0,5", "/y0.5")
        ),
        ("40 %g", u.ACCELERATION, 0.4),
    ],
)
def test_units_as_people_type_them(text, kind, expected):
    assert u.to_internal(text, kind) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "kind", "cause"),
    [
        ("1,250 mm", u.LENGTH, "thousands or decimals"),
        (660, u.LENGTH, "no unit"),
        ("30 kN", u.STRESS, "not a unit of stress"),
        ("5 g", u.FORCE, "not a unit of force"),
        ("10³ kN", u.FORCE, "not a unit of force"),
        ("18 ft 1", u.LENGTH, "not a unit of length"),
        ("2 MOHM", u.RESISTANCE, "not a unit of resistance"),
        ("#12", u.LENGTH, "not a bar size"),
        ("40M", u.BAR_SIZE, "not a Canadian bar"),
        *((text, u.BAR_SIZE, "size alone") for text in ("12T25", "8-#8", "12-25M", "#4 @ 12 in")),
        ("Ø12/15 cm", u.BAR_SIZE, "size alone"),
        ("2.4 ton/m3", u.DENSITY, "ambiguous"),
        ("265 Tons", u.FORCE, "ambiguous"),
        ("30 ton-m", u.MOMENT, "ambiguous"),
        ("1 mm", u.CURRENT_DENSITY, "not a unit of current density"),
        ("1x1012 m2/s", u.DIFFUSIVITY, "not a unit"),
        ("1×10^999 mm", u.LENGTH, "finite"),
        ("9**9**9**9 mm", u.LENGTH, "not a unit"),
        ("1e999 mm", u.LENGTH, "finite"),
        (float("nan"), u.RATIO, "not a plain number"),
        (True, u.RATIO, "expected"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_named(text, kind, cause):
    with pytest.raises(InputError, match=cause):
        u.to_internal(text, kind)


@pytest.mark.parametrize(
    ("target", "unit"), [(target, unit) for target, units in u._USUAL.items() for unit in units]
)
def test_a_usual_unit_has_the_size_that_pint_gives_it(target, unit):
    by_pint = u._registry().Quantity(expression(unit, {})).m_as(expression(target, {}))
    assert u._USUAL[target][unit] == pytest.approx(by_pint, rel=1e-14)


@pytest.mark.parametrize("scale", u._DEGREES)
def test_a_temperature_scale_is_pints(scale):
    degree, zero = u._DEGREES[scale]
    for degrees in (0, 100):
        by_pint = u._registry().Quantity(degrees, scale).m_as("kelvin")
        assert degrees * degree + zero == pytest.approx(by_pint, rel=1e-14)
