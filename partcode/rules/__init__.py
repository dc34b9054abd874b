"""What the catalogue allows, and the verdict."""
