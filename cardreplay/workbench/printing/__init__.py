"""What a CDC 6600 run leaves: printer pages, and its numbers as words."""
