import json

import pytest
from fastapi.testclient import TestClient

import partcode
from partcode.web import create_app
from tests.sizing.axes import TABLE, table
from tests.support import PROFILE


def test_the_routes_answer_as_the_library_does(client):
    life = client.post("/v1/life", json={"code": "HGH25CA", "axis": TABLE}).json()
    assert life == partcode.life("HGH25CA", TABLE).model_dump(mode="json")
    needs = {"axis": TABLE, "vendor": "thk", "shape": "flange", "max_height_mm": 24}
    answer, found = client.post("/v1/select", json=needs).json(), partcode.select(**needs)
    assert answer["selections"] == [each.model_dump(mode="json") for each in found] != []
    assert (answer["left_out"], answer["reason"]) == ([each.model_dump() for each in found.left_out], None)
    assert "max_height_mm" in client.post("/v1/select", json=needs | {"max_height_mm": 5}).json()["reason"]


@pytest.mark.parametrize(
    ("route", "body", "place"),
    [
        ("life", {"code": "HGH25CA", "axis": table(rail_spacing_m=1)}, ["axis", "rail_spacing_m"]),
        ("life", {"code": "HGH25CA", "axis": table(load_factor=float("inf"))}, ["axis", "load_factor"]),
        ("life", {"code": "HGH25CA", "axis": "axis.toml"}, ["axis"]),
        ("life", {"code": "HGH25CA"}, ["axis"]),
        ("life", {"code": "LM20UU", "axis": TABLE}, ["code"]),
        ("life", {"code": "HGH25CA", "axis": TABLE, "vendor": "nobody"}, ["vendor"]),
        ("select", {"axis": table(required=None)}, ["axis", "required"]),
        ("select", {"axis": TABLE, "max_height_mm": -1}, ["max_height_mm"]),
    ],
)
def test_a_fault_is_a_422_that_names_its_place(client, route, body, place):
    answer = client.post(f"/v1/{route}", content=json.dumps(body), headers={"Content-Type": "application/json"})
    assert (answer.status_code, answer.json()["detail"][0]["loc"]) == (422, ["body", *place])


def test_the_routes_keep_to_the_servers_profile():
    client = TestClient(create_app(profile=PROFILE))
    assert {each["vendor"] for each in client.post("/v1/select", json={"axis": TABLE}).json()["selections"]} == {
        "hiwin"
    }
    warnings = client.post("/v1/life", json={"code": "HSR25A", "axis": TABLE}).json()["warnings"]
    assert [warning["rule"] for warning in warnings] == ["profile.not-offered"]
