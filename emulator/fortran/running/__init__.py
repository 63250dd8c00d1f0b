"""What translated code calls while it runs: the library, the limits and the checks."""
