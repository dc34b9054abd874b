"""A wrong axis is refused by name."""

import pickle
import re

import pytest

import partcode
from tests.sizing.axes import TABLE, table

MOVE = TABLE["move"]
TOML = "rails =\u00a01  # eine Schiene, für Ø 20\nblocks_per_rail = 1\n[[masses]]\nkg = 50\nat_mm = [0, 0, 60]\n"


def mass(**changes):
    return table(masses=[{"kg": 1, "at_mm": [0, 0, 0]}, {"kg": 1, "at_mm": [0, 0, 0]} | changes])


@pytest.mark.parametrize(
    ("axis", "field", "words"),
    [
        (table(rail_spacing_mm=None, rail_spacing_m=0.3), "rail_spacing_m", "Did you mean rail_spacing_mm?"),
        (table(stroke_mm=500), "stroke_mm", "Did you mean stroke_mm in move?"),
        (table(move={"stroke_mm": 500, "speed_mm_s": 900}), "move.speed_mm_s", "Did you mean speed_m_s?"),
        (table(move=MOVE | {"load_factor": 2}), "move.load_factor", "at the top"),
        (table(masses=[{"mass_kg": 5, "at_mm": [0, 0, 0]}]), "masses[1].mass_kg", "Did you mean kg?"),
        (table(colour="red"), "colour", "The keys are rails, "),
        (mass(kg="120 kg"), "masses[2].kg", "with no unit or quotes, not the text '120 kg'"),
        (mass(kg=float("nan")), "masses[2].kg", "finite"),
        (mass(kg=True), "masses[2].kg", "not true"),
        (mass(kg=-1), "masses[2].kg", "above 0"),
        (mass(kg=10**400), "masses[2].kg", "18 digits"),
        (mass(at_mm=[0, float("inf"), 0]), "masses[2].at_mm", "finite"),
        (mass(at_mm=[0, 0]), "masses[2].at_mm", "[x, y, z]"),
        (mass(only="up"), "masses[2].only", "'forward' or 'back'"),
        (table(masses=TABLE["masses"] * 51), "masses", "more than 50"),
        (table(masses=TABLE["masses"][0]), "masses", "list of tables"),
        (table(masses=None), "masses", "loads no block"),
        (table(mounting="vertical", masses=[{"kg": 9, "at_mm": [0, 0, 0]}]), "masses", "the drive takes all"),
        (table(rails=3), "rails", "at most 2"),
        (table(rails=None), "rails", "is missing"),
        (table(blocks_per_rail=1.5), "blocks_per_rail", "whole number"),
        (table(rail_spacing_mm=None), "rail_spacing_mm", "two rails"),
        (table(block_spacing_mm=None), "block_spacing_mm", "is missing"),
        (table(block_spacing_mm=80), "block_spacing_mm", "84 mm long"),
        (table(rail_spacing_mm=47), "rail_spacing_mm", "48 mm wide"),
        (table(mounting="ceiling"), "mounting", "'inverted'"),
        (table(mounting="wall", gravity=[0, 0, -1]), "gravity", "one of the two"),
        (table(gravity=[0, 0, -9.8]), "gravity", "unit vector"),
        (table(drive_at_mm=[0, 0, 20]), "drive_at_mm", "[y, z]"),
        (table(load_factor=0.9), "load_factor", "at least 1"),
        (table(contact_factor=1.1), "contact_factor", "at most 1"),
        (table(move={"speed_m_s": 1}), "move.stroke_mm", "is missing"),
        (table(move={"stroke_mm": 500, "brake_s": 0.1}), "move.speed_m_s", "need the top speed"),
        (table(move=MOVE | {"accelerate_s": 1}), "move.stroke_mm", "take 550 mm"),
        (table(move=MOVE | {"cycles_per_min": 53}), "move.cycles_per_min", "a minute holds 50"),
        (table(required={"life_km": 1, "life_h": 1}), "required.life_h", "one of the two"),
        (table(required={"life_h": 1}, move=None), "move.cycles_per_min", "life_h needs it"),
        (table(required={}), "required", "is empty"),
        (table(ratings={"dynamic_load_kn": 20}), "ratings.dynamic_load_kn", "Did you mean dynamic_load_n?"),
        ([TABLE], "axis", "not a list"),
    ],
)
def test_a_fault_names_its_key(axis, field, words):
    with pytest.raises(partcode.AxisError, match=re.escape(words)) as caught:
        partcode.life("HGH25CA", axis)
    assert pickle.loads(pickle.dumps(caught.value)).field == field
    assert field in str(caught.value) or "loads no block" in str(caught.value)


def test_moves_at_the_edge_are_possible():
    no_steady_phase = table(move={"stroke_mm": 100, "speed_m_s": 1, "accelerate_s": 0.1, "brake_s": 0.1})
    assert [phase.distance_mm for phase in partcode.life("HGH25CA", no_steady_phase).blocks[0].phases] == [
        50,
        0,
        50,
    ] * 2
    assert partcode.life("HGH25CA", table(move=MOVE | {"cycles_per_min": 52})).life_h


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_file_reads_as_editors_save_it(tmp_path, encoding, line_end):
    (path := tmp_path / "axis.toml").write_bytes(TOML.replace("\n", line_end).encode(encoding))
    assert partcode.life("HGH25CA", path).blocks[0].mean_load_n == pytest.approx(490)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (None, "cannot be read"),
        ("rails = 1,5", "line 1.*'rails = 1,5'"),
        ("#" * 100_001, "larger than"),
        ("a=" + "[" * 9999, "not TOML"),
    ],
    ids=["missing", "comma", "large", "deep"],
)
def test_an_unreadable_file_is_named(tmp_path, content, words):
    path = tmp_path / "axis.toml"
    if content:
        path.write_text(content)
    with pytest.raises(partcode.AxisError, match=rf"axis\.toml.*{words}"):
        partcode.life("HGH25CA", str(path))
