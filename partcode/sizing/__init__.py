"""From the loads on an axis to the life of a guide, and to the smallest guides that will do."""
