"""The walks that a family allows.

lazyncp represents each diagram by a walk on shapes, which are Young diagrams. ``automaton`` says
which walks a family has, and ``conditioned`` adds further restrictions. ``bounds``, ``existence``
and ``graph`` answer questions about those walks that need no counting, and ``words`` follows
single arcs. The later folders count, rank and sample them.
"""
