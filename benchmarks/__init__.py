"""Speed, as ratios within one run. `python -m benchmarks [PART]...` runs all parts, or those named."""
