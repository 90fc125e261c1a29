"""What is remembered between calls.

``store`` holds every large value within the memory budget. The other modules return the values
that they name: from the store if it is there, or else by calling the code that computes it.
"""
