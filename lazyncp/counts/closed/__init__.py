"""Counts from formulas, for one and two rows: no table, only the values that are asked for."""
