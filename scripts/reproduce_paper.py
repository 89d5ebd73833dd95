"""Draw the paper's figures from live runs, and check its claims. See docs/paper.md."""

import sys

from ncx2boost._cli.paper import main

if __name__ == "__main__":
    sys.exit(main())
