import pytest

from rules.three_d20.sheet import Sheet
from rules.three_d20.skills import GENERAL


@pytest.mark.parametrize("trained", [0, 1, 2, 27])
async def test_every_skill_is_on_the_first_page(party, trained):
    await party.put_sheet("Hesper", Sheet(general=dict.fromkeys(GENERAL[:trained], 0)))
    card = (await party.ana.slash("sheet")).card
    assert not card.button("Next ▶") and sum(map(len, card.menus.values())) == 27
