import time
from itertools import count

from ncx2boost._bench.turns import take_turns


def test_the_order_alternates_and_each_time_stays_with_its_timer():
    tick = count().__next__
    assert take_turns(dict.fromkeys("abc", tick), 3) == {
        "a": [0, 5, 6],
        "b": [1, 4, 7],
        "c": [2, 3, 8],
    }


def test_past_the_time_limit_the_fewest_rounds_do():
    past = time.monotonic() - 1
    assert take_turns({"a": count().__next__}, 9, until=past, fewest=2) == {"a": [0, 1]}
