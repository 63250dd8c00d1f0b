"""Standard output and standard error: tables, progress, warnings, and the shared options."""
