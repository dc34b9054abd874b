import sys

from benchmarks import library, processes, service

PARTS = {
    "validate": library.validate_rates,
    "advice": library.advice_times,
    "select": library.select_times,
    "start": processes.cold_start,
    "memory": processes.memory_with_all_packs,
    "check": processes.check_rate,
    "scale": processes.check_at_scale,
    "service": service.request_rates,
    "orders": service.order_times,
}

if unknown := set(sys.argv[1:]) - PARTS.keys():
    sys.exit(f"No such part: {', '.join(unknown)}. The parts are {', '.join(PARTS)}.")
for name in sys.argv[1:] or PARTS:
    for line in PARTS[name]():
        print(f"{name:<9} {line}", flush=True)
