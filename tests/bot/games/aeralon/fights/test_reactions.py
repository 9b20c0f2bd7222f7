import pytest

from rules.aeralon.abilities import Ability
from tests.bot.games.aeralon.helpers import (
    answer_always,
    change,
    end_turns,
    fight,
    give,
    hold,
    live,
    numbers,
    roll,
    sheet,
)

AEGIS = Ability(name="Aegis", spell_armour=2, spell_armour_die=10, uses=1, triggered=True)


async def ambush(table):
    """The robber goes first."""
    await table.gm.slash("character opponent", name="Ditch Robber")
    table.dice.script(1, 1, 1, 6)
    await table.gm.slash("aeralon combat", foes="Ditch Robber", initiative="1d6")


@pytest.fixture
async def felled(party):
    """Tamsin takes 2 damage, her d8 shows 3, and her check 5. Osric could ward her."""
    await change(party, "Tamsin", hit_dice=1, armour_dice_lost=2)
    await change(party, "Osric", abilities=[AEGIS])
    await ambush(party)
    await roll(party, party.gm, 6, 3, 5, exertion="Attack Tamsin")
    return party


async def test_a_triggered_ward_goes_in_ahead_of_the_hit_that_would_fell_an_ally(felled):
    assert "Osric can react" in live(felled.cy).text and await numbers(felled, "Tamsin") == (0, 5)
    await felled.refused(felled.ana.slash("aeralon act", exertion=0), "not Hedda's turn yet")
    felled.dice.script(2, 2, 7, 1)  # the ward's roll, and its two d10 against the damage
    await felled.cy.choose("Osric cuts in", "Aegis for Tamsin, no exertion")
    after = await sheet(felled, "Tamsin")
    assert (after.hit_dice, after.spell_armour) == (1, (10,)) and not felled.dice.left
    assert not (await sheet(felled, "Osric")).abilities[0].uses_left
    await end_turns(felled.ana, felled.bo)
    assert "Osric's turn" in live(felled.cy).text and "1 action left" in live(felled.cy).text


async def test_a_ward_that_is_not_used_costs_nothing(felled):
    assert "Hedda's turn" in (await felled.cy.press("Let it land")).text
    assert await numbers(felled, "Tamsin") == (0, 5)
    assert (await sheet(felled, "Osric")).abilities[0].uses_left


async def test_a_held_attack_that_fells_the_attacker_cuts_their_hit_short(party):
    await fight(party)
    await hold(party.ana)
    await end_turns(party.bo, party.cy)
    await roll(party, party.gm, 6, 1, 1, exertion="Attack Osric")
    assert (await sheet(party, "Osric")).armour_dice_lost == 2
    party.dice.script(6, 6, 1)  # 4 damage, and the robber's d8
    await party.ana.choose("Hedda cuts in", "War Pick at Ditch Robber, no exertion")
    assert "cut short" in live(party.ana).text and "The party has won" in live(party.ana).text
    assert not (await sheet(party, "Osric")).armour_dice_lost


async def test_a_riposte_follows_the_attack_and_stops_play_only_for_one_who_asks(party):
    await answer_always(party.ana, "Stop for me on any")
    await party.gm.slash("aeralon npc", name="Wolf")
    party.dice.script(1, 1, 1, 6)
    await party.gm.slash("aeralon combat", foes="Wolf", initiative="1d6")
    await roll(party, party.gm, 1, exertion="Run the foes")
    assert "Hedda can react" in live(party.ana).text
    party.dice.script(3, 3, 2, 1)  # 1 damage, the wolf's d8, and its second attack
    await party.ana.choose("Hedda strikes back", "Riposte at Wolf, no exertion")
    assert await numbers(party, "Wolf") == (4, 5) and not party.dice.left


async def test_an_npc_wards_itself_against_a_felling_hit_by_itself(party):
    await fight(party)
    await change(party, "Ditch Robber", hit_dice=1, abilities=[AEGIS])
    # The hit and the d8; then the ward's roll, and its d10.
    await roll(party, party.ana, 2, 2, 1, 4, 9, exertion="War Pick")
    after = await sheet(party, "Ditch Robber")
    assert (after.hit_dice, after.spell_armour) == (1, (10,))


async def test_a_triggered_ward_cuts_in_outside_an_encounter_too(party):
    await change(party, "Osric", abilities=[AEGIS])
    party.dice.script(2, 2, 1, 1)
    await party.ana.slash("aeralon attack", target="Osric", exertion=0)
    party.dice.script(2, 2, 5, 5)
    await party.cy.choose("Osric cuts in", "Aegis for Osric, no exertion")
    after = await sheet(party, "Osric")
    assert (after.armour_dice_lost, after.spell_armour) == (0, (10, 10))


async def test_a_triggered_ward_cuts_in_once_ahead_of_a_gms_damage(party):
    await change(party, "Osric", abilities=[AEGIS.but(uses=None)])
    party.dice.script(1, 1)
    card = (await party.gm.slash("aeralon damage", characters="Tamsin", amount=2)).card
    party.dice.script(2, 2, 5, 4)
    await party.cy.choose("Osric cuts in", "Aegis for Tamsin, no exertion")
    after = await sheet(party, "Tamsin")
    assert (after.armour_dice_lost, after.spell_armour) == (0, (10,))
    assert "Osric cut in" in card.text and not card.menus


async def test_the_gm_reacts_with_an_npcs_triggered_ability_from_the_live_card(party):
    await fight(party)
    await give(party, "Ditch Robber", Ability(name="Trip", damage=1, triggered=True))
    await party.gm.press("GM…", on=live(party.gm))
    await party.gm.choose("Ditch Robber reacts with", "Trip")
    assert "Trip" in live(party.gm).text
    await party.gm.choose("Choose a target", "Hedda")
    await party.gm.press("Choose for Ditch Robber")
    await roll(party, party.gm, 2, 1)
    assert (await sheet(party, "Hedda")).shield_lost and "Hedda's turn" in live(party.ana).text
