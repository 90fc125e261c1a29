"""What every layer uses: argument checks, limits, the cache, random bits and progress."""
