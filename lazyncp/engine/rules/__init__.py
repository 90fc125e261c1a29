"""The walks that a family allows.

lazyncp represents each diagram by a walk on shapes, which are Young diagrams. This folder says
which walks a family has. The later folders count, rank and sample those walks.
"""
