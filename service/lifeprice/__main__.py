"""python -m lifeprice"""

import sys

from lifeprice.cli import main

if __name__ == "__main__":
    sys.exit(main())
