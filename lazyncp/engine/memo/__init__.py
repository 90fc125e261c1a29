"""What the engine remembers between calls.

``store`` holds every large value within the memory budget, and has the rules that keep those values
right under threads and interrupts. ``controls`` has the public functions that act on it.

Each other module returns one kind of value: from the store if it is there, or else by calling the
code that computes it. They are ``builds`` (tables and chains), ``coefficients`` (the paper's
counts), ``halves``, ``laws``, ``layers``, ``paths``, ``searches``, ``size_tables`` and ``totals``.
"""
