"""Counts of walks, on which ranking and sampling are built.

The *completions* of a state are the walks that lead from it to the end in a given number of steps.
A *total* is the number of whole walks of one length, which is the size of a family. This folder has
several methods for both, and all give the same numbers. It only computes:
``lazyncp.engine.methods`` chooses among them, and ``lazyncp.engine.memo`` keeps the results.
"""
