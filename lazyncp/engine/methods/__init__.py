"""The choice of a method: one ordered list for each of counting, laws, indexing and sampling.

A *method* is a function that looks at a family's rules and the length of its walks, and returns a
*plan*, or None if it does not apply. A verb takes the first plan that its list offers. ``plan``
defines plans. ``counting``, ``laws``, ``indexing`` and ``sampling`` each have their list,
``METHODS``, near the end. Families with conditions have their own lists, in ``conditioned``.

The other modules serve both kinds of family:

- ``listing`` lists the walks, and ``emptiness`` tells whether there is any.
- ``short_search`` puts a short search before a costly plan.
- ``derivations`` has the statistics whose laws follow from those of others.
- ``tallies`` decides when to list the members in place of following a law's plan.
- ``verdicts`` describes a plan to a user, and ``limited`` finds out if a tally is too long.

In these modules *short arcs are allowed* means a gap of at most 1: an arc may close one step after
it opens. That is ``regular`` ≤ 2 for partitions, and ``regular=1`` for matchings.

Planning builds nothing and draws nothing, and depends neither on the memory budget nor on what is
cached. All methods give the same counts and exactly uniform samples, so the order of a list decides
only the time, the memory, and which members a seed gives.
"""
