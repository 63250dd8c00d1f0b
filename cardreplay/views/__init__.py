"""Results as text, CSV, JSON and pictures."""
