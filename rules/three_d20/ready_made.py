"""Characters and opponents of our own, ready to play. Each character has spent its 100 points."""

from rules.three_d20.attributes import Size, Speed, Speeds, Wealth
from rules.three_d20.sheet import Sheet
from rules.three_d20.skills import Specialized
from rules.three_d20.weapons import Keyword, Weapon


def _knows(*skills: tuple[str, str, int]) -> tuple[Specialized, ...]:
    return tuple(Specialized(skill=s, specialization=of, bonus=bonus) for s, of, bonus in skills)


def _weapon(name: str, bonus: int, *keywords: Keyword) -> Weapon:
    return Weapon(name=name, bonus=bonus, keywords=keywords)


CHARACTERS = {
    "Hesper": Sheet(
        concept="A lock-keeper who sweeps the towpath with a halberd",
        max_life=32,
        recovery=12,
        block=2,
        speeds=Speeds(swimming=Speed.SLOW),
        general={
            "Balance": 1, "Climb": 1, "Defend": 3, "Fish": 1, "Jump": 0, "Lift": 3, "Medicine": 0,
            "Perceive": 1, "Run": 1, "Shove": 3, "Swim": 2, "Willpower": 2,
        },
        specialized=_knows(("Drive", "barge", 2), ("Language", "common", 1), ("Craft", "rope", 1)),
        weapons=(_weapon("Halberd", 3, Keyword.MELEE, Keyword.MULTIHIT, Keyword.REACH),),
    ),
    "Corvin": Sheet(
        concept="A mapmaker who shoots first and surveys afterwards",
        max_life=24,
        recovery=9,
        block=1,
        speeds=Speeds(walking=Speed.FAST, climbing=Speed.SLOW),
        general={
            "Balance": 1, "Climb": 2, "Defend": 2, "Hide": 2, "Jump": 1, "Perceive": 3, "Run": 2,
            "Search": 1, "Sneak": 2, "Survey": 3, "Tame": 1, "Track": 3,
        },
        specialized=_knows(("Art", "maps", 2), ("Hunt", "moorland", 2), ("Language", "common", 2)),
        weapons=(
            _weapon("Longbow", 3, Keyword.RANGED, Keyword.ACCURATE, Keyword.FAR_SHOOTER),
            _weapon("Hatchet", 1, Keyword.MELEE),
        ),
    ),
    "Maribel": Sheet(
        concept="A glassblower with a furnace in her fingertips",
        max_life=20,
        recovery=10,
        wealth=Wealth.MODEST,
        general={
            "Bargain": 1, "Codebreak": 2, "Convince": 1, "Defend": 1, "Insight": 2, "Medicine": 3,
            "Perceive": 1, "Search": 2, "Willpower": 3,
        },
        specialized=_knows(
            ("Alchemy", "salve", 2), ("Craft", "glass", 3), ("Knowledge", "arcana", 2),
            ("Language", "common", 2), ("Magic", "control fire", 3), ("Magic", "create fire", 3),
            ("Magic", "transform earth", 2),
        ),
        weapons=(_weapon("Cinder Spray", 3, Keyword.RANGED, Keyword.MULTIHIT, Keyword.PIERCING),),
    ),
    "Tansy": Sheet(
        concept="A very small burglar with excellent references",
        max_life=20,
        recovery=9,
        wealth=Wealth.COMFORTABLE,
        size=Size.SMALL,
        speeds=Speeds(walking=Speed.VERY_FAST, climbing=Speed.MEDIUM),
        general={
            "Balance": 2, "Bargain": 2, "Climb": 2, "Convince": 3, "Defend": 3, "Disguise": 2,
            "Escape": 2, "Hide": 3, "Pick Lock": 3, "Pick Pocket": 2, "Plot": 2, "Sneak": 3,
        },
        specialized=_knows(
            ("Forge", "documents", 2), ("Inquire", "servants", 2), ("Language", "common", 2)
        ),
        weapons=(
            _weapon("Stiletto", 3, Keyword.MELEE, Keyword.DEFENSIVE, Keyword.PIERCING),
        ),
    ),
}  # fmt: skip

OPPONENTS = {
    "Ditch Robber": Sheet(
        concept="Brave in threes",
        max_life=8,
        recovery=4,
        wealth=Wealth.WRETCHED,
        general={"Defend": 0, "Hide": 1, "Run": 1, "Sneak": 1},
        weapons=(_weapon("Cudgel", 1, Keyword.MELEE), _weapon("Sling", 0, Keyword.RANGED)),
    ),
    "Gutter Shrike": Sheet(
        concept="A knife with wings",
        max_life=5,
        recovery=2,
        wealth=Wealth.NONE,
        size=Size.SMALL,
        speeds=Speeds(walking=Speed.SLOW, flying=Speed.VERY_FAST),
        general={"Defend": 2, "Escape": 2, "Perceive": 3},
        weapons=(_weapon("Beak", 1, Keyword.MELEE, Keyword.PIERCING),),
    ),
    "Kiln Golem": Sheet(
        concept="Still warm, and still following its last order",
        max_life=45,
        recovery=5,
        block=3,
        wealth=Wealth.NONE,
        size=Size.LARGE,
        speeds=Speeds(walking=Speed.SLOW),
        general={"Lift": 6, "Shove": 5, "Willpower": 4},
        weapons=(_weapon("Fists", 4, Keyword.MELEE, Keyword.MULTIHIT, Keyword.REACH),),
    ),
}
