"""`python -m cardreplay`."""

from cardreplay.cli import main

if __name__ == "__main__":
    main()
