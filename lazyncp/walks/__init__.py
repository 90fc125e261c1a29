"""Walks as lists of moves: ranked, searched in order, and drawn at random."""
