"""The method once more, as one would do it on paper. It shares no code and no factor with the product."""

import math

GRAVITY = {"horizontal": (0, 0, -1), "inverted": (0, 0, 1), "wall": (0, -1, 0), "vertical": (-1, 0, 0)}
EVEN = (1, 1, 1, 1)


def iko_directions(series, model, size, structure):
    if series in ("LWL", "LWLF"):
        retained = structure == "B" or (structure == "N" and size != 6)
        return (1, 1.19, 1, 1.19) if retained else (1, 0.84, 1, 0.84)
    if series == "MV":
        return 1.23, 1.35, 1.88, 2.08
    if (series, size) == ("LWH", 85):
        return 1.28, 1.23, 1.43, 1.34
    if model == "LWFH" or (series in ("LWE", "ME", "LWH", "MH") and size >= 35):
        return 1.19, 1.28, 1.19, 1.28
    small = (series in ("LWH", "MH") and size <= 12) or (series in ("LWU", "MUL") and size <= 30)
    return (1, 1.19, 1, 1.19) if small or series in ("ML", "MLF", "MLV") or (model, size) == ("LWFF", 69) else EVEN


def thk_shares(series, size, block):
    """The share of the ratings that is left in each direction, and Y for a pressed and a lifted block."""
    newer = block in ("RX", "LRX", "CX", "LCX")
    if series == "SVR" or (series == "NR" and newer):
        return (0.64, 0.47, 0.64, 0.38), (0, 1.678)
    if series == "SVS" or (series == "NRS" and newer):
        return (0.84, 0.92, 0.84, 0.85), (0.935, 1.02)
    if series == "NR":
        return (0.78, 0.48, 0.71, 0.45), (0, 2)
    if (series == "SR" and size >= 85) or (series == "HRW" and size <= 14):
        return (0.78, 0.48, 0.71, 0.35), (0, 2)
    if series in ("SR", "SSR"):
        return ((0.62, 0.56, 0.5, 0.43) if series == "SR" else (0.5, 0.53, 0.5, 0.43)), (0, 1.155)
    if series == "RSR" and size >= 12:
        return (0.78, 0.78, 0.7, 0.71), (0.83, 0.99)
    return ((1, 1 / 0.84, 1, 1 / 0.84) if series == "SRS" and size in (5, 7, 9, 20) else EVEN), None


def method(vendor, series, choices):
    """kr, ka, k0r and k0a; Y; w; the exponent; the rating's distance."""
    size = choices["size"]
    if vendor == "iko":
        directions = iko_directions(series, choices["model"], size, choices.get("structure"))
        return directions, None, 0.6, 10 / 3 if series in ("LRX", "MX", "LRWX") else 3, 50
    power, distance = (10 / 3, 100) if series in ("R", "RS", "RG", "QR", "SRG") else (3, 50)
    shares, y = thk_shares(series, size, choices["type"]) if vendor == "thk" else (EVEN, None)
    return [1 / share for share in shares], y, 0.5 if series in ("MGN", "MGW", "WGN", "WGW") else 1, power, distance


def phases(axis):
    """The distance of each phase, and the force and moment that the blocks take from the table, in N and N mm."""
    move, down = axis.get("move", {}), axis.get("gravity") or GRAVITY[axis.get("mounting", "horizontal")]
    speed, up, off = move.get("speed_m_s"), move.get("accelerate_s"), move.get("brake_s")
    first = [(speed * up * 500, speed / up)] if up else []
    last = [(speed * off * 500, -speed / off)] if off else []
    steady = move.get("stroke_mm", 1) - sum(distance for distance, _ in first + last)
    for stroke, sign in (("forward", 1), ("back", -1)):
        for distance, acceleration in [*first, (steady, 0), *last]:
            acting = [(f["n"], f["at_mm"]) for f in axis.get("forces", []) if f.get("only", stroke) == stroke]
            for mass in (m for m in axis.get("masses", []) if m.get("only", stroke) == stroke):
                felt = (9.8 * down[0] - sign * acceleration, 9.8 * down[1], 9.8 * down[2])
                acting.append(([mass["kg"] * part for part in felt], mass["at_mm"]))
            acting.append(([-sum(n[0] for n, _ in acting), 0, 0], [0, *axis.get("drive_at_mm", (0, 0))]))
            yield distance, *resultant(acting)


def resultant(acting):
    force = [sum(n[i] for n, _ in acting) for i in range(3)]
    return force, [sum(at[i - 2] * n[i - 1] - at[i - 1] * n[i - 2] for n, at in acting) for i in range(3)]


def calculate(vendor, series, choices, axis, ratings):
    """Life in km, static safety, and each block's mean and largest load."""
    (kr, ka, k0r, k0a), y, w, power, distance_km = method(vendor, series, choices)
    rails, each, c0 = axis["rails"], axis["blocks_per_rail"], ratings["static_load_n"]
    xs = [axis.get("block_spacing_mm", 0) * (2 * i + 1 - each) / 2 for i in range(each)]
    ys = [-axis["rail_spacing_mm"] / 2, axis["rail_spacing_mm"] / 2] if rails == 2 else [0]
    count, inertia = rails * each, rails * sum(x * x for x in xs)

    def converted(moment, name):
        return c0 * abs(moment) / count / 1000 / ratings[f"{name}_moment_nm"]

    def combined(radial, side, tip, turn, lifting, sideways, weight):
        if y:
            s, u = abs(side) + turn / k0a, tip / k0r - radial
            return max(sideways * s, radial + tip + y[0] * s, lifting * (u + y[1] * s) if u > 1e-6 else 0)
        low, high = sorted([max(radial, -lifting * radial) + tip, sideways * abs(side) + turn])
        return high + weight * low

    blocks, cycle = [], list(phases(axis))
    for block_y in ys:
        for x in xs:
            damage = largest = 0
            for distance, (_, fy, fz), (mx, my, mz) in cycle:
                radial = -fz / count - (mx / block_y / count if rails == 2 else 0) + (my * x / inertia if x else 0)
                side = fy / count + (mz * x / inertia if x else 0)
                tip = (converted(mx, "roll") if rails == 1 else 0) + (converted(my, "pitch") if each == 1 else 0)
                loads = radial, side, tip, converted(mz, "yaw") if each == 1 else 0
                damage += distance * combined(*loads, kr, ka, w) ** power
                largest = max(largest, combined(*loads, k0r, k0a, 1))
            blocks.append((math.pow(damage / sum(phase[0] for phase in cycle), 1 / power), largest))
    contact, (mean, largest) = axis.get("contact_factor", 1), map(max, zip(*blocks, strict=True))
    life = distance_km * (contact * ratings["dynamic_load_n"] / axis.get("load_factor", 1.5) / mean) ** power
    return life, contact * c0 / largest, blocks
