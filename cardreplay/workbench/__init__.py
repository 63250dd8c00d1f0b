"""Users' own decks on any machine."""
