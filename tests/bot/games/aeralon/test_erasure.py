from tests.bot.games.aeralon.helpers import sheet
from tests.support.erasure import erase


async def test_a_ward_ends_with_its_erased_caster_and_no_undo_brings_it_back(party):
    gm = party.gm
    await gm.slash("aeralon ability", name="Vigil", ward=3, concentration=True, character="Osric")
    await gm.slash("aeralon armour ward", target="Hedda", amount=1, die="d6")
    party.dice.script(5, 5)
    await gm.slash("aeralon act", ability="Vigil", target="Hedda", exertion=0, character="Osric")
    assert (await sheet(party, "Hedda")).spell_armour == (8, 8, 8, 6)
    await erase(party.cy)
    assert (await sheet(party, "Hedda")).spell_armour == (6,)
    assert gm.card("Hedda loses 3 dice of spell armour that concentration held")
    await gm.slash("undo")
    assert 8 not in (await sheet(party, "Hedda")).spell_armour
