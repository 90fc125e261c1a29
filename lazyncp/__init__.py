"""Exact counting, enumeration, ranking and sampling of k-noncrossing set partitions."""

__version__ = "0.1.0"
from lazyncp.counts.coefficients import omega, sigma, sigma_star
from lazyncp.support.cache import cache_info
from lazyncp.support.limits import TooLargeError
