"""The methods for families with conditions. No other method is ever handed such a family.

``counting``, ``sampling`` and ``laws`` each have a list, as for plain families. A method takes the
family's ``ConditionedWalks``. Each formula says exactly what it serves: these rules, with this one
condition. ``serving`` has the tests for that. So a formula declines a condition that it has never
heard of, and the last method of each list, the search, serves it. A law that the search cannot find
is tallied.

``indexing`` needs no list, since only the search can find an index. ``searching`` has the plan of
the search, which all four share.

The plain part of the rules is simplified. A condition may be tied to its n, so no plan here serves
a shorter length.
"""
