import pytest

import partcode
from partcode.catalogue.library import library


@pytest.mark.parametrize("gap", ["", " ", "-"])
def test_every_anti_creep_set_reads_with_its_own_roller_count(gap):
    (series,) = (one for one in library().sound_series() if one.name == "WRG-AC")
    rows = series.tables[0].entry.rows
    assert len(rows) == 30
    for size, length, _, rollers, *_ in rows:
        model = f"WRG{size}{length:03}{'AC2' if size == 3 else 'AC'}"
        report = partcode.validate(f"{model}{gap}{rollers}")
        assert (report.verdict, report.code) == ("valid", f"{model}-{rollers}")


@pytest.mark.parametrize(
    ("name", "series", "code"),
    [("H25FN...S", "H...S", "H25FNS"), ("LWE 15…Q", "LWE...Q", "LWE15Q"), ("LWL 1…Y", "LWL", "LWL1Y")],
)
def test_dots_in_a_name_stand_for_the_missing_fields(name, series, code):
    report = partcode.validate(name)
    assert (report.verdict, report.configuration.series, report.code) == ("incomplete", series, code)
    assert "phrase.unread" not in {finding.rule for finding in report.findings}


@pytest.mark.parametrize("text", ["LWE25C2R640…SL", "CRWG3-100...H", "HGH20CA...ZAH"])
def test_a_code_with_dots_in_it_is_never_whole(text):
    assert partcode.validate(text).verdict in ("consult", "incomplete")
