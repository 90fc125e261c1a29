from itertools import islice

from lazyncp import partitions
from lazyncp.engine.methods import listing


def test_a_listing_forgets_what_it_knows_before_that_grows_large(monkeypatch):
    def most_bytes():
        beginnings = listing.Listing(partitions(30, regular=6)._model.walks, (), True, 1)
        return max(beginnings._known.size for _ in islice(beginnings, 3000))

    assert most_bytes() > 100_000
    monkeypatch.setattr(listing, "KEPT_BY_ITERATION", 50_000)
    assert most_bytes() <= 50_000
