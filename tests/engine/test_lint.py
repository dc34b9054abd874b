import json

import pytest

import partcode
from partcode.lint import lint_packs
from tests.support import ACME, rules


def test_a_sound_pack_has_no_problems():
    assert lint_packs(ACME) == (2, [])


@pytest.mark.parametrize(
    ("file", "old", "new", "entry", "words"),
    [
        ("shared/guide.lark", '"T1" |', '"T9" |', "rule preload", "'T9' has no meaning"),
        ("shared/guide.lark", '"H" | "P"', '"H" | accuracy', "rule accuracy", "not recursive"),
        ("shared/guide.lark", "%declare MODEL", "%import common.INT", "grammar", "%import"),
        ("ag.toml", 'when = { interchange = "*" }', 'when = { colour = "*" }', "rules[preload]", "unknown field"),
        ("ag.toml", '["", "T1"]', '["", "T7"]', "rules[preload]", "unknown value 'T7'"),
        ("ag.toml", 'source = "Table 5"', "", "rules[option-pair].source", "is missing"),
        ("ag.toml", "[60, 100]", "[60, 105]", "tables[3], row 1", "off the pitch"),
        ("ag.toml", "[60, 100]", "[60, 140]", "tables[3], row 1", "over the maximum"),
        ("ag.toml", '"AG10C2-R100H"', '"AG10C2R100H"', "examples[AG10C2R100H]", "does not round-trip"),
        ("ag.toml", "45, 70, 76", "45, 49, 76", "tables[1], row 3", "but the shorter"),
        ("ag.toml", "34, 1.5,", "34, 4.5,", "tables[1], row 2", "but the smaller"),
        ("ag.toml", "34, 1.5,", "34,", "tables[1]", "row 1 has 9 cells"),
        ("ag.toml", '"shared/guide.toml"', '"../../outside.toml"', "include", "no file"),
        ("ar.toml", "[20, 8, 800]", "[20, 8, 1800]", "oddities[1]", "excuses nothing"),
        ("ar.toml", "[fields]", "[fields", "TOML", "line"),
        ("pack.toml", "format = 1", "format = 2", "format", "1"),
        ("tables/comparisons.toml", '["AG10"', '["AG11"', "tables[1]", "no model"),
    ],
)
def test_lint_names_the_file_and_the_entry(edited_acme, file, old, new, entry, words):
    folder = edited_acme(file, old, new)
    found = [problem for problem in lint_packs(folder)[1] if words in problem.problem]
    assert (str(folder / file), entry) in [(problem.file, problem.entry) for problem in found]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ('kind = "within"\nends = ["rail_length_mm"]', "other than `field`"),
        ('kind = "two_holes"\nfield = "accuracy"', "is not a number"),
        ('kind = "limit"\nmin = 5\ntimes = 2', "`times` goes with"),
        ('kind = "limit"\nmax = 5\nreserve = 2', "`reserve` goes with"),
        ('kind = "limit"\nmin = "blocks"\nmax = 5', "stands alone"),
        ('kind = "fit"\neach = 5\ntogether = [["seal", "caps"]]', "`together` needs a column"),
        ('kind = "fit"\ntogether = [["seal", "colour"]]', "unknown field"),
        ('kind = "fit"\noutermost = { seal = "X" }', "unknown value"),
    ],
)
def test_a_wrong_rule_on_numbers_is_named(edited_acme, keys, words):
    folder = edited_acme("ag.toml", "[[rules]]", f'[[rules]]\nid = "new"\nsource = "Table 1"\n{keys}\n\n[[rules]]')
    assert any(found.entry == "rules[new]" and words in found.problem for found in lint_packs(folder)[1])


SOUND_FIGURES = {
    "roll_moment_nm": 10, "pitch_moment_knm": 0.008, "yaw_moment_nm": 7, "block_mass_kg": 0.025,
    "rail_height_mm": 7, "rail_mass_kg_per_m": 0.48, "rail_bolt": "M3", "rail_hole_mm": 3.5,
    "counterbore_diameter_mm": 6, "counterbore_radius_mm": 3, "counterbore_depth_mm": 4,
    "rolling_element": "balls", "rating_distance_km": 50,
}  # fmt: skip


def table(**cells):
    columns, row = json.dumps([*cells]), json.dumps([*cells.values()])
    return f'[[tables]]\nsource = "Table 7"\ncolumns = {columns}\nrows = [{row}]\n'


@pytest.fixture
def problems_with(edited_acme):
    """Lints Acme with a fourth table, of sound figures for size 10 but for the changes, and more entries after it."""

    def lint(*entries, **changes):
        added = "\n".join([table(size=10, **SOUND_FIGURES | changes), *entries, "[[rules]]"])
        return [(p.entry, p.problem) for p in lint_packs(edited_acme("ag.toml", "[[rules]]", added))[1]]

    return lint


@pytest.mark.parametrize("changes", [{}, dict.fromkeys(SOUND_FIGURES, "?"), dict.fromkeys(SOUND_FIGURES, "-")])
def test_sound_lost_and_absent_figures_pass(problems_with, changes):
    assert problems_with(**changes) == []


@pytest.mark.parametrize(
    ("column", "cell", "words"),
    [
        ("roll_moment_nm", 0.01, "roll_moment_nm is 0.01, but the static load times the rail's width suggests 3 to"),
        ("pitch_moment_knm", 8, "pitch_moment_nm is 8000, but the static load times the block's length"),
        ("yaw_moment_nm", 70, "yaw_moment_nm is 70, but"),
        ("block_mass_kg", 25, "solid steel of the block's size"),
        ("block_mass_kg", 0.0025, "solid steel of the block's size"),
        ("rail_mass_kg_per_m", 0.048, "solid steel of the rail's section"),
        ("rail_mass_kg_per_m", "0.48", "write a number"),
        ("rail_hole_mm", 6, "not less than the counterbore_diameter_mm of 6"),
        ("counterbore_diameter_mm", 10, "not less than the rail_width_mm of 10"),
        ("counterbore_depth_mm", 7, "not less than the rail_height_mm of 7"),
        ("counterbore_radius_mm", 6, "not twice the counterbore_radius_mm"),
        ("rail_bolt", "M4", "does not suit the rail_hole_mm of 3.5"),
        ("rail_bolt", "M2.5", "does not suit the rail_hole_mm of 3.5"),
        ("rail_bolt", "M3x8", "with no length"),
        ("rail_bolt", 3, "write the thread"),
        ("rolling_element", "ball", "write 'balls' or 'rollers'"),
        ("rating_distance_km", 50_000, "write 50 or 100"),
    ],
)
def test_a_figure_out_of_proportion_is_reported_once_at_its_row(problems_with, column, cell, words):
    found = problems_with(**{column: cell})
    assert [entry for entry, problem in found if words in problem] == ["tables[4], row 1"]


def test_the_figures_of_an_option_are_checked_too(problems_with):
    assert problems_with(table(size=10, seal="U", rail_bolt="M4")) == [
        ("tables[5], row 1", "rail_bolt is M4, which does not suit the rail_hole_mm of 3.5")
    ]


def test_a_rail_bolted_from_below_has_no_counterbore(edited_acme):
    folder = edited_acme("shared/guide.toml", "bottom_seal = ", "rail_from_below = ")
    with (folder / "ag.toml").open("a") as file:
        file.write(table(size=10, counterbore_diameter_mm=6))
    [problem] = lint_packs(folder)[1]
    assert (problem.entry, "bolted from below" in problem.problem) == ("tables[4], row 1", True)


def test_moments_and_mass_do_not_fall_as_the_block_grows(problems_with):
    found = problems_with(
        table(model="AG", size=20, roll_moment_nm=9, block_mass_kg=0.2),
        table(model="AGL", size=20, block_mass_kg=0.19),
    )
    assert sorted(problem for _, problem in found) == [
        "block_mass_kg of AGL 20 is 0.19, but the shorter AG 20 has 0.2",
        "roll_moment_nm of AG 20 is 9, but the smaller AG 10 has 10",
    ]


def test_an_oddity_excuses_only_the_figure_that_it_names(problems_with):
    oddity = '[[oddities]]\nwhen = { size = 10 }\nfigures = ["rail_mass_kg_per_m"]\nreason = "The rail is hollow."'
    found = problems_with(oddity, rail_mass_kg_per_m=0.1, block_mass_kg=1)
    assert [problem.split()[0] for _, problem in found] == ["block_mass_kg"]


def test_a_broken_pack_takes_down_only_its_own_series(edited_acme):
    partcode.add_packs(edited_acme("ag.toml", '["", "T1"]', '["", "T7"]'))
    broken = partcode.validate("AG10C2-R100H")
    assert rules(broken) == ["pack.broken"]
    assert "ag.toml: rules[preload]" in broken.findings[0].message
    assert [partcode.validate(code).verdict for code in ("AR1008", "WHGW25CCZAH")] == ["valid", "valid"]
    assert partcode.equivalents("WHGW25CCZAH")


def test_a_user_adds_a_series_to_a_known_vendor_but_cannot_replace_one(tmp_path):
    folder = tmp_path / "iko"
    (folder / "shared").mkdir(parents=True)
    (folder / "shared" / "ring.lark").write_text((ACME / "shared" / "ring.lark").read_text())
    (folder / "ar.toml").write_text((ACME / "ar.toml").read_text())
    (folder / "lwe.toml").write_text((ACME / "ar.toml").read_text().replace('name = "AR"', 'name = "LWE"'))
    partcode.add_packs(tmp_path)
    assert partcode.parse("AR1008").vendor == "iko"
    assert [problem.problem for problem in lint_packs(tmp_path)[1]] == ["iko already has a series LWE"]


def test_a_folder_without_packs_is_refused(tmp_path):
    with pytest.raises(partcode.PackError, match="holds no pack"):
        partcode.add_packs(tmp_path)
