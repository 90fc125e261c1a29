"""``python -m lazyncp``."""

from lazyncp.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
