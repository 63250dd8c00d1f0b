"""ES68's printed results, replayed."""
