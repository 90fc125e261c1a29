import pytest

from lazyncp import partitions, rank, sample_tableaux, samples, shards, transition_probabilities


@pytest.mark.parametrize(
    ("options", "plain"),
    [
        ({"allowed_sizes": range(1, 1000)}, {}),
        ({"allowed_sizes": range(2, 101)}, {"singletons": False}),
        ({"allowed_sizes": range(1, 101), "singletons": False}, {"singletons": False}),
        ({"allowed_sizes": range(1, 12), "blocks": 90}, {"blocks": 90}),
        ({"allowed_sizes": range(1, 11), "regular": 10}, {"regular": 10}),
    ],
    ids=str,
)
def test_sizes_that_exclude_nothing_new_give_the_plain_rules(options, plain):
    assert partitions(100, **options)._model == partitions(100, **plain)._model


def test_one_size_less_is_a_condition():
    assert partitions(100, allowed_sizes=range(1, 100))._model != partitions(100)._model
    assert [[*range(1, 12)], *zip(range(12, 101))] not in partitions(
        100, allowed_sizes=range(1, 11), blocks=90
    )


def test_the_two_walks_of_no_steps():
    assert list(partitions(0, allowed_sizes={3}, minima=[], block_sizes=[])) == [()]
    assert not partitions(0, allowed_sizes={3}, blocks=1)
    assert list(partitions(1, allowed_sizes={1}, minima=[1], maxima=[1])) == [((1,),)]
    assert not any(
        partitions(1, **o) for o in ({"allowed_sizes": {3}}, {"minima": []}, {"maxima": []})
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"minima": [1, 3]}, "its element 2 must not be the minimum of its block"),
        ({"minima": [1, 2, 3, 5]}, "its element 3 must be the minimum of its block"),
        ({"minima": [2, 5]}, "its element 1 must not be the minimum"),
        ({"minima": [1, 2, 5], "maxima": [4, 5]}, "its element 2 must not be the maximum"),
        ({"minima": [1, 2, 5], "singletons": False}, "its element 2 is a singleton"),
        ({"allowed_sizes": {1, 2}}, "the block of its element 1 has the forbidden size 3"),
        ({"allowed_sizes": {1, 3}, "blocks": 5}, "it has 3 blocks, not 5"),
        (
            {"block_sizes": (3, 2)},
            "element 5 has the size 1, which 0 of the blocks must have, not 2",
        ),
        ({"minima": [1, 2, 5], "blocks": 2}, "empty, .* 2 by blocks, 3 by minima"),
        ({"block_sizes": (3, 1, 1), "allowed_sizes": {1}}, "empty, .* the forbidden size 3"),
    ],
    ids=str,
)
def test_rank_says_what_is_at_fault(options, message):
    with pytest.raises(ValueError, match=message):
        rank(partitions(5, **options), [[1, 3, 4], [2], [5]])


def test_shards_and_tableaux_serve_a_condition_and_the_other_methods_say_that_they_do_not():
    family = partitions(9, minima=[1, 2, 5])
    assert [member for shard in shards(family, 4) for member in shard] == list(family)
    assert len(next(sample_tableaux(family, rng=1, method="path"))) == 19
    for method in "halves", "rejection":
        with pytest.raises(ValueError, match=f"method='{method}' does not serve .*minima"):
            samples(family, method=method)
    with pytest.raises(ValueError, match="no process on shapes alone"):
        transition_probabilities(family, (), 0)
