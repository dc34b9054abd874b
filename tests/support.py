"""Paths and helpers that tests and the benchmark share."""

import json
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

import partcode
from partcode.catalogue.library import library
from partcode.codec.writer import write
from partcode.configurator.search.solver import Search, complete
from partcode.configurator.search.space import space_of

ROOT = Path(__file__).parent.parent
FIXTURES = ROOT / "fixtures"
ACME = FIXTURES / "format-1" / "packs" / "acme"
PROFILE = FIXTURES / "profile-format-1" / "profile.toml"
COMMAND = [sys.executable, "-m", "partcode"]

every_series = pytest.mark.parametrize("info", partcode.series(), ids=lambda info: f"{info.vendor}-{info.name}")


def loaded(info):
    return library().series(info.vendor, info.name)


def read_lines(*paths):
    return [json.loads(line) for path in sorted(paths) for line in path.read_text("utf-8").splitlines() if line]


def rules(report):
    return [finding.rule for finding in report.findings]


def draw_values(series, random, lenient=True):
    """Random field values that the rules allow. A series that is all `consult` has none unless `lenient`."""
    space, chosen = space_of(series), {}
    fields = list(series.fields.values())
    for field in fields[:3] + random.sample(fields[3:], min(len(fields[3:]), random.randint(2, 8))):
        if field.is_free:
            wish = random.randint(1, min(int(field.entry.max), random.choice([4, 40, 2000])))
        else:
            wish = random.choice(list(field.meanings))
        if Search(space, chosen | {field.name: wish}, lenient).solve():
            chosen[field.name] = wish
    return complete(space, chosen, lenient, near={"rail_length_mm": random.randint(100, 2000)})


def draw_code(series, random, lenient=True):
    values = draw_values(series, random, lenient)
    return values and write(series, values)


@contextmanager
def serving(*options, log=subprocess.DEVNULL):
    """A real server on a free loopback port; gives the port."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    server = subprocess.Popen([*COMMAND, "serve", "--port", str(port), *options], stdout=log, stderr=subprocess.DEVNULL)
    try:
        for _ in range(1200):
            assert server.poll() is None, "the server stopped"
            try:
                socket.create_connection(("127.0.0.1", port)).close()
                break
            except OSError:
                time.sleep(0.1)
        yield port
    finally:
        server.terminate()
        server.wait(30)
