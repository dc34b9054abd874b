import httpx
import pytest

from tests.support import serving


@pytest.fixture(scope="session")
def address():
    with serving() as port:
        yield f"http://127.0.0.1:{port}"


@pytest.fixture
def client(address):
    with httpx.Client(base_url=address, trust_env=False, timeout=120) as client:
        yield client
