"""The manual gives the keys of every rule id, and findings keep to them."""

import re
from functools import cache
from random import Random

import partcode
from tests.generated import engine_rules
from tests.sizing.axes import draw_axis
from tests.support import FIXTURES, PROFILE, ROOT, read_lines


@cache
def documented():
    keys = {}
    for page in ("findings.md", "rule-ids.md"):
        for ids, *_, named in re.findall(
            r"^\| (`\w+\..*?) \|(.*\|)? (.*) \|$", (ROOT / "docs" / page).read_text("utf-8"), re.M
        ):
            keys |= dict.fromkeys(re.findall("`(.*?)`", ids), frozenset(re.findall("`(.*?)`", named)))
    return keys


def sample_findings():
    cases = read_lines(*(FIXTURES / "labelled").glob("*.jsonl"), *(FIXTURES / "written").glob("*.jsonl"))
    texts = [case.get("code") or case["text"] for case in cases]
    for text in (*texts, "", "A" * 300):
        yield from partcode.validate(text).findings
    lines = [{"code": text, "quantity": at % 3, "vendor": "iko" * (at % 7 == 0)} for at, text in enumerate(texts[::12])]
    for row in partcode.check_lines(lines, PROFILE):
        yield from row.findings
    for rail in ("HGR25R50H", "HGR20R1000P", "EGR25R1000H", "HGH25CAZAH"):
        yield from partcode.match("HGH25CAZAH", rail).findings
    yield from partcode.configure("iko", "LWE", {"size": 26, "preload": "T2", "interchange": "S2"}).report.findings
    for seed in range(10):
        yield from partcode.life("MGN12H2R150Z1H", draw_axis(Random(seed))).warnings


def test_every_rule_of_the_engine_is_in_the_manual():
    assert engine_rules() - documented().keys() == set()


def test_findings_have_only_the_documented_keys():
    seen = {(finding.rule, key) for finding in sample_findings() for key in finding.details}
    assert len(seen) > 500
    assert {(rule, key) for rule, key in seen if key not in documented()[rule]} == set()
