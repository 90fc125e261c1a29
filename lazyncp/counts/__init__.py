"""How many ways there are to finish a walk. Everything else is built on these numbers.

``families.methods`` says which way of counting serves which family. All give the same numbers.
"""
