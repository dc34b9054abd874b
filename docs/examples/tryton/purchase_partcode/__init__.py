"""Checks the order codes of a purchase when it is confirmed."""
