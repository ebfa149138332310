from lifeprice.core.cache import Cache


def test_the_least_recently_used_values_make_room():
    cache = Cache(100)
    cache.put("old", 1, 40)
    cache.put("unused", 2, 40)
    cache.get("old")
    cache.put("new", 3, 40)
    assert [cache.get(key) for key in ("old", "unused", "new")] == [1, None, 3]
    assert cache.size == 80


def test_a_replaced_value_counts_once():
    cache = Cache(100)
    cache.put("key", 1, 10)
    cache.put("key", 2, 30)
    assert (cache.get("key"), cache.size) == (2, 30)


def test_a_huge_value_is_handed_back_but_not_kept():
    cache = Cache(100)
    assert cache.put("huge", 1, 51) == 1
    assert (cache.get("huge"), cache.size) == (None, 0)
