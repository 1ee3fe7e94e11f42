import sys

from vra203.cli import main

sys.exit(main())
