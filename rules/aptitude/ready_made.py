"""Characters and opponents to play at once, by name: a few words on each, and the sheet."""

from rules.aptitude.sheet import Item, Sheet, Specialty

_ARMS = "Weapon Training"


def _weapon(name: str, bonus: int, damage: int, affinity: str = _ARMS) -> Item:
    return Item(name=name, slot="hands", affinity=affinity, bonus=bonus, damage=damage)


def _scores(**scores: int) -> dict[str, int]:
    return {name.replace("_", " ").title(): score for name, score in scores.items()}


CHARACTERS = {
    "Brannoch": Sheet(
        concept="A ferry guard who never leaves a post",
        scores=_scores(
            weapon_training=6, martial_arts=4, resistance=5, evasiveness=2, acuity=3,
            determination=4, haggling=2, water=2, fame=2,
        ),
        generic=3,
        aptitudes={_ARMS: 2, "Resistance": 1},
        specialties=(Specialty(name="Holding a line", affinity="Resistance", dice=2),),
        equipment=(
            _weapon("Boat hook", 1, 2),
            Item(name="Quilted coat", slot="body", affinity="Resistance", bonus=1),
        ),
        defence="Resistance",
    ),
    "Ilsabet": Sheet(
        concept="A glassblower with a gift for fire",
        scores=_scores(
            martial_arts=2, resistance=3, evasiveness=3, acuity=4, prowess=5, determination=4,
            haggling=3, fire=6, air=4, earth=2, fortune=3,
        ),
        generic=3,
        aptitudes={"Fire": 2, "Air": 2},
        specialties=(Specialty(name="Fine work", affinity="Fire", dice=2),),
        equipment=(
            _weapon("Blowpipe", 1, 1, "Fire"),
            Item(name="Flash powder", slot="belt", affinity="Fire", bonus=3, uses=2),
        ),
    ),
    "Quill": Sheet(
        concept="A rooftop messenger who reads the post",
        scores=_scores(
            weapon_training=4, martial_arts=4, resistance=2, evasiveness=5, acuity=5, prowess=3,
            determination=3, haggling=4, dark=2,
        ),
        generic=4,
        aptitudes={"Evasiveness": 2, "Acuity": 1},
        specialties=(
            Specialty(name="Climbing", affinity="Martial Arts", dice=2),
            Specialty(name="Gossip", affinity="Haggling", dice=2),
        ),
        equipment=(_weapon("Sling", 1, 1),),
    ),
    "Odile": Sheet(
        concept="A beekeeper and village healer",
        scores=_scores(
            weapon_training=2, martial_arts=2, resistance=4, evasiveness=2, acuity=4, prowess=4,
            determination=5, haggling=3, light=6, earth=3, fame=3, fortune=2,
        ),
        generic=3,
        aptitudes={"Light": 2, "Earth": 2},
        specialties=(Specialty(name="Mending wounds", affinity="Light", dice=2),),
        equipment=(
            _weapon("Walking staff", 1, 1),
            Item(name="Honey salve", slot="pack", affinity="Light", bonus=2, uses=3),
        ),
    ),
}  # fmt: skip

OPPONENTS = {
    "Toll Bandit": Sheet(
        concept="Easily beaten alone, and seldom alone",
        base=2,
        scores={_ARMS: 6},
        generic=1,
        equipment=(_weapon("Cudgel", 1, 1),),
    ),
    "Marsh Hound": Sheet(
        concept="Quick, and hard to hit",
        scores=_scores(martial_arts=4, evasiveness=3, acuity=5),
        equipment=(_weapon("Bite", 2, 2, "Martial Arts"),),
    ),
    "Kiln Warden": Sheet(
        concept="A walking furnace, and a match for a party",
        base=2,
        scores=_scores(martial_arts=6, resistance=4, determination=8, fire=7),
        generic=3,
        equipment=(_weapon("Scalding fists", 1, 3, "Martial Arts"),),
        defence="Resistance",
    ),
}
