"""What a life says beside its figures, and when there is none."""

import pickle

import pytest

import partcode
from tests.sizing.axes import TABLE, table
from tests.sizing.test_method import example

HEAVY = [{"kg": 5000, "at_mm": [0, 0, 50]}]
FAST = {"stroke_mm": 2000, "speed_m_s": 2.5, "accelerate_s": 0.3, "brake_s": 0.3}


def warnings(result):
    return {warning.rule: warning.message for warning in result.warnings}


def test_a_plain_result_has_no_warning_and_states_its_grounds():
    result = partcode.life("HGH25CA", table(load_factor=1.5))
    assert (result.warnings, result.meets_required, result.verdict) == ((), True, "incomplete")
    assert result.defaults == ('mounting = "horizontal"', "drive_at_mm = [0, 0]", "contact_factor = 1")
    assert all(word in " ".join(result.assumptions) for word in ("fatigue", "90%", "crashes", "Preload"))
    assert any("1-5-3" in source for source in result.sources) and any("2-1-13" in source for source in result.sources)
    assert pickle.loads(pickle.dumps(result)) == result == partcode.Life.model_validate_json(result.model_dump_json())


def test_a_requirement_that_is_missed_is_named():
    result = partcode.life("MGN12H", TABLE)
    assert (result.meets_required, [f.details["field"] for f in result.shortfalls]) == (False, ["required.life_km"])
    assert partcode.life("MGN12H", table(required=None)).meets_required is None


@pytest.mark.parametrize(
    ("code", "axis", "rule", "words"),
    [
        ("MX15", table(masses=HEAVY), "static-safety", "below 2.5, the lowest that IKO allows"),
        ("HGH25CA", table(masses=HEAVY), "heavy-load", "(17,450 N)"),
        ("H25FN", table(block_spacing_mm=83.2), "close-blocks", "makers give 0.81"),
        ("HGH25CA", table(block_spacing_mm=92), "close-blocks", "at least 92.4 mm"),
        ("HGH25CA", table(move=TABLE["move"] | {"stroke_mm": 160}), "short-stroke", "(168 mm)"),
        ("HGH25CAZAC", TABLE, "preload", "ZA"),
        ("HGH25CA", table(move={"stroke_mm": 500, "speed_m_s": 1, "brake_s": 0.1}), "no-ramp", "move.accelerate_s"),
        ("LWE25", table(move=FAST), "load-factor", "at least 2"),
        ("HGH25CA", table(rails=1), "moment", "N m of roll, and HIWIN prints no life"),
        ("HGH25CA2R760Z0C", TABLE, "short-rail", "834 mm"),
        ("LWL12", TABLE, "bare-model", "no symbol for its structure"),
        ("HGH25CAEZ0C", TABLE, "unknown-size", "check the spacings"),
    ],
)
def test_warnings_give_their_figures(code, axis, rule, words):
    assert words in warnings(partcode.life(code, axis))[f"life.{rule}"]


@pytest.mark.parametrize(
    ("code", "axis"),
    [
        ("MGN15HZFC", TABLE),
        ("LWL12B", TABLE),
        ("MGN15HZ0C", TABLE),
        ("SHS25V", table(rails=1)),
        ("HGH25CA", table(block_spacing_mm=92.4)),
    ],
)
def test_no_warning_just_inside_its_bound(code, axis):
    assert warnings(partcode.life(code, axis)) == {}


def test_a_relieving_force_shows_the_life_without_it():
    assert "life is 23,256 km, not 30,193" in warnings(example("HIWIN"))["life.relieving-force"]


def test_doubts_about_the_code_are_warnings():
    assert list(warnings(partcode.life("NR35R", TABLE))) == ["thk.older-model"]


def test_a_profile_fills_the_code_and_names_what_it_does_not_offer():
    profile = {"format": 1, "assume": {"hiwin": {"preload": "ZA", "accuracy": "C"}}, "offer": [{"vendor": "thk"}]}
    result = partcode.life("HGH25CA", TABLE, profile=profile)
    assert result.code == "HGH25CAZAC"
    assert set(warnings(result)) == {"profile.assumed", "profile.not-offered", "life.preload"}


@pytest.mark.parametrize(
    ("code", "axis", "words"),
    [
        ("LWE26C2R640", TABLE, "that is invalid"),
        ("no such thing", TABLE, "that is unrecognized"),
        ("LM20UU", TABLE, "covers only profile rail guides"),
        ("LWHY25", TABLE, "side-mounted"),
        ("HGR25R1000C", TABLE, "rail alone"),
        ("HSR25", TABLE, "no dynamic_load_n or static_load_n for HSR25. Name the model in full"),
        ("RS65RN", table(rails=1), "no roll_moment_nm"),
    ],
)
def test_no_life_is_guessed(code, axis, words):
    with pytest.raises(partcode.CodeError, match=words):
        partcode.life(code, axis)


def test_a_rating_is_needed_only_where_the_axis_calls_for_it_and_can_be_given():
    assert partcode.life("RS65RN", TABLE).life_km
    result = partcode.life("RS65RN", table(rails=1, ratings={"roll_moment_nm": 9000}))
    assert result.ratings.roll_moment_nm == 9000 and "replaces the catalogue's roll_moment_nm" in str(
        result.assumptions
    )
