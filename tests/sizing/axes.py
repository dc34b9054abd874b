"""Axes for the tests of sizing."""

import math

from tests.sizing.by_hand import GRAVITY

TABLE = {
    "rails": 2,
    "blocks_per_rail": 2,
    "rail_spacing_mm": 300,
    "block_spacing_mm": 250,
    "masses": [{"kg": 120, "at_mm": [40, -30, 130]}],
    "move": {"stroke_mm": 500, "speed_m_s": 1, "accelerate_s": 0.1, "brake_s": 0.1, "cycles_per_min": 12},
    "required": {"life_km": 20000, "static_safety": 3},
}


def table(**changes):
    """TABLE with other values; None takes a key out."""
    return {key: value for key, value in (TABLE | changes).items() if value is not None}


def draw_axis(random, spacing=600):
    """Any layout, mounting and motion."""

    def vector(most):
        return [random.choice([0, 1, 1]) * random.uniform(-most, most) for _ in range(3)]

    def only():
        return random.choice([{}, {}, {"only": "forward"}, {"only": "back"}])

    axis = {"rails": random.randint(1, 2), "blocks_per_rail": random.choice([1, 1, 2, 2, 3, 4])}
    axis |= {key: random.uniform(spacing, 1.5 * spacing) for key in ("rail_spacing_mm", "block_spacing_mm")}
    slant = [random.gauss(0, 1) for _ in range(3)]
    mountings = [{}, {"gravity": [part / math.hypot(*slant) for part in slant]}, *({"mounting": m} for m in GRAVITY)]
    axis |= random.choice(mountings) | {"drive_at_mm": vector(80)[1:]}
    axis["masses"] = [{"kg": random.uniform(1, 60), "at_mm": [*vector(100)[:2], random.uniform(20, 150)]}]
    axis["masses"] += [{"kg": 20, "at_mm": vector(200), **only()} for _ in range(random.randint(0, 2))]
    axis["forces"] = [{"n": vector(600), "at_mm": vector(150), **only()} for _ in range(random.randint(0, 2))]
    ramps = {key: random.uniform(0.03, 0.3) for key in ("accelerate_s", "brake_s") if random.random() < 0.8}
    move = {"stroke_mm": random.uniform(400, 900), "speed_m_s": random.uniform(0.1, 1.2), **ramps}
    factors = {"load_factor": random.uniform(1, 2), "contact_factor": random.choice([1, 0.81])}
    return axis | random.choice([{}, {"move": move}, {"move": move}]) | random.choice([{}, factors])


def scaled(axis, factor):
    return axis | {
        "masses": [mass | {"kg": mass["kg"] * factor} for mass in axis["masses"]],
        "forces": [force | {"n": [part * factor for part in force["n"]]} for force in axis["forces"]],
    }
