"""Distinct codes drawn from the packs."""

from functools import cache
from itertools import cycle, islice
from random import Random

import partcode
from partcode.codec.writer import write
from tests.support import FIXTURES, draw_values, loaded, read_lines


@cache
def _guide_values():
    random = Random(1)
    guides = [
        series
        for series in map(loaded, partcode.series())
        if {"blocks", "rail_length_mm", "preload"} <= series.fields.keys()
    ]
    drawn = [(series, draw_values(series, random, lenient=False)) for series in guides for _ in range(100)]
    random.shuffle(drawn)
    return [(series, values) for series, values in drawn if values]


def _distinct(verdict, change):
    random, seen = Random(2), set()
    for series, values in cycle(_guide_values()):
        if values.get("rail_length_mm"):
            values = values | {"rail_length_mm": random.randint(60, 3000)}
        code = change(series, values, random)
        if code not in seen and partcode.validate(code).verdict == verdict:
            seen.add(code)
            yield code


def valid_codes(count):
    """Sets, blocks and rails of every guide series, with random options and lengths."""
    return list(islice(_distinct("valid", lambda series, values, random: write(series, values)), count))


def labelled_codes(count):
    """The valid guide codes of the fixtures, over and over. They have fewer options and notes than random ones."""
    cases = read_lines(*FIXTURES.glob("labelled/*-guides.jsonl"))
    return list(islice(cycle(case["code"] for case in cases if case["expect"] == "valid"), count))


def spoilt(series, values, random):
    """Half break a rule, and half have a wrong character."""
    if random.random() < 0.5:
        field = series.fields[
            random.choice([name for name in values if name != "form" and series.fields[name].meanings])
        ]
        return write(series, values | {field.name: random.choice(list(field.meanings))})
    code = write(series, values)
    at = random.randrange(len(code))
    return code[:at] + random.choice("ABKOX0129/-") + code[at + 1 :]


def invalid_codes(count):
    return list(islice(_distinct("invalid", spoilt), count))


@cache
def order_codes(count):
    """One in ten is invalid."""
    codes = valid_codes(count - count // 10) + invalid_codes(count // 10)
    Random(3).shuffle(codes)
    return codes


def unrelated_texts(count):
    shapes = ["Screw M5x{} steel", "{}-2RS", "NEMA17-{}", "4711-{}", "Cable 3x1.5, {} m", "STM32F{}"]
    return [shape.format(number) for number, shape in zip(range(count), cycle(shapes), strict=False)]
