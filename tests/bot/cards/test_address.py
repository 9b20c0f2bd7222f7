from bot.cards.address import Address


def test_the_format_of_posted_buttons_is_fixed():
    address = Address("abc", 36, 37, "def", 72, 2, ("x", "-1"), ("y",))
    assert address.encode(3) == "t1:abc:10:11:def:20:2:x,-1:y:3"
    assert Address.decode("t1:abc:10:11:def:20:2:x,-1:y:3") == address
