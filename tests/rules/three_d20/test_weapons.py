import pytest

from rules.three_d20 import health
from rules.three_d20.sheet import Sheet
from rules.three_d20.weapons import Distance, Weapon


@pytest.mark.parametrize(
    ("keywords", "distance", "decreases", "die"),
    [
        ("melee", "adjacent", 0, 8),
        ("melee", "near", 1, 8),
        ("melee", "far", 2, 8),
        ("melee reach", "near", 0, 8),
        ("melee reach", "close", 1, 8),
        ("ranged", "adjacent", 1, 6),
        ("ranged", "mid_range", 0, 6),
        ("ranged", "far", 1, 6),
        ("ranged reach", "near", 0, 6),
        ("ranged accurate", "close", 0, 8),
        ("ranged accurate", "adjacent", 1, 8),
        ("ranged far_shooter", "far", 0, 6),
        ("ranged far_shooter", "beyond_far", 1, 6),
        ("melee ranged", "adjacent", 0, 8),
        ("melee ranged", "near", 0, 6),
        ("melee ranged reach", "near", 0, 8),
        ("accurate", "close", 1, 6),
        ("", "adjacent", 1, 6),
    ],
)
def test_keywords_and_distance(keywords, distance, decreases, die):
    weapon, distance = Weapon(name="Thing", keywords=keywords.split()), Distance(distance)
    assert (len(weapon.decreases(distance)), weapon.die(distance)) == (decreases, die)


def test_block_defensive_and_piercing():
    shields = [Weapon(name=name, keywords=["defensive"]) for name in ("Left", "Right")]
    sheet = Sheet(block=2, weapons=shields)
    assert [health.hurt(sheet, damage)[1] for damage in (2, 3, 7)] == [0, 0, 4]
    assert health.hurt(sheet, 7, piercing=True)[0].life == 13
    assert health.hurt(sheet, 99)[0].undecided
