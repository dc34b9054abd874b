"""Vendor packs: their schema, their files, and finding a series by its prefix."""
