import csv
import pickle
import random
import tomllib

import pytest
from fastapi.testclient import TestClient

import partcode
from partcode.catalogue.library import library
from partcode.web import create_app
from tests.support import PROFILE, draw_code, rules

STANDING = {"format": 1, "assume": {"hiwin": {"blocks": 2, "preload": "Z0", "accuracy": "C", "rail_holes": "R"}}}


def with_rule(report, rule):
    return [finding for finding in report.findings if finding.rule == rule]


def offering(**entry):
    return {"format": 1, "offer": [{"vendor": "hiwin", **entry}]}


@pytest.mark.parametrize(
    "source",
    [
        PROFILE,
        str(PROFILE),
        tomllib.loads(PROFILE.read_text()),
        pickle.loads(pickle.dumps(partcode.load_profile(PROFILE))),
    ],
    ids=["path", "text", "mapping", "pickled"],
)
def test_the_profile_of_format_1_fills_a_loose_line_and_names_each_field(source):
    report = partcode.validate("MGN12H 450mm", profile=source)
    assert (report.input, report.code, report.verdict) == ("MGN12H 450mm", "MGN12H1R450Z0C", "valid")
    filled = {note.details["field"]: note.details["value"] for note in with_rule(report, "profile.assumed")}
    assert filled == {"blocks": 1, "preload": "Z0", "accuracy": "C"}
    assert report.configuration == partcode.parse(report.code)
    assert partcode.validate("HGH30CAZ0C", profile=source).verdict == "consult"


@pytest.mark.parametrize(
    ("text", "code", "verdict"),
    [
        ("MGN12H", "MGN12HZ0C", "valid"),
        ("MGN12 rail 450mm", "MGNR12R450C", "valid"),
        ("HGH20CA 600mm", "HGH20CA2R600Z0C", "valid"),
        ("MGN12H 450mm with 3 blocks", "MGN12H3R450Z0C", "valid"),
        ("MGN12H 450mm Z1", "MGN12H2R450Z1C", "valid"),
        ("MGN12H Z1 450mm", "MGN12H2R450Z1C", "valid"),
        ("MGN12H 450mm P", "MGN12H2R450Z0P", "valid"),
        ("MGN12H 450mm black oxide", "MGN12H2R450Z0C", "consult"),
        ("MGN12H 450mm light preload", "MGN12H2R450C", "incomplete"),
        ("MGN12H 450mm Z1 axis", "MGN12H2R450C", "incomplete"),
        ("MGN12H 70mm", "MGN12HR70Z0C", "incomplete"),
        ("RGH25CA", "RGH25CAZ0", "incomplete"),
        ("WGN12H", "WGN12H", "incomplete"),
    ],
)
def test_what_the_line_states_wins_and_a_choice_that_is_not_made_is_left_out(text, code, verdict):
    report = partcode.validate(text, profile=STANDING)
    assert (report.code, report.verdict) == (code, verdict)


def test_a_choice_that_is_not_used_says_why():
    [note] = with_rule(partcode.validate("RGH25CA", profile=STANDING), "profile.not-assumed")
    assert note.fields == ("accuracy",) and "start at H" in note.message


def test_whole_codes_are_left_alone():
    profile, chance = (
        {"format": 1, "assume": {"iko": {"blocks": 2, "preload": "T1", "accuracy": "P"}}},
        random.Random(1),
    )
    codes = [draw_code(library().series("iko", name), chance) for name in ("LWE", "ML", "LRX") for _ in range(10)]
    for code in [*codes, "LWE26C2R640"]:
        assert partcode.validate(code, profile=profile) == partcode.validate(code)


def test_explain_shows_where_a_field_came_from():
    segments = partcode.explain("MGN12H 450mm", profile=PROFILE).segments
    assert [part.field for part in segments if "from the profile" in part.meaning] == ["blocks", "preload", "accuracy"]


@pytest.mark.parametrize(
    ("entry", "code", "details"),
    [
        ({"series": "HG", "size": [20, 25]}, "HGH25CAZ0C", None),
        ({"series": "HG", "size": [20, 25]}, "HGH30CAZ0C", {"field": "size", "value": 30, "allowed": (20, 25)}),
        ({"series": "HG", "size": "20..30"}, "HGR30R1000C", None),
        ({"series": "HG", "preload": "ZA"}, "HGR30R1000C", None),
        ({"series": "HG", "preload": "ZA"}, "HGH30CAZ0C", {"field": "preload", "value": "Z0", "allowed": ("ZA",)}),
        ({"series": "HG", "form": "block"}, "HGR30R1000C", {"field": "form", "value": "rail", "allowed": ("block",)}),
        ({"series": ["HG", "EG"]}, "EGH20CAZ0C", None),
        ({"series": "HG"}, "EGH20CAZ0C", {}),
        ({}, "EGH20CAZ0C", None),
        ({}, "LWE25C2R640", {}),
    ],
)
def test_a_part_outside_the_offer_is_consult(entry, code, details):
    report = partcode.validate(code, profile=offering(**entry))
    found = [finding.details for finding in with_rule(report, "profile.not-offered")]
    outside = [{key: each[key] for key in ("field", "value", "allowed") if key in each} for each in found]
    assert outside == ([] if details is None else [details])
    assert report.verdict == ("valid" if details is None else "consult")


def test_a_wrong_code_stays_invalid_outside_the_offer():
    assert partcode.validate("LWE26C2R640", profile=PROFILE).verdict == "invalid"


def test_a_saved_configuration_outside_the_offer_gives_no_code():
    state = partcode.configure("hiwin", "HG", partcode.parse("HGW30CCZAH").choices, PROFILE)
    assert (state.code, state.report.verdict, state.conflicts) == (None, "invalid", ("size",))


def test_the_configurator_stays_inside_the_offer_and_has_no_dead_end():
    entries = [{"size": 20, "preload": "ZA"}, {"size": 25, "model": "HGW", "accuracy": ["H", "P"]}]
    profile = {"format": 1, "offer": [{"vendor": "hiwin", "series": "HG", **entry} for entry in entries]}
    chance, sizes = random.Random(2), set()
    for _ in range(8):
        choices = {}
        state = partcode.configure("hiwin", "HG", choices, profile)
        for name in chance.sample([field.name for field in state.fields], len(state.fields)):
            field = next(field for field in state.fields if field.name == name)
            values = [option.value for option in field.values if option.status == "available"]
            choices[name] = chance.choice(
                values or [run.max for run in field.ranges if run.status == "available"] or [None]
            )
            state = partcode.configure("hiwin", "HG", choices, profile)
        assert partcode.validate(state.code, profile=profile).verdict == "valid"
        sizes.add(choices["size"])
    assert sizes == {20, 25}
    assert "range on offer" in partcode.configure("hiwin", "HG", {"size": 30}, profile).report.findings[0].message
    with pytest.raises(partcode.ConfigurationError, match="not in the range on offer, which is hiwin HG"):
        partcode.configure("iko", "LWE", profile=profile)


@pytest.mark.parametrize(
    ("text", "key", "cause"),
    [
        ("", "format", "is missing"),
        ("format = 2", "format", "1"),
        ("format = ", "TOML", "Invalid value"),
        ("format = 1\nasume = 1", "asume", "not a known key"),
        ("format = 1\noffer = []", "offer", "at least 1"),
        ("format = 1\n[assume.nsk]", "assume.nsk", "no vendor 'nsk'"),
        ("format = 1\n[assume.hiwin]\n[assume.HIWIN]", "assume.HIWIN", "second time"),
        ("format = 1\n[assume.hiwin]\npreloads = 'Z0'", "assume.hiwin.preloads", "they have accuracy"),
        ("format = 1\n[assume.hiwin]\npreload = 'ZO'", "assume.hiwin.preload", "Z0"),
        ("format = 1\n[assume.hiwin]\nblocks = 0", "assume.hiwin.blocks", "a number"),
        ("format = 1\n[assume.hiwin]\nblocks = 1.5", "assume.hiwin.blocks", "a number"),
        ("format = 1\n[assume.hiwin]\nblocks = true", "assume.hiwin.blocks", "a number"),
        ("format = 1\n[assume.hiwin]\nblocks = nan", "assume.hiwin.blocks", "a number"),
        ("format = 1\n[assume.hiwin]\nform = 'set'", "assume.hiwin.form", "cannot choose the form"),
        ("format = 1\n[[offer]]\nseries = 'HG'", "offer[1].vendor", "is missing"),
        ("format = 1\n[[offer]]\nvendor = 'hiwin'\nseries = 'HX'", "offer[1].series", "no series 'HX'"),
        ("format = 1\n[[offer]]\nvendor = 'hiwin'\nseries = []", "offer[1].series", "no series"),
        ("format = 1\n[[offer]]\nvendor = 'hiwin'\nsize = 20", "offer[1].size", "also name the `series`"),
        ("format = 1\n[[offer]]\nvendor = 'hiwin'\nseries = 'HG'\nsize = [20, 26]", "offer[1].size", "26"),
        ("format = 1\n[[offer]]\nvendor = 'hiwin'\nseries = 'HG'\nsize = []", "offer[1].size", "leaves nothing"),
        ("format = 1\n[[offer]]\nvendor = 'hiwin'\nseries = 'HG'\nsizes = 20", "offer[1].sizes", "unknown field"),
        ("format = 1\n[[offer]]\nvendor = 'hiwin'\nseries = 'HG'\nblocks = 2", "offer[1].blocks", "free number"),
    ],
)
def test_a_wrong_profile_is_refused_with_the_key_and_the_cause(tmp_path, run, text, key, cause):
    (path := tmp_path / "profile.toml").write_text(text)
    with pytest.raises(partcode.ProfileError) as caught:
        partcode.validate("LWL12", profile=path)
    assert (caught.value.entry, cause in caught.value.problem) == (key, True)
    result = run("validate", "--profile", path, "LWL12")
    assert result.exit_code == 2 and key in result.stderr


def test_a_profile_that_changes_on_disk_is_read_again(tmp_path):
    path = tmp_path / "profile.toml"
    for preload in ("Z0", "Z1"):
        path.write_bytes(f"\ufeffformat = 1\r\n[assume.hiwin]\r\npreload = '{preload}'\r\naccuracy = 'h'".encode())
        assert partcode.validate("MGN12H", profile=path).code == f"MGN12H{preload}H"


def test_a_loose_bill_of_materials_comes_back_with_order_codes(tmp_path, run):
    (bom := tmp_path / "bom.csv").write_text(
        "Part,Description,Length,Qty\nMGN12H,X rail,450,1\nMGN9H,with 2 blocks,300,2\nMGN15H,light preload,400,1\n"
    )
    assert run("check", bom, "--profile", PROFILE, "--output", tmp_path / "out.csv").exit_code == 1
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines()))
    assert [(row["canonical code"], row["verdict"]) for row in rows] == [
        ("MGN12H1R450Z0C", "valid"),
        ("MGN9H2R300Z0C", "valid"),
        ("MGN15H1R400C", "incomplete"),
    ]
    assert all("taken from the profile" in row["reason"] for row in rows)


def test_filled_parts_are_held_against_each_other():
    lines = [{"code": "HGH20CA block"}, {"code": "HGR20R1000P"}]
    assert "order.mate" in rules(partcode.check_lines(lines, PROFILE)[0])


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        ("explain MGN12H", 0, "MGN12HZ0C"),
        ("validate HGH30CAZ0C", 3, "range on offer"),
        ("match MGN12H MGNR12R450C", 0, "MGN12HZ0C + MGNR12R450C"),
        ("split MGN12H2R450", 0, "2 x MGN12HZ0C"),
        ("split HGH30CA2R1000Z0C", 3, "range on offer"),
        ("configure hiwin HG size=30", 1, "range on offer"),
        ("configure iko LWE size=25", 2, "range on offer"),
    ],
)
def test_the_commands_take_a_profile(run, line, status, words):
    result = run(*line.split(), "--profile", PROFILE)
    assert result.exit_code == status and words in result.output


def test_the_server_applies_its_profile_to_every_route():
    client = TestClient(create_app(profile=PROFILE))
    loose, whole = "MGN12H 450mm", "MGN12H1R450Z0C"
    assert [info["name"] for info in client.get("/v1/series").json()] == ["HG", "MGN"]
    assert client.get("/v1/validate", params={"code": loose}).json()["code"] == whole
    assert client.get("/v1/explain", params={"code": loose}).json()["report"]["code"] == whole
    assert client.post("/v1/validate", json={"codes": [loose]}).json()[0]["code"] == whole
    assert client.post("/v1/check", files={"file": loose.encode()}).json()["rows"][0]["code"] == whole
    answer = client.post("/v1/orders", json={"lines": [{"code": loose}]}).json()
    assert answer["rows"][0]["code"] == whole
    assert answer["profile_version"] == client.get("/v1/health").json()["profile_version"] is not None
    assert client.post("/v1/configure", json={"vendor": "iko", "series": "LWE"}).status_code == 422


def test_the_server_does_not_start_with_a_wrong_profile(run, tmp_path):
    result = run("serve", "--profile", tmp_path / "missing.toml")
    assert result.exit_code == 2 and "cannot be read" in result.stderr
