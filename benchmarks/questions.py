"""The largest odds question of each game."""

LARGEST = [
    ("aa odds", {"pool": 100, "cost": 97, "pips": 300}),
]
