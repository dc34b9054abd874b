import re
from random import Random

import pytest

import partcode
from tests.repair.slips import KEYS, NOTATIONS
from tests.support import FIXTURES, read_lines


@pytest.mark.parametrize(
    ("typed", "meant", "words"),
    [
        ("LWE25C2R640T2HS2", "LWE25C2R640T1HS2", "T1 (light) instead of T2"),
        ("LWE26C2R640", "LWE25C2R640", "size 25 instead of 26"),
        ("LWE25C2R64OH", "LWE25C2R640H", "'0' instead of 'O'"),
        ("LEW25C2R640H", "LWE25C2R640H", "'WE' instead of 'EW'"),
        ("LWE25C2R640H/UF", "LWE25C2R640H/FU", "order"),
        ("LWE25C2R640H/F/U", "LWE25C2R640H/FU", "'/' removed"),
        ("LWE15C2R460H/MAM4", "LWE15C2R460H/MA4", "MA4"),
        ("H25FNSS2-1000-2", "H25FNSS2-1000L-2", "as the catalogue writes it"),
        ("H25FNSS2-1000L-20/25P", "H25FNSS2-1000L-20/20P", "20 mm instead of 25 mm"),
        ("WНGW25CCZAH", "WHGW25CCZAH", "'H' instead of 'Н'"),
    ],
)
def test_the_likeliest_repair_comes_first_and_the_code_is_never_changed_silently(typed, meant, words):
    first = partcode.suggest(typed)[0]
    assert first.code == meant
    assert words in " ".join(first.changes)
    assert partcode.validate(typed).verdict != "valid"


@pytest.mark.parametrize("text", ["WHGW25CCZAH", "", "hello", "HSR25A", "A" * 300])
def test_a_valid_code_or_unrelated_text_gets_none(text):
    assert partcode.suggest(text) == []


GUIDES = read_lines(*FIXTURES.glob("labelled/*-guides.jsonl"))


def codes(text, vendor=None, **options):
    return [suggestion.code for suggestion in partcode.suggest(text, vendor, **options)]


def design(code, vendor):
    read = partcode.parse(code, vendor)
    return read.size, read.blocks, read.rail_length_mm


@pytest.mark.parametrize("case", read_lines(FIXTURES / "repairs.jsonl"), ids=lambda case: case["code"])
def test_what_was_meant_is_kept(case):
    found = codes(case["code"], case["vendor"], consult=True)
    assert found[0] in case["first"] if case["first"] else found == []
    assert not [code for code in found if re.search(case.get("never", "^$"), code)]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("HSR25A2SS+820L-2", "HSR25A2SS+820L-II"),
        ("HSR25A2SS820LII", "HSR25A2SS+820L-II"),
        ("SRS12M2UU+220LM", "2SRS12MUU+220LM"),
        ("HGH20CA2L1000ZAC", "HGH20CA2R1000ZAC"),
        ("LWE25C2R1,000H", "LWE25C2R1000H"),
        ("LWE52C2R640H", "LWE25C2R640H"),
        ("ML14C2R120T1H", "MLF14C2R120T1H"),
        ("LWE25C2R500OH", "LWE25C2R5000H/A"),
        ("2RSR12VUU+195LM", "2RSR12VMUU+195LM"),
        ("2SRS9HMUU+195LM", "2SRS9XMUU+195LM"),
        ("2SRS7MSSHH+100LHM", "2SRS7MSS+100LHM"),
        ("H25FN2SS-1000L", "H25FNSS2-1000L"),
        ("LWH25C2R840BHFU", "LWH25C2R840BH/F"),
        ("MAG10R200HS1", "LSAG10R200HS1"),
        ("CRW2-100", "CRW2-105"),
    ],
)
def test_each_kind_of_slip_in_each_makers_notation(typed, meant):
    assert codes(typed, consult=True)[0] == meant


@pytest.mark.parametrize(
    "text",
    ["WHGR25R450OC", "HGH25CA2R5000Z0C", "LWE40C2R1200H", "LWE25C8R640H", "LWE35C2R760SLH", "HGH20CAZ0CM", "CRW1-90"],
)
def test_no_suggestion_is_better_than_another_design(text):
    assert codes(text, consult=True) == []


def test_the_words_around_a_wrong_code_still_count():
    assert codes("HIWIN MGN12HZOC with 2 blocks, 400 mm") == ["MGN12H2R400Z0C"]
    assert partcode.suggest("HGH20CAZOC black chrome")[0].changes == ("'0' instead of 'O'", "without 'black chrome'")


def test_codes_that_need_the_makers_word_come_only_on_request_and_say_so():
    assert codes("LWE25C2R5000H") == []
    (found,) = partcode.suggest("LWE25C2R5000H", consult=True)
    assert (found.code, found.verdict) == ("LWE25C2R5000H/A", "consult")


def test_a_profile_keeps_suggestions_in_its_offer_and_puts_its_standing_choices_first():
    profile = {
        "format": 1,
        "assume": {"hiwin": {"preload": "ZA", "accuracy": "H"}},
        "offer": [{"vendor": "hiwin", "series": "HG", "size": [20], "accuracy": ["C", "H"]}],
    }
    assert codes("HGH20CA", profile=profile)[0] == "HGH20CAZAH"
    assert codes("HGH20CAZOP", profile=profile) == codes("HGH20CAZ0P", profile=profile) == ["HGH20CAZ0H", "HGH20CAZ0C"]
    assert codes("HGH25CAZOC", profile=profile) == codes("LWE26C2R640", profile=profile) == []
    assert codes("HGH20CAZ0C", profile=profile) == []


def test_suggestions_for_invalid_guide_codes_are_what_they_say_and_keep_the_length_and_the_count():
    cases = [case for case in GUIDES if case["expect"] == "invalid"]
    answers = [partcode.suggest(case["code"], case["vendor"], consult=True) for case in cases]
    assert sum(map(bool, answers)) >= 0.7 * len(cases)
    for case, suggestions in zip(cases, answers, strict=True):
        typed = partcode.validate(case["code"], case["vendor"]).configuration
        assert len(suggestions) <= 5
        for one in suggestions:
            report = partcode.validate(one.code, case["vendor"])
            assert one.changes and report.verdict == one.verdict and one.verdict in ("valid", "consult")
            for name in ("blocks", "rail_length_mm") if typed else ():
                assert getattr(typed, name) in (None, getattr(report.configuration, name))


@pytest.mark.parametrize("slip", NOTATIONS + KEYS, ids=lambda slip: slip.__name__)
def test_slips_made_of_good_codes_are_undone(slip):
    random, tried, undone, redesigned = Random(1), 0, 0, 0
    good = [case for case in GUIDES if case["expect"] == "valid"]
    for case in random.sample(good, len(good)):
        vendor = case["vendor"]
        code = partcode.validate(case["code"], vendor).code
        text = random.choice(slip(code) or [code])
        if tried < 100 and partcode.validate(text, vendor).verdict != "valid":
            found = codes(text, vendor, consult=True)
            tried += 1
            undone += code in (found[:1] if slip in NOTATIONS else found)
            redesigned += bool(found) and design(found[0], vendor) != design(code, vendor)
    assert tried >= 5 and undone >= (0.97 if slip in NOTATIONS else 0.85) * tried and redesigned <= 1


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("ML12C2R200SLH", "ML12C2R200H"), ("LWL12C2R200BSLH", "LWL12C2R200BH"), ("M12NUU2-170LMH", "M12NUU2-170LH")],
)
def test_a_symbol_for_stainless_steel_is_left_out_where_that_is_standard(typed, meant):
    assert [found.code for found in partcode.suggest(typed)] == [meant]
