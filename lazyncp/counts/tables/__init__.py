"""Exact counts for any rules, one integer for each state that a walk can visit."""
