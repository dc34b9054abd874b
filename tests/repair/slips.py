"""Slips that people make, applied to good codes. Each function gives every text that its slip makes of a code."""

import re

from partcode.repair.words import NEIGHBOURS


def _each(code, pattern, new):
    return [code[: found.start()] + new(found[0]) + code[found.end() :] for found in re.finditer(pattern, code)]


def lookalike(code):
    other = {"0": "O", "1": "l", "I": "l", "H": "Н", "C": "С", "P": "Р", "M": "М", "E": "Е"}
    return _each(code, r"[0IHCPME]|1(?=\d)", other.get)


def separator(code):
    lost = _each(code, r"[+/](?=[A-Z])", lambda mark: "")
    return lost + _each(code, r"[+/-]", {"+": "/", "/": "+", "-": "/"}.get) + _each(code, r"[+/]", lambda mark: "-")


def numeral(code):
    arabic = {"II": "2", "III": "3", "IV": "4"}
    roman = {number: symbol for symbol, number in arabic.items()}
    return _each(code, r"(?<=[-CHPM])(II|III|IV)(?=$|\+|GC)", arabic.get) + _each(code, r"(?<=-)[234]$", roman.get)


def unit(code):
    return _each(code, r"(?<=\d{3})L(?![CFR])", lambda letter: "mm") + _each(
        code, r"R\d{3,}(?![\d.])", lambda r: r + "mm"
    )


def swapped(code):
    return [
        code[:at] + code[at + 1] + code[at] + code[at + 2 :]
        for at in range(len(code) - 1)
        if code[at : at + 2].isalpha()
    ]


def doubled(code):
    return _each(code, r"[A-Z]", lambda key: key * 2)


def neighbour(code):
    keys = [(at, other) for at, key in enumerate(code) if key.isalpha() for other in NEIGHBOURS.get(key, "")]
    return [code[:at] + other + code[at + 1 :] for at, other in keys if other.isalpha()]


def dropped(code):
    return _each(code, r"(?<!\d)[A-Z]|[A-Z](?!\d)", lambda key: "")


NOTATIONS = (lookalike, separator, numeral, unit)
KEYS = (swapped, doubled, neighbour, dropped)
