"""The values that the public functions take and return."""
