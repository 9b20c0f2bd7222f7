import pytest

from rules.core import Refusal
from rules.three_d20 import potions
from rules.three_d20.sheet import Fate, Sheet

STOCKED = Sheet(potions=(4, 4, 9))


@pytest.mark.parametrize(("missing", "best"), [(1, 4), (4, 4), (5, 9), (15, 9)])
def test_the_weakest_potion_that_is_enough_is_the_best(missing, best):
    assert potions.best_for(STOCKED, missing) == best


def test_potions_are_counted():
    assert potions.carried(potions.use_up(STOCKED, 4)) == {4: 1, 9: 1}
    assert potions.best_for(Sheet(), 3) is None
    with pytest.raises(Refusal, match="No potion of 5"):
        potions.use_up(STOCKED, 5)
    with pytest.raises(Refusal, match="would make 21"):
        potions.set_carried(STOCKED, 1, 18)


@pytest.mark.parametrize(("fate", "life"), [*zip(Fate, (0, 6, 6, 0), strict=True)])
def test_a_potion_ends_a_defeat_but_not_a_doom_and_uses_nothing_of_the_day(fate, life):
    sheet = potions.drink(Sheet(life_lost=20, fate=fate), 6)
    assert (sheet.life, sheet.fate) == (life, None if life else fate)
    assert not sheet.healed_today and not sheet.rested_today
