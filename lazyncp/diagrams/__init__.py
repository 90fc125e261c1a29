"""Partitions, braids and tableaux: the values that users hold."""
