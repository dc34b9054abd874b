"""Requests to a real server on loopback."""

import asyncio
import json
import re
from http.client import HTTPConnection
from itertools import cycle
from statistics import median
from time import perf_counter
from urllib.parse import quote

from benchmarks import samples
from tests.support import serving

CONNECTIONS, REQUESTS_EACH = 32, 250
ORDER_LINES, ORDERS = 500, 15


async def _connection(port, paths):
    """Bare HTTP: a client library would be slower than the server, and hide the difference."""
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    errors = 0
    for _ in range(REQUESTS_EACH):
        writer.write(f"GET {next(paths)} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode())
        head = await reader.readuntil(b"\r\n\r\n")
        await reader.readexactly(int(re.search(rb"content-length: (\d+)", head)[1]))
        errors += not head.startswith(b"HTTP/1.1 200")
    writer.close()
    return errors


async def _load(port, paths):
    start = perf_counter()
    errors = sum(await asyncio.gather(*(_connection(port, paths) for _ in range(CONNECTIONS))))
    return CONNECTIONS * REQUESTS_EACH / (perf_counter() - start), errors


def request_rates():
    routes = [
        cycle(["/v1/health"]),
        cycle([f"/v1/validate?code={quote(code)}" for code in samples.order_codes(24_000)]),
    ]
    start = perf_counter()
    with serving("--no-access-log") as port:
        yield f"ready after {perf_counter() - start:.1f} s"
        rounds = [[asyncio.run(_load(port, paths)) for paths in routes] for _ in range(3)]
    health, validate = (max(rate for rate, _ in results) for results in zip(*rounds, strict=True))
    errors = sum(count for results in rounds for _, count in results)
    yield f"validate {validate:,.0f}/s, health {health:,.0f}/s: {validate / health:.2f}, with {errors} errors"


def _seconds_to_post(connection, path, body):
    content = json.dumps(body).encode()
    start = perf_counter()
    connection.request("POST", path, content, {"Content-Type": "application/json"})
    response = connection.getresponse()
    response.read()
    assert response.status == 200
    return perf_counter() - start


def order_times():
    """Each order has new codes, all distinct, so that nothing remembered helps either route."""
    orders = {
        "valid codes": samples.valid_codes(ORDER_LINES * ORDERS),
        "one in ten invalid": samples.order_codes(ORDER_LINES * ORDERS),
    }
    with serving("--no-access-log") as port:
        connection = HTTPConnection("127.0.0.1", port)
        for name, drawn in orders.items():
            times = []
            for start in range(0, len(drawn), ORDER_LINES):
                codes = drawn[start : start + ORDER_LINES]
                lines = [{"id": at, "code": code, "quantity": 2} for at, code in enumerate(codes)]
                as_order = _seconds_to_post(connection, "/v1/orders", {"lines": lines})
                times.append((as_order, _seconds_to_post(connection, "/v1/validate", {"codes": codes})))
            order, alone = map(median, zip(*times, strict=True))
            yield f"{name}: orders {order * 1000:.0f} ms, validate {alone * 1000:.0f} ms: {order / alone:.2f}"
