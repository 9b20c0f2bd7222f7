"""`python -m bot` is the `tableside` command."""

import sys

from bot.cli import main

sys.exit(main())
