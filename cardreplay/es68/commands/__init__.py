"""ES68's commands."""
