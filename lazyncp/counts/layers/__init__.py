"""Counts for any rules, a whole layer in a few big integers; see ``docs/halves.md``."""
