"""The largest odds question of each game."""

LARGEST = [
    ("aa odds", {"pool": 100, "cost": 97, "pips": 300}),
    ("blessed odds", {"die": "d4", "aid": 8, "rolls": 9, "ascendant": True}),
    ("leaf odds", {"advantage": 20}),
    ("aeralon odds", {"level": 10, "tier": "expert", "required": 30, "extra": 30}),
    ("3d20 odds", {"bonus": 50, "increases": 10, "opposition": 50, "their_increases": 10}),
]
