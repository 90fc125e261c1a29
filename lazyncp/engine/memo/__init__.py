"""What is remembered between calls. No other part of the engine touches the cache.

``store`` holds every large value within the memory budget. The other modules each return one kind
of value: from the store if it is there, or else by calling the code that computes it.
``lazyncp.engine.policy`` has the thresholds that they apply.
"""
