#!/usr/bin/env python
"""The same as the `fmeaweb` command, for those who expect Django's name."""

from fmeaweb.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
