"""`python -m normalize` is the command `kongress`."""

import sys

from normalize.cli import main

if __name__ == "__main__":
    sys.exit(main())
