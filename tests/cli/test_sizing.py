import json

import pytest

import partcode
from tests.sizing.axes import TABLE
from tests.support import PROFILE

LAYOUT = "--rails 2 --blocks 2 --rail-spacing 300 --block-spacing 250 --mass 120@40,-30,130"
MOVE = "--stroke 500 --speed 1 --accelerate 0.1 --brake 0.1 --cycles-per-min 12"
FLAGS = f"{LAYOUT} {MOVE} --life-km 20000 --static-safety 3".split()


def test_flags_give_the_same_axis_as_its_keys(run):
    more = ["--force", "-500,0,80@1,2,3", "--drive-at", "0,20", "--mounting", "wall", "--format", "jsonl"]
    axis = TABLE | {"forces": [{"n": [-500, 0, 80], "at_mm": [1, 2, 3]}], "drive_at_mm": [0, 20], "mounting": "wall"}
    result = run("life", "HGH25CA", *FLAGS, *more)
    assert json.loads(result.stdout) == partcode.life("HGH25CA", axis).model_dump(mode="json")


def test_a_flag_replaces_the_value_of_the_file_and_its_rival(run, tmp_path):
    text = "rails = 1\nblocks_per_rail = 1\ngravity = [0, 0, 1]\nmasses = [{ kg = 9, at_mm = [0, 0, 0] }]\n"
    (path := tmp_path / "axis.toml").write_text(text)
    result = run("life", "HGH25CA", path, "--mounting", "wall", "--mass", "50")
    assert "wall" in result.stdout and "50 kg" in result.stdout and "9 kg" not in result.stdout
    assert "acts at 0,0,0" in result.stderr


@pytest.mark.parametrize(
    ("code", "more", "status", "words"),
    [
        ("HGH25CA", [], 0, "meets the requirement"),
        ("MGN12H", [], 1, "falls short"),
        ("HGH25CA", ["--block-spacing", "90"], 3, "in doubt"),
        ("HSR25A", ["--profile", PROFILE], 3, "not in the range on offer"),
        ("LM20UU", [], 2, "covers only"),
        ("HGH25CA", ["--speed", "nan"], 2, "move.speed_m_s must be a finite number"),
        ("HGH25CA", ["--speed", "9"], 2, "See --stroke."),
        ("HGH25CA", ["--mass", "4,5"], 2, "--mass takes KG@X,Y,Z"),
        ("HGH25CA", ["--drive-at", "1,2@3"], 2, "--drive-at takes Y,Z"),
    ],
)
def test_life_exits_by_its_outcome(run, code, more, status, words):
    result = run("life", code, *FLAGS, *more)
    assert result.exit_code == status and words in result.output


def test_select_keeps_to_a_profile_in_both_formats(run):
    expected = partcode.select(TABLE, profile=PROFILE)
    lines = run("select", *FLAGS, "--profile", PROFILE, "--format", "jsonl").stdout.splitlines()
    assert [*map(json.loads, lines)] == [each.model_dump(mode="json") for each in expected] != []
    text = run("select", *FLAGS, "--profile", PROFILE, "--details").stdout
    assert all(text.count(each.code) == 2 for each in expected) and "hole pitch" in " ".join(text.split())


def test_select_says_why_it_has_nothing(run):
    result = run("select", *FLAGS, "--vendor", "wodtop", "--max-height", "5")
    assert (result.exit_code, result.stdout) == (1, "") and "max_height_mm" in result.stderr
    assert "See --life-km" in run("select", *LAYOUT.split()).stderr
    assert "Give an axis" in run("select").stderr
