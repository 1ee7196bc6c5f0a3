"""The command ``python -m sage_prmhull``."""

import sys

from ._front.cli import main

if __name__ == "__main__":
    sys.exit(main())
