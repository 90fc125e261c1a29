"""What is remembered between calls.

``store`` holds every large value within the memory budget. The other modules each return one kind
of value: from the store if it is there, or else by calling the code that computes it.
"""
