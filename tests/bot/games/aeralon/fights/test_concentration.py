import pytest

from rules.aeralon.abilities import Ability
from tests.bot.games.aeralon.helpers import (
    change,
    dial,
    edit,
    give,
    sheet,
)


@pytest.fixture
async def vigil(party):
    """Hedda has a d6 of spell armour, and outside it 3d8 that Osric concentrates on."""
    await party.cy.slash("aeralon ability", name="Vigil", ward=3, concentration=True)
    await party.gm.slash("aeralon armour ward", target="Hedda", amount=1, die="d6")
    party.dice.script(5, 5)
    await party.cy.slash("aeralon act", ability="Vigil", target="Hedda", exertion=0)
    assert await ward(party) == (8, 8, 8, 6)
    return party


async def ward(table, name="Hedda"):
    return (await sheet(table, name)).spell_armour


async def test_a_ward_ends_with_a_failed_check_and_outlasts_one_that_holds(vigil):
    vigil.dice.script(5, 4)
    await vigil.gm.slash("aeralon resolve check", target="Osric")
    assert len(await ward(vigil)) == 4
    answer = await vigil.gm.slash("aeralon resolve check", target="Osric")
    assert "Hedda loses 3 dice of spell armour that concentration held" in answer.text
    assert await ward(vigil) == (6,)
    await vigil.gm.slash("undo")
    assert len(await ward(vigil)) == 4


@pytest.mark.parametrize("how", ["stop", "dial", "recover", "remove", "another"])
async def test_it_ends_by_every_way_that_concentration_does(vigil, how):
    if how == "stop":
        await vigil.cy.slash("aeralon ability", name="Vigil", rename="Watch")
        await vigil.cy.slash("sheet")
        assert "Osric's Watch ends" in (await vigil.cy.press("Stop concentrating")).text
    elif how == "dial":
        await dial(vigil, "Osric", "Resolve", 0)
    elif how == "recover":
        await vigil.gm.slash("aeralon recover", characters="Osric")
    elif how == "remove":
        await edit(vigil.gm, character="Osric")
        await vigil.gm.choose("Remove an ability", "Vigil")
    else:
        vigil.dice.script(5, 5)
        await vigil.cy.slash("aeralon act", ability="Vigil", target="Tamsin", exertion=0)
        assert await ward(vigil, "Tamsin") == (8, 8, 8)
    assert await ward(vigil) == (6,)


async def test_waiving_the_blow_that_broke_it_brings_the_ward_back(vigil):
    vigil.dice.script(1)
    card = (
        await vigil.gm.slash("aeralon damage", characters="Osric", amount=5, defence=False)
    ).card
    assert await ward(vigil) == (6,)
    await vigil.gm.press("GM…", on=card)
    await vigil.gm.press("Waive")
    assert await ward(vigil) == (8, 8, 8, 6)


async def test_concentration_ends_cleanly_when_the_warded_one_is_gone(party):
    await give(party, "Osric", Ability(name="Vigil", spell_armour=1, concentration=True))
    await change(party, "Osric", concentrating_on="Vigil", warding=[2**60])
    await party.cy.slash("sheet")
    await party.cy.press("Stop concentrating")
    assert not (await sheet(party, "Osric")).warding


async def test_a_ward_ends_with_a_caster_who_is_deleted_and_is_back_with_them(vigil):
    await vigil.cy.slash("character delete", character="Osric")
    assert "Hedda loses 3 dice of spell armour" in (await vigil.cy.press("Delete")).text
    assert await ward(vigil) == (6,)
    await vigil.gm.slash("undo")
    assert await ward(vigil) == (8, 8, 8, 6)


async def test_a_copy_of_a_sheet_keeps_no_ward_that_nobody_holds_for_it(vigil):
    (file,) = (await vigil.ana.slash("character export")).card.files.items()
    await vigil.ana.slash("character import", file=file)
    await vigil.ana.press("Import")
    await vigil.gm.press("Allow it")
    assert (await ward(vigil, "Hedda 1"), await ward(vigil)) == ((6,), (8, 8, 8, 6))


async def test_a_ward_that_a_hidden_roll_ends_is_not_told_as_a_hit(vigil):
    vigil.dice.script(5, 5, 5, 5, 1)
    await vigil.cy.slash("aeralon act", exertion=2, hidden=True)
    assert await ward(vigil) == (6,)
    shown = vigil.everything_shown_to(vigil.ana)
    assert "Something unseen affects Hedda" in shown and "hits Hedda" not in shown
