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
