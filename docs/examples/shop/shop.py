"""A small shop with one cart, kept in memory. It needs Python alone, and a partcode service that allows its origin."""

import argparse
import json
from html import escape
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from string import Template
from typing import Any
from urllib.parse import parse_qsl
from urllib.request import Request, urlopen

FOLDER = Path(__file__).parent
FILES = {"/shop.css": "text/css", "/shop.js": "text/javascript"}
LONGEST_FORM = 2_000


def check(service: str, code: str, quantity: str) -> dict[str, Any]:
    """The service's row for one order line. A browser can send anything, so the shop asks for itself."""
    body = json.dumps({"lines": [{"code": code, "quantity": quantity}]}).encode()
    with urlopen(Request(f"{service}/v1/orders", body, {"Content-Type": "application/json"}), timeout=30) as answer:
        row: dict[str, Any] = json.load(answer)["rows"][0]
    return row


class Shop(ThreadingHTTPServer):
    def __init__(self, port: int, service: str) -> None:
        super().__init__(("127.0.0.1", port), Counter)
        self.service = service
        self.cart: list[tuple[int, str]] = []


class Counter(BaseHTTPRequestHandler):
    server: Shop

    def do_GET(self) -> None:
        if self.path in FILES:
            self.send(HTTPStatus.OK, (FOLDER / self.path[1:]).read_text("utf-8"), FILES[self.path])
        elif self.path == "/":
            self.send_page(HTTPStatus.OK)
        else:
            self.send_error(HTTPStatus.NOT_FOUND)

    def do_POST(self) -> None:
        length = self.headers.get("Content-Length", "")
        if self.path != "/cart" or not length.isdecimal() or int(length) > LONGEST_FORM:
            return self.send_error(HTTPStatus.BAD_REQUEST)
        form = dict(parse_qsl(self.rfile.read(int(length)).decode(errors="replace")))
        try:
            row = check(self.server.service, form.get("code", ""), form.get("quantity", ""))
        except OSError:
            return self.send_page(HTTPStatus.BAD_GATEWAY, "Not added: the code cannot be checked just now.")
        if row["verdict"] != "valid" or not row["quantity"]:
            reasons = " ".join(finding["message"] for finding in row["findings"])
            return self.send_page(HTTPStatus.UNPROCESSABLE_ENTITY, f"Not added. {reasons}")
        self.server.cart.append((row["quantity"], row["code"]))
        self.send_response(HTTPStatus.SEE_OTHER)
        self.send_header("Location", "/")
        self.end_headers()
        return None

    def send_page(self, status: HTTPStatus, refusal: str = "") -> None:
        cart = "".join(f"<li>{quantity} × <code>{escape(code)}</code></li>" for quantity, code in self.server.cart)
        page = Template((FOLDER / "index.html").read_text("utf-8"))
        html = page.substitute(service=escape(self.server.service), cart=cart, refusal=escape(refusal))
        self.send(status, html, "text/html")

    def send(self, status: HTTPStatus, text: str, kind: str) -> None:
        service = self.server.service
        self.send_response(status)
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.send_header(
            "Content-Security-Policy",
            f"default-src 'none'; style-src 'self'; script-src 'self' {service}; connect-src {service}",
        )
        self.end_headers()
        self.wfile.write(text.encode())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--port", type=int, default=8001)
    parser.add_argument("--service", default="http://127.0.0.1:8000")
    arguments = parser.parse_args()
    print(f"The shop is at http://127.0.0.1:{arguments.port}")
    Shop(arguments.port, arguments.service.rstrip("/")).serve_forever()
