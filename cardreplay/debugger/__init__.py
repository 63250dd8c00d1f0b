"""Watching a recorded 604 run: what `trace` lists and what `step` moves through."""
