"""Codes in free text and in order files."""
