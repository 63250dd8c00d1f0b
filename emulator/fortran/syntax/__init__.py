"""The first stages: cards to statements, and statements to a tree."""
