"""What those who run the service rely on."""

import shutil

import httpx
import pytest
from fastapi.testclient import TestClient

import partcode
from partcode.catalogue import library
from partcode.web import create_app
from tests.support import ACME, serving

SHOP = "https://shop.example"
CLIENT = TestClient(create_app([SHOP]))


def test_health_names_the_versions_and_answers_head(run):
    versions = {"version": partcode.__version__, "data_version": partcode.data_version(), "profile_version": None}
    assert CLIENT.get("/v1/health").json() == {"status": "ok", **versions}
    assert CLIENT.head("/v1/health").status_code == 200
    assert versions.items() <= CLIENT.post("/v1/check", files={"file": b"LWL12"}).json().items()
    words = f"partcode {partcode.__version__}, data {partcode.data_version()}"
    assert CLIENT.post("/v1/check?format=csv", files={"file": b"LWL12"}).headers["Partcode-Versions"] == words
    assert words in run("--version").output
    assert words in run("check", "-", stdin="LWL12").stderr


def test_the_data_version_follows_the_content_of_all_packs_and_nothing_else(tmp_path, monkeypatch):
    built_in = library.library()

    def version_with(name, edit):
        folder = shutil.copytree(ACME, tmp_path / name / "acme")
        for path in folder.rglob("*.lark"):
            path.write_bytes(edit(path.read_bytes()))
        monkeypatch.setattr(library, "_current", built_in)
        partcode.add_packs(folder)
        return partcode.data_version()

    alone, added = partcode.data_version(), version_with("a", bytes)
    assert version_with("b", lambda text: text.replace(b"\n", b"\r\n")) == added
    assert len({alone, added, version_with("c", lambda text: text + b"\n")}) == 3


def test_a_long_answer_is_compressed_for_those_who_accept_it():
    body = {"lines": [{"id": at, "code": "WHGW25CCZAH"} for at in range(200)]}
    packed = CLIENT.post("/v1/orders", json=body, headers={"Accept-Encoding": "gzip"})
    plain = CLIENT.post("/v1/orders", json=body, headers={"Accept-Encoding": "identity"})
    assert packed.json() == plain.json() and "content-encoding" not in plain.headers
    assert int(packed.headers["content-length"]) * 20 < len(plain.content)


def test_a_preflight_allows_authorization():
    asked = {"Access-Control-Request-Method": "POST", "Access-Control-Request-Headers": "authorization,content-type"}
    assert CLIENT.options("/v1/orders", headers={"Origin": SHOP, **asked}).status_code == 200


def test_the_description_has_the_refusals():
    paths = CLIENT.get("/openapi.json").json()["paths"]
    assert set(paths["/v1/validate"]["get"]["responses"]) == {"200", "422"}
    assert all({"413", "422"} <= set(path["post"]["responses"]) for path in paths.values() if "post" in path)
    assert "20,000,000" in paths["/v1/check"]["post"]["responses"]["413"]["description"]


@pytest.mark.parametrize(("options", "lines"), [((), 1), (("--no-access-log",), 0)])
def test_the_access_log_can_be_turned_off(tmp_path, options, lines):
    with (tmp_path / "log").open("w") as log, serving(*options, log=log) as port:
        httpx.get(f"http://127.0.0.1:{port}/v1/health", trust_env=False, timeout=60)
    assert (tmp_path / "log").read_text().count("GET /v1/health") == lines
