"""Punched cards: holes, character codes and deck files."""

from emulator.cards.card import COLUMNS, Card

__all__ = ["COLUMNS", "Card"]
