"""Text to field values and back. Shape only: no rule is applied here."""
