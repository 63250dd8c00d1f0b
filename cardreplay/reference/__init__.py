"""Modern solutions. This package imports no machine, deck or port, so that it can check them."""
