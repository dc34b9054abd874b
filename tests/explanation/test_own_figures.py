import pytest

import partcode
from partcode.catalogue.library import library

WITHHELD = "no reliable figure"


@pytest.mark.parametrize(
    ("code", "figure", "value"),
    [
        ("WRG6300", "dynamic_load_n", 42100),
        ("WRG6300-20", "dynamic_load_n", 42100),
        ("RS35RNSS2G1-1000LH", "block_length_mm", 118.3),
        ("H25FNZZ2-400L", "block_length_mm", 89.2),
        ("HGW25CCZAH+E2", "block_length_mm", 100),
        ("HGW25CCZAH+ZZ/E2", "block_length_mm", 104),
        ("LWE25C1R640/V", "block_length_mm", 91),
        ("LWE25C2R640/VV", "block_length_mm", 91),
        ("LWE25C2R640/JR", "block_length_mm", 83),
        ("LRX35C2R640H/HP", "hole_pitch_mm", 40),
        ("ML9C1R160H/HB", "static_load_n", 2340),
        ("LWL9C1R160H/M3", "rail_bolt", "M3"),
        ("LWL9C1R160H/M3", "counterbore_diameter_mm", 6),
        ("SHS25C2QZUU+1000L", "block_length_mm", 114.4),
        ("SHS25C2QZKKHH+1000L", "block_length_mm", 141.6),
        ("HGW25CCZAH+SS", "max_block_length_mm", 85),
        ("HGW25CCZAH+SS/E2", "block_length_mm", 100),
        ("2RSR3M+80LM", "block_length_mm", 12),
        ("2RSR2N+80LM", "block_mass_kg", 0.0008),
        ("H25FN...S", "dynamic_load_n", 25800),
        ("LWE25…SL", "max_length_mm", 1200),
        # A bare model has not yet chosen to go without seals.
        ("SHS25C", "block_length_mm", 92),
        ("RS35RN", "block_length_mm", 118.3),
    ],
)
def test_a_figure_that_is_printed_for_the_code_is_shown(code, figure, value):
    assert getattr(partcode.explain(code).specs, figure) == value


@pytest.mark.parametrize(
    ("code", "labels"),
    [
        ("WRG6300-10", {"dynamic load", "static load", "max stroke", "mass"}),
        ("CRG2050-61-5", {"rotation range"}),
        ("WVR1-40/50Hx10Z", {"max stroke"}),
        ("H25FNUU2-400LA", {"mass of the rail"}),
        ("H25FNUU2N-400L", {"mass of one block"}),
        ("SHS25C2SS+1000LK", {"mass of the rail"}),
        ("SHS25C2SS+1000LGC", {"counterbore diameter", "counterbore depth"}),
        ("LWE25C2R640/BS", {"mass of one block"}),
        ("2RSR3MUU+80LM", {"block length", "mass of one block"}),
        ("TS25-2BCS1050", {"block length"}),
        ("HGW25CCZAH+SE", {"block length", "max block length", "mass of one block"}),
        ("HGW25CCZAH+SH/E2", {"block length", "max block length", "mass of one block"}),
        ("WHGW25CCZAH+E2", {"block length", "max block length", "mass of one block"}),
        *(
            (code, {"block length", "mass of one block"})
            for code in (
                *("RS35RNZZ2G1-1000LH", "H25FN2-400L", "SHS25C2+1000L", "SHS25C2UUHH+1000L", "NR75R2QZSS+1000L"),
                *("LWE25C2R640/V", "LWE25C2R640/VVZZ", "LWE25C1HS2/JR", "LWE25C1HS2/VR", "CGW25CC2R1000ZAH+CS"),
            )
        ),
    ],
)
def test_just_the_figures_that_an_option_changes_are_withheld(code, labels):
    assert {label for label, text in partcode.explain(code).figures if text == WITHHELD} == labels


def test_the_holes_of_a_special_rail_are_not_counted():
    assert partcode.explain("HGR25R1000H").rail.holes == 17
    assert partcode.explain("HGR25R1000EH").rail is None


def test_a_withheld_length_is_still_the_least_that_a_block_needs():
    assert partcode.validate("HGW25CC2R400ZAH+SE").verdict == "valid"
    assert partcode.validate("HGW25CC5R400ZAH+SE").verdict == "invalid"


def test_a_loose_part_has_no_figures_of_the_other_part():
    block, model, rail = (dict(partcode.explain(code).figures) for code in ("HGW25CCZAH", "HGW25CC", "LRX35R640HS2"))
    assert model.keys() - block.keys() >= {"rail bolt", "mass of the rail", "longest in one piece"}
    assert block["rail width"] == "23 mm"
    assert "dynamic load rated for" not in rail


def test_every_changed_figure_is_one_that_some_table_has():
    series = list(library().sound_series())
    known = {
        name for one in series for table in one.tables for row in table.rows + table.variants for name in row.figures
    }
    assert {name for one in series for entry, _ in one.changes for name in entry.figures} <= known
