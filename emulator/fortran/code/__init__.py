"""The tree as Python, built from `ast` nodes.

Every Python name is the translator's own, so no character of a deck can become code.
"""
