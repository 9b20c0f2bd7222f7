"""The largest odds question of each game, and the largest pictures."""

LARGEST = [
    ("aa odds", {"pool": 100, "cost": 97, "pips": 300}),
    ("blessed odds", {"die": "d4", "aid": 8, "rolls": 9, "ascendant": True}),
    ("leaf odds", {"advantage": 20}),
    ("aeralon odds", {"level": 10, "tier": "expert", "required": 30, "extra": 30}),
    ("3d20 odds", {"bonus": 50, "increases": 10, "opposition": 50, "their_increases": 10}),
]


# Each of these prepares a picture, and returns the sending of the move that has it painted.


async def leaf_sheet(gm):
    await gm.slash("campaign start", game="leaf")
    await gm.slash("character pick", name="Wren")
    return gm.send_slash("sheet")


async def full_track(gm):
    await gm.slash("campaign start", game="blessed")
    await gm.slash("character pick", name="Marisol")
    await gm.slash("blessed npc", name="Rat", count=12, sp=40, recovery="10,20,30")
    return gm.send_slash("blessed combat", foes="Rat")
