"""Goodwin's commands."""
