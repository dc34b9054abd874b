"""Calls within one warm process."""

from random import Random
from statistics import median, quantiles
from time import perf_counter, process_time

import phonenumbers

import partcode
from benchmarks import samples
from partcode.catalogue.library import library
from tests.sizing.axes import draw_axis, scaled
from tests.support import draw_values

COUNT, TURN, ROUNDS = 20_000, 2_000, 5


def seconds(function, *arguments):
    start = perf_counter()
    function(*arguments)
    return perf_counter() - start


def call_each(function, inputs):
    for text in inputs:
        function(text)


def _phone_numbers():
    random = Random(1)
    regions = ["US", "GB", "DE", "FR", "JP", "KR", "CN", "IT", "BR", "IN"]
    examples = [phonenumbers.example_number(region) for region in regions]
    stems = [phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)[:-4] for number in examples]
    return [f"{stems[n % 10]}{n // 10:04}" for n in random.sample(range(100_000), COUNT)]


def validate_rates():
    partcode.preload()
    work = {
        "phonenumbers": (lambda text: phonenumbers.is_valid_number(phonenumbers.parse(text)), _phone_numbers()),
        "valid": (partcode.validate, samples.valid_codes(COUNT)),
        "labelled": (partcode.validate, samples.labelled_codes(COUNT)),
        "invalid": (partcode.validate, samples.invalid_codes(COUNT)),
        "unrelated": (partcode.validate, samples.unrelated_texts(COUNT)),
    }
    # Short turns, so that a machine whose speed drifts treats all alike.
    taken = dict.fromkeys(work, 0.0)
    for start in [*range(0, COUNT, TURN)] * ROUNDS:
        for name, (function, inputs) in work.items():
            taken[name] += seconds(call_each, function, inputs[start : start + TURN])
    rate = {name: COUNT * ROUNDS / taken[name] for name in work}
    yield f"phonenumbers {rate['phonenumbers']:,.0f}/s"
    for name in ("valid", "labelled"):
        yield f"{name} {rate[name]:,.0f}/s: {rate[name] / rate['phonenumbers']:.2f} times the rate of phonenumbers"
    for name in ("invalid", "unrelated"):
        yield f"{name} {rate[name]:,.0f}/s: {rate['valid'] / rate[name]:.2f} times the time of a valid code"


def advice_times():
    partcode.preload()
    random, series = Random(1), library().series("iko", "LWH")
    drawn = [draw_values(series, random) for _ in range(600)]
    choices = [dict(random.sample(list(values.items()), random.randint(0, len(values)))) for values in drawn]
    codes = [samples.spoilt(series, values, random) for values in drawn]
    for values in drawn:
        partcode.configure("iko", "LWH", {"size": values["size"]})  # warm: what holds for a whole size is derived once
    times = {
        "configure": [seconds(partcode.configure, "iko", "LWH", chosen) for chosen in choices],
        "suggest": [seconds(partcode.suggest, code) for code in codes if partcode.validate(code).verdict != "valid"],
    }
    for name, taken in times.items():
        cuts = quantiles(taken, n=20)
        yield f"{name} on LWH: median {cuts[9] * 1000:.1f} ms, 95th percentile {cuts[18] * 1000:.1f} ms"


def select_times():
    partcode.preload()
    random, taken = Random(1), []
    for _ in range(40):
        axis = scaled(draw_axis(random, spacing=200), random.choice([0.1, 1, 10, 100]))
        start = process_time()
        partcode.select(axis | {"required": {"life_km": 20_000, "static_safety": 3}})
        taken.append(1000 * (process_time() - start))
    yield f"all makers, CPU time: first {taken[0]:.0f} ms, median {median(taken):.0f} ms, most {max(taken):.0f} ms"
