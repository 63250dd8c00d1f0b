"""What a new user starts from."""
