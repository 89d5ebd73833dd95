"""Time Boost's search from both guesses, and catch regressions. See docs/timing.md."""

import sys

from ncx2boost._cli.timing import main

if __name__ == "__main__":
    sys.exit(main())
