"""Walks in rank order: ranked, unranked and searched."""
