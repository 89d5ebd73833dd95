"""The same as `ncx2boost paper`. See docs/paper.md."""

import runpy
import sys

if __name__ == "__main__":
    sys.argv[:1] = ["ncx2boost", "paper"]
    runpy.run_module("ncx2boost", run_name="__main__")
