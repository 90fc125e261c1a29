"""Diagrams to and from text."""
