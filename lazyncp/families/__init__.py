"""Families of diagrams, and the verbs that work on all of them.

``catalog`` makes the families, with the help of ``keywords`` and ``folding``, and ``family`` has
their class. A verb, such as ``count`` or ``sample``, checks its arguments, asks ``lazyncp.engine``
about the family's walks, and turns the answer into diagrams.
"""
