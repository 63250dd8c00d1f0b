"""The machines: cards, the IBM 604, unit-record equipment and the CDC 6600."""
