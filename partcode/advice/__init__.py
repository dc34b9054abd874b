"""Help beyond a verdict: explanations, the configurator, repairs, loose parts and equivalents."""
