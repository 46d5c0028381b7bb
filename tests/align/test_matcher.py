from rulebook.align.matcher import Basis, Ties, by_key, by_only_candidate, by_shared, by_similarity, match
from rulebook.align.tokens import words_of


def pairs(matching):
    return [(old, new, basis.value) for old, new, basis in matching.matches]


def test_each_match_tells_the_step_that_made_it():
    steps = by_key(Basis.TEXT, str), by_key(Basis.KEY, str.lower), by_only_candidate
    assert pairs(match(["a", "B", "c"], ["x", "b", "a"], *steps)) == [
        ("c", "x", "only candidate"),
        ("B", "b", "key"),
        ("a", "a", "text"),
    ]


def test_things_with_one_key_pair_only_as_their_step_allows():
    def count(ties, new):
        return len(match(["a", "a"], new, by_key(Basis.KEY, str, ties)).matches)

    assert [count(ties, ["a", "a"]) for ties in Ties] == [2, 2, 0]
    assert [count(ties, ["a"]) for ties in Ties] == [1, 0, 0]


def test_no_step_pairs_what_does_not_fit():
    steps = by_shared(Basis.TRACE, set), by_similarity(lambda old, new: 1), by_only_candidate
    matching = match(["ab"], ["ba"], *steps, fits=lambda old, new: old[0] == new[0])
    assert (matching.gone, matching.fresh) == (["ab"], ["ba"])


def test_a_figure_is_one_token():
    assert words_of("From -1,200.50 to 1 000, not 17b.") == ("from", "-1,200.50", "to", "1000", "not", "17b")
