import csv
import io
import json
import uuid
from decimal import Decimal

import pytest
from fastapi.testclient import TestClient
from hypothesis import given, settings
from hypothesis import strategies as st

import partcode
from partcode.web import create_app
from tests.support import PROFILE, rules

MATCHED = "LRX45C2R1260T3SP/W2"
TEXTS = [
    *("HGH25CAZAH", "HGR25R1000H", "HGR25R1000P", "EGH25CAZ0C", "ML9C1HS2", "LWL9R160BHS2", "LWL9R160BPS2", MATCHED),
    *("HGW25CC2R1600ZAPII", "LWE15C2R2200H", "LWE26C2R640", "MGN12H 450mm", "2x MGN12H", "HGW25CCZAH black", "LM35"),
    *("M5", "M3x8 screw", "KWE25C2R640"),
]
CLIENT = TestClient(create_app())


def test_rows_come_back_in_order_with_their_ids_and_quantities():
    ids = [7, "PO-1/10", None, 7, uuid.uuid4(), ("PO-1", 20)]
    rows = partcode.check_lines({"id": id_, "code": "whgw 25 cc za h", "quantity": 2} for id_ in ids)
    assert [row.id for row in rows] == ids
    assert [(row.row, row.code, row.quantity) for row in rows] == [(at, "WHGW25CCZAH", 2) for at in range(1, 7)]


@pytest.mark.parametrize(
    "code", [None, False, "", "  ", 0, 4.5, True, ["LWL12"], b"LWL12", "\ud800", "A" * 100_001], ids=range(11)
)
def test_a_line_without_a_code_fails_alone(code):
    rows = partcode.check_lines([{"id": 1, "code": code}, {"id": 2}, "LWL12", {"id": 4, "code": "WHGW25CCZAH"}])
    assert [(row.id, row.verdict) for row in rows] == [
        (1, "unrecognized"),
        (2, "unrecognized"),
        (None, "unrecognized"),
        (4, "valid"),
    ]
    assert json.loads(rows[0].model_dump_json())["id"] == 1


@pytest.mark.parametrize(
    ("quantity", "read", "verdict"),
    [
        (4.0, 4, "valid"),
        (Decimal("2.000"), 2, "valid"),
        ("4 pcs", 4, "valid"),
        (None, None, "valid"),
        (False, None, "valid"),
        (3, 3, "invalid"),
        (0, 0, "consult"),
        (-2, -2, "consult"),
        (1.125, 1.125, "consult"),
        (True, None, "consult"),
        (float("nan"), None, "consult"),
        (Decimal("sNaN"), None, "consult"),
        (10**5000, None, "consult"),
        (2e12, None, "consult"),
    ],
    ids=range(14),
)
def test_quantities_as_programs_hold_them(quantity, read, verdict):
    [row] = partcode.check_lines([{"code": MATCHED, "quantity": quantity}])
    assert (row.quantity, row.verdict) == (read, verdict)


def test_lines_are_held_against_each_other():
    codes = [(MATCHED, 1), (MATCHED, 2), ("ML9C1HS2", 1), ("LWL9R160BPS2", 1)]
    rows = partcode.check_lines([{"code": code, "quantity": quantity} for code, quantity in codes])
    assert [row.findings[0].rule for row in rows] == ["order.matched-sets"] * 2 + ["order.mate"] * 2
    assert rows[0].findings[0].details == {"field": "quantity", "value": 3, "limit": 2}


def test_an_unknown_vendor_or_key_is_reported_and_the_code_is_still_judged():
    good, wrong, extra = partcode.check_lines(
        [
            {"code": "HGH25CAZAH", "vendor": "Acme Trading"},
            {"code": "HGH26CAZAH", "vendor": "Acme Trading"},
            {"code": "HGH25CAZAH", "vendor": False, "qty": 2},
        ]
    )
    assert (good.verdict, rules(good), wrong.verdict) == ("consult", ["input.vendor"], "invalid")
    assert extra.verdict == "valid" and "Not read: 'qty'" in extra.findings[0].message


def test_one_line_is_not_taken_for_a_list():
    with pytest.raises(TypeError, match="list of mappings"):
        partcode.check_lines({"code": "LWL12"})


@settings(max_examples=60)
@given(
    st.lists(
        st.tuples(
            st.sampled_from(TEXTS), st.sampled_from([1, 2, 3, 4, 0, 2.5]), st.sampled_from(["", "", "hiwin", "IKO"])
        ),
        max_size=8,
    ),
    st.sampled_from([None, PROFILE]),
)
def test_a_file_and_the_same_lines_as_json_give_the_same_findings(drawn, profile):
    lines = [dict(zip(("code", "quantity", "vendor"), line, strict=True)) for line in [("LWE25C2R640", 1, ""), *drawn]]
    writer = csv.writer(file := io.StringIO())
    writer.writerows([lines[0], *(line.values() for line in lines)])
    from_file = [
        row.model_dump(mode="json") for row in partcode.check(io.BytesIO(file.getvalue().encode()), profile=profile)
    ]
    # An empty first line stands for the heading, so that messages name the same rows.
    client = TestClient(create_app(profile=profile)) if profile else CLIENT
    assert client.post("/v1/orders", json={"lines": [{}, *lines]}).json()["rows"][1:] == from_file


def test_the_answer_has_a_summary_and_the_versions():
    lines = [{"id": [1, "a"], "code": "LWE26C2R640"}, {"id": 10**20, "code": None}, {"id": "c", "code": "WHGW25CCZAH"}]
    answer = CLIENT.post("/v1/orders", json={"lines": lines, "suggestions": True}).json()
    assert [row["id"] for row in answer["rows"]] == [line["id"] for line in lines]
    assert answer["rows"][0]["suggestions"][0]["code"] == "LWE25C2R640"
    counts = {"valid": 1, "consult": 0, "incomplete": 0, "invalid": 1, "unrecognized": 1}
    assert answer["summary"] == {"lines": 3, "verdict": "unrecognized", "counts": counts}
    assert (answer["version"], answer["data_version"]) == (partcode.__version__, partcode.data_version())
    assert CLIENT.post("/v1/orders", json={"lines": []}).json()["summary"]["verdict"] is None


@pytest.mark.parametrize(
    "body", ['{"lines": [{"id": "\\ud800"}]}', '{"lines": {}}', '{"lines": [%s{}]}' % ("{}," * 10_000)], ids=range(3)
)
def test_a_malformed_request_is_refused_by_name(body):
    response = CLIENT.post("/v1/orders", content=body, headers={"Content-Type": "application/json"})
    assert (response.status_code, response.json()["detail"][0]["loc"][1]) == (422, "lines")
