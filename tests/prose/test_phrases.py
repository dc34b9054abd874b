import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import TypeAdapter, ValidationError

import partcode
from tests.support import FIXTURES, read_lines, rules

BLOCK = "HGW25CCZAH"
VALID = [case["code"] for case in read_lines(*FIXTURES.glob("labelled/*.jsonl")) if case["expect"] == "valid"]


def fields(text):
    found = partcode.validate(text).configuration
    return found.form, found.blocks, found.rail_length_mm


def unread(text):
    findings = [finding for finding in partcode.validate(text).findings if finding.rule == "phrase.unread"]
    return [text[slice(*span)] for finding in findings for span in (finding.span, *finding.related)]


@pytest.mark.parametrize("path", sorted(FIXTURES.glob("written/*.jsonl")), ids=lambda path: path.stem)
def test_strings_from_dealer_lists_and_bills_of_materials(path):
    misses = {}
    for case in read_lines(path):
        report = partcode.validate(case["text"])
        found = {name: getattr(report.configuration, name, None) for name in case["fields"]}
        if report.verdict not in case["verdicts"] or found != case["fields"]:
            misses[case["text"]] = report.verdict, found
    assert misses == {}


@pytest.mark.parametrize(
    "text",
    [
        *("MGN12H 400mm", "400 mm MGN12H", "MGN12H-400", "MGN12H400", "MGN12H 400", "MGN12H L=400", "MGN12H-L400mm"),
        *("MGN12H x 400", "MGN12H 40cm", "MGN12H 0,4 m", "MGN12H 400мм", "MGN12Hх400мм", "MGN12H，长 400 mm"),
        *("MGN12H 400mm (15.7 in)", "MGN12H 400 mm long", "4x MGN12H 400mm", "MGN12H 400mm ×4", "MGN12H 2x400mm"),
        *("MGN12H 400mm with carriage, 4 pcs", "X_axis_MGN12H_400mm.step", "Y-Axis MGN12H 400mm:2", "MGN12H_400<1>"),
        *("MGN12 12mm linear rail 400mm with MGN12H carriage", "Rail de guidage linéaire MGN12H 400mm avec chariot"),
    ],
)
def test_a_block_model_with_a_length_is_a_set(text):
    report = partcode.validate(text)
    assert (report.verdict, report.code, fields(text)) == ("incomplete", "MGN12HR400", ("set", None, 400))
    assert rules(report) == ["code.missing", "hiwin.stock-length", "phrase.read"]
    assert report.findings[0].fields == ("blocks", "preload", "accuracy")


@pytest.mark.parametrize(
    "text",
    [
        *("HGH20CA-2-1000L", "HGH20CA2R+1000L", "HGH20CA-2-R1000", "HGH20CA2R1000L", "HGH20CA 1m with two carriages"),
        *("3x HGH20CA 1000mm, 2 blocks per rail", "HGH20CA 1000mm, blocks: 2", "HGR20 1000mm + 2 HGH20CA"),
        *("2pcs HGR20-1000mm linear rail + 4pcs HGH20CA carriage", "Linearführung HGH20CA 1.000 mm mit 2 Wagen"),
        *("Guía lineal HGH20CA de 1000 mm con 2 patines", "Направляющая HGH20CA, длина 1000 мм, 2 каретки"),
        *(
            "直线导轨HGH20CA长1000mm带2个滑块",
            "リニアガイド HGH20CA 1000mm ブロック2個付き",
            "LM가이드 HGH20CA 블록 2개 L=1000",
        ),
    ],
)
def test_a_count_of_blocks_is_no_quantity(text):
    assert (fields(text), unread(text)) == (("set", 2, 1000), [])


@pytest.mark.parametrize(
    ("text", "code"),
    [
        *((text, BLOCK) for text in (f"HIWIN {BLOCK}", f"上银{BLOCK}滑块", f"{BLOCK}<HIWIN>", f"4 blocks {BLOCK}")),
        *((text, BLOCK) for text in (f"{BLOCK} for the X axis", f"{BLOCK} for Voron 2.4", f"{BLOCK} x100")),
        *((text, BLOCK) for text in (f"10234_{BLOCK}", f"{BLOCK}-1<1>", f"Wagen_{BLOCK}_rev2.step", "HGW25CC-ZA-H")),
        ("HGH20CA2R1000ZAC X axis", "HGH20CA2R1000ZAC"),
        ("HGH20CA2R1000ZAC x 2", "HGH20CA2R1000ZAC"),
        ("HGR20R 1,5 m C", "HGR20R1500C"),
        ('HGR20R 20" C', "HGR20R508C"),
        ("HGR25R800C + 2 HGH25CAZAC", "HGH25CA2R800ZAC"),
        ("LWE25 640mm with 2 blocks", "LWE25C2R640"),
        ("LWE25C2R640H 640mm", "LWE25C2R640H"),
        ("FT5043 250mm", "FT5043-250"),
        ("HSR20A2SS-640LH-II", "HSR20A2SS+640LH-II"),
        ("LM8UU linear bearing 8x15x24mm", "LM8UU"),
    ],
)
def test_nouns_makers_quantities_and_a_use_leave_a_code_valid(text, code):
    report = partcode.validate(text)
    assert (report.verdict, report.code, rules(report)[-1]) == ("valid", code, "phrase.read")
    assert partcode.suggest(text)[0].code == code
    with pytest.raises(partcode.CodeError):
        partcode.parse(text)
    with pytest.raises(ValidationError):
        TypeAdapter(partcode.OrderCode).validate_python(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"{BLOCK}(Laydent)", ["Laydent"]),
        (f"{BLOCK} for the X axis black chrome", ["black chrome"]),
        (f"{BLOCK} rail", ["rail"]),
        (f"{BLOCK} E", ["E"]),
        (f"{BLOCK}*", ["*"]),
        (f"{BLOCK} 2.5 pcs", ["2.5 pcs"]),
        ("Edelstahlschiene HGR20R1000C", ["Edelstahlschiene"]),
        ("HGR20R1000C with 2 carriages", ["2 carriages"]),
        ("LWE25C2R640H 700mm", ["700mm"]),
        ("LWE25C2R640H with 3 blocks", ["3 blocks"]),
        ("LWE25C2R640H without blocks", ["without", "blocks"]),
        ("LWE25C2R220   2", ["2"]),
        ("LWE25C2R640¹", ["¹"]),
        ("HSR20A2SS+640L(30X30)", ["30X30"]),
        ("LM8UU with shaft", ["shaft"]),
        ("HGH20CA2R1000ZAC + carriage", ["carriage"]),
        ("HGR20R1000C x 2000", ["x 2000"]),
        ("HGR20R1000C (20)", ["20"]),
        (f"E2_{BLOCK}", ["E2"]),
        ("rail for HGH20CA2R1000ZAC", ["rail"]),
    ],
)
def test_any_other_word_is_quoted_and_makes_it_consult(text, words):
    report = partcode.validate(text)
    assert (report.verdict, unread(text)) == ("consult", words)
    assert all(word in " ".join(finding.message for finding in report.findings) for word in words)


@given(st.sampled_from(VALID), st.sampled_from([" ", ", ", " (", "_", "-", "/", ""]), st.booleans(), st.data())
def test_an_unknown_word_is_never_passed(code, joint, is_before, data):
    word = data.draw(st.sampled_from(["Laydent", "vernickelt", "黒染め", "хром", "Q9Q", "²", "½"]))
    assert partcode.validate(word + " " + code if is_before else code + joint + word).verdict != "valid"


@pytest.mark.parametrize(
    "text",
    [
        *("MGN12H 420-460mm", "MGN12H 300/400/500mm", "MGN12H 300 or 400 mm", "MGN12H 400mm 500mm", "HGR20 1 500 мм"),
        *("MGN12H, stroke 300mm", "MGN12H replaces QRS12M", "MGN12H block 45.4mm", "HGH20CA carriage, length 80 mm"),
    ],
)
def test_no_length_is_guessed(text):
    assert partcode.validate(text).configuration.rail_length_mm is None
    assert [match.length_mm for match in partcode.find(text)] == [None]


@pytest.mark.parametrize(("text", "code"), [("LWE25C2-640", "LWE25C2R640"), ("LWE25C2 12 inch", "LWE25C2R305")])
def test_a_length_that_is_rounded_or_has_no_unit_must_be_confirmed(text, code):
    report = partcode.validate(text)
    assert (report.verdict, report.code, rules(report)[0]) == ("consult", code, "phrase.length")
    assert partcode.suggest(text)[0].code == code


def test_a_choice_of_parts_is_left_to_the_buyer():
    report = partcode.validate(f"{BLOCK} or HGW25CCZAC")
    assert (report.verdict, report.configuration, rules(report)) == ("consult", None, ["phrase.several"])
    assert [each.choices["accuracy"] for each in report.alternatives] == ["H", "C"]
    assert partcode.suggest(report.input) == []


@pytest.mark.parametrize(
    ("text", "form", "model"),
    [
        ("HGH15CA BLOCK", "block", "HGH"),
        ("HGH15CA set", "set", "HGH"),
        ("MGN12 rail 400mm", "rail", "MGNR"),
        ("LWL12 rail 200mm", "rail", "LWL"),
        ("LWL12 200mm", "set", "LWL"),
        ("Каретка LWL12", "block", "LWL"),
        ("SR15-280", "rail", "SR"),
        ("HG25 L=1500", "set", None),
    ],
)
def test_the_form_follows_from_nouns_and_lengths(text, form, model):
    found = partcode.validate(text).configuration
    assert (found.form, found.model) == (form, model)


def test_a_bare_model_says_that_it_may_be_a_block_or_a_set():
    assert "may also mean a set" in partcode.validate("MGN12H").findings[0].message
    assert "may also mean" not in partcode.validate("MGN12H block").findings[0].message


def test_a_maker_selects_the_vendor_and_another_maker_is_reported():
    assert partcode.validate("S15").verdict == "consult"
    assert partcode.validate("WON S15").configuration.vendor == "won"
    for maker in ("IKO", "Samick"):
        report = partcode.validate(f"{maker} {BLOCK}")
        assert (report.verdict, rules(report)[0], report.findings[0].span) == (
            "consult",
            "phrase.maker",
            (0, len(maker)),
        )


@pytest.mark.parametrize(
    ("text", "verdict", "rule"),
    [
        ("HGR25 800mm + 2 HGH20CA", "invalid", "match.size"),
        ("ML12C1HS2 + LWL12R200BHS1", "invalid", "match.interchange"),
        ("HGR25R800C + 2 HGH25CAZAH", "consult", "match.accuracy"),
        ("HGR25 100mm + 2 HGH25CA", "invalid", "hiwin.blocks-fit"),
        ("HGH20CAZAC for HGR25", "consult", "match.size"),
    ],
)
def test_a_rail_and_its_blocks_are_checked_against_each_other(text, verdict, rule):
    report = partcode.validate(text)
    assert (report.verdict, rule in rules(report)) == (verdict, True)


@pytest.mark.parametrize(
    ("text", "rule", "words"),
    [
        ("LM20UUS", "code.unknown", "LM20UU"),
        ("LM21UU", "code.unknown", "no such model"),
        ("M3 square nut", "code.unknown", ""),
        ("M12x40", "code.unknown", ""),
        ("HGW", "code.unknown", "begin with HGW"),
        ("LWE²5C2R640", "code.unknown", ""),
        ("R166619323", "code.other-maker", "Rexroth"),
        ("SR50BUU", "code.other-maker", "NB"),
        ("HSR25M1A", "code.other-maker", "THK"),
        ("NSK LH25AN block", "code.other-maker", "NSK"),
        ("Grease for MGN12H blocks", "phrase.accessory", "Grease"),
        ("MGN12 rail end stop", "phrase.accessory", "stop"),
    ],
)
def test_a_shared_prefix_is_no_evidence(text, rule, words):
    report = partcode.validate(text)
    assert (report.verdict, report.configuration, rules(report)) == ("unrecognized", None, [rule])
    assert words in report.findings[0].message


@pytest.mark.parametrize(
    "text",
    [
        *("LWE26C2R640", "MGN13H 400mm", "IKO CF10Q", "need LWE25C2R64OH today", "LWE25C2R640H/FUXA", f"{BLOCK}/"),
        *("HGH20CA2R1000ZAC-2", "H25FNLF2-460L-2", "R35RNSS2G1I-600LH-2", "HB27FSS2S-640L-2", "LWE2 5C2R640"),
    ],
)
def test_a_wrong_code_that_is_plainly_the_makers_is_invalid(text):
    assert partcode.validate(text).verdict == "invalid"


def test_a_named_vendor_is_evidence_and_parse_needs_none():
    assert partcode.validate("LM21UU", "won").verdict == "invalid"
    assert partcode.parse("LM21UU").size == 21


def test_digits_join_across_a_space_only_as_the_catalogue_prints_them():
    assert partcode.parse("CRBH 150 25 A UU C1 P6") == partcode.parse("CRBH15025AUUC1P6")
    assert partcode.parse("FT 20 10 N B4").size == 2010
    for text in ("LWE25C2R22 0", "MGN12H 400"):
        with pytest.raises(partcode.CodeError):
            partcode.parse(text)
    assert rules(partcode.validate("LWE2 5C2R640")) == ["syntax.gap"]


def test_findings_and_segments_point_into_the_phrase():
    text = "导轨 LWE15 with 2 blocks, L = 5,000 mm"
    explanation = partcode.explain(text)
    assert text[slice(*explanation.report.findings[0].span)] == "L = 5,000 mm"
    assert [segment.text for segment in explanation.segments] == ["LWE", "15", "2 blocks", "L = 5,000 mm"]


def test_suggestions_keep_the_length_and_the_count():
    found = [partcode.parse(suggestion.code) for suggestion in partcode.suggest("HGH25CA-2-1840L")]
    assert {(each.blocks, each.rail_length_mm) for each in found} == {(2, 1840)}
    assert {partcode.parse(suggestion.code).rail_length_mm for suggestion in partcode.suggest("MGN12H 400mm")} == {400}
    assert partcode.suggest(f"{BLOCK} (Laydent)")[0].changes == ("without 'Laydent'",)
    assert partcode.suggest("need LWE25C2R64OH today")[0].code == "LWE25C2R640H"


def test_split_match_and_equivalents_read_phrases_and_lose_no_word():
    assert [line.code for line in partcode.split("IKO ML9C2R160HS2, 3 pcs")] == ["ML9C1HS2", "LWL9R160BHS2"]
    with pytest.raises(partcode.CodeError, match="black"):
        partcode.split("ML9C2R160HS2 black")
    assert partcode.match(f"HIWIN {BLOCK} block", "rail HGR25R 1600mm H").verdict == "valid"
    other = partcode.equivalents("MGN12H 400mm with 2 blocks (Laydent)", to="wodtop")[0]
    assert (other.code, other.verdict, "Laydent" in other.differences[1]) == ("WGN12H2R400", "incomplete", True)


def test_a_users_own_pack_is_read_in_phrases(acme):
    report = partcode.validate("Acme AG10 guide, 100 mm, with 2 blocks")
    assert (report.configuration.vendor, fields(report.input)) == ("acme", ("set", 2, 100))
