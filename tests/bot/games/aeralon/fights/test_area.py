import pytest

from rules.aeralon.abilities import Ability
from tests.bot.games.aeralon.helpers import (
    FULLEST,
    ability,
    change,
    end_turns,
    give,
    live,
    numbers,
    roll,
    sheet,
)

BLAST = Ability(name="Blast", damage=1, targets=3, uses=2)
WOLVES = ("Wolf 1", "Wolf 2", "Wolf 3")


@pytest.fixture
async def pack(party):
    """Hedda is to act, with a Blast, against three wolves of 5d8 and one defence roll."""
    await give(party, "Hedda", BLAST)
    await party.gm.slash("aeralon npc", name="Wolf", count=3)
    await party.gm.slash("aeralon combat", foes="Wolf")
    await party.gm.press("Begin")
    return party


async def hit_dice(table, names=WOLVES):
    return [(await sheet(table, name)).hit_dice for name in names]


async def blast(table):
    """For 2 damage. Wolf 1 stops a point, Wolf 2 none and holds its check, and Wolf 3 a point."""
    await table.ana.choose("Another attack", "Blast at all 3 foes")
    return await roll(table, table.ana, 2, 2, 8, 1, 5, 7)


async def test_an_area_attack_is_two_presses_one_action_and_one_use(pack):
    text = (await blast(pack)).text
    assert "Blast hits Wolf 1, Wolf 2 and Wolf 3 for 2 each" in text and "1 action left" in text
    assert "Wolf 2 · 🛡️ Body d8: 1 lost, 1 die lost unrolled" in text
    assert await hit_dice(pack) == [4, 3, 4]
    assert (await ability(pack, "Hedda", "Blast")).uses_left == 1


async def test_its_targets_can_be_picked_or_typed(pack):
    await pack.ana.choose("Another attack", "Blast at several")
    await pack.ana.choose("Choose up to 3", "Wolf 1", "Wolf 3")
    await roll(pack, pack.ana, 2, 1, 1, 1)
    assert await hit_dice(pack) == [4, 5, 4]
    await change(pack, "Wolf 1", hit_dice=0)
    pack.dice.script(2, 1, 1, 8)
    await pack.ana.slash("aeralon attack", ability="Blast", target="Wolf", exertion=0)
    assert await hit_dice(pack) == [0, 4, 4]


async def test_more_targets_than_the_sheet_allows_wait_for_a_gm(pack):
    await pack.ana.slash("aeralon attack", target="Wolf 1, Wolf 2", exertion=0)
    assert "asks to use War Pick on 2 targets at once" in live(pack.gm).text
    await roll(pack, pack.gm, 2, 2, 8, 8, exertion="Allow it")
    assert await hit_dice(pack) == [4, 4, 5]
    await pack.refused(pack.ana.slash("aeralon attack", target="Wolf"), "could be Wolf 1")
    both = pack.ana.slash("aeralon act", ability="Help", target="Osric, Tamsin")
    await pack.refused(both, "one target at most")


async def test_a_ruling_on_one_target_leaves_the_others_their_own_dice(pack):
    await blast(pack)
    await pack.gm.slash("screen")
    await pack.gm.choose("Waive the damage to", "Wolf 1")
    assert await hit_dice(pack) == [5, 3, 4]
    await pack.gm.choose("Change the damage to", "Wolf 2")
    await pack.gm.fill({"Damage": 1})
    assert await hit_dice(pack) == [5, 4, 4] and "1 damage, by the GM" in live(pack.bo).text
    await pack.gm.press("Call it off")
    assert await hit_dice(pack) == [5, 5, 5] and "2 actions left" in live(pack.bo).text
    assert (await ability(pack, "Hedda", "Blast")).uses_left == 2


async def test_an_npc_sweeps_the_party_and_play_stops_for_a_ward_on_any_target(pack):
    await change(pack, "Wolf 1", actions=1, abilities=[BLAST])
    await change(pack, "Osric", hit_dice=1, armour=None)
    await give(pack, "Tamsin", Ability(name="Aegis", spell_armour=2, triggered=True))
    await pack.gm.slash("screen")
    await pack.gm.press("Fighters and NPCs")
    await pack.gm.choose("Move to just after", "Wolf 1")
    await end_turns(pack.ana)
    await roll(pack, pack.gm, 2, 12, 6, 1, 5, exertion="Run the foes")
    assert await numbers(pack, "Osric") == (0, 5) and "Tamsin can react" in live(pack.bo).text
    await pack.gm.slash("campaign session")
    assert (await ability(pack, "Wolf 1", "Blast")).uses_left == 1


async def test_a_ward_cuts_in_for_the_last_of_several_targets(party):
    await give(party, "Hedda", BLAST)
    await change(party, "Osric", hit_dice=1, armour=None)
    await give(party, "Tamsin", Ability(name="Aegis", spell_armour=1, triggered=True))
    party.dice.script(2, 1, 6, 1, 5)
    await party.ana.slash("aeralon attack", ability="Blast", target="Tamsin, Osric", exertion=0)
    party.dice.script(2, 2)
    await party.bo.choose("Tamsin cuts in", "Aegis for Osric, no exertion")
    assert await numbers(party, "Osric") == (1, 5)
    assert not (await sheet(party, "Tamsin")).armour_dice_lost


async def test_a_hidden_area_attack_tells_each_whom_it_hurts(party):
    await party.gm.slash("aeralon npc", name="Lurker", hidden=True)
    party.dice.script(2, 1, 1)
    await party.gm.slash("aeralon attack", character="Lurker", target="Tamsin, Osric", exertion=0)
    assert all(
        party.ana.card(f"Something unseen hits {name} for 1") for name in ("Tamsin", "Osric")
    )
    assert "Lurker" not in party.everything_shown_to(party.ana)


async def test_the_gm_heals_checks_and_drains_several_in_one_message(party):
    await change(party, "Hedda", hit_dice=2)
    party.dice.script(3, 4)
    answer = await party.gm.slash("aeralon heal", target="Hedda, Osric")
    assert answer.card.text == (
        "💚 Hedda is healed for 3 Hit Dice (rolled 3) (now 5).\n"
        "💚 Osric has every Hit Die, so the healing is lost."
    )
    party.dice.script(1, 5)
    await party.gm.slash("aeralon resolve check", target="Hedda, Osric")
    answer = await party.gm.slash(
        "aeralon damage", characters="Hedda, Osric", amount=4, kind="To Resolve"
    )
    assert "Hedda collapses" in answer.card.text and await numbers(party, "Osric") == (8, 1)


async def test_damage_past_armour_by_an_ability_and_by_the_gm(party):
    await party.bo.slash("aeralon ability", name="Bodkin", damage=1, pierces=True, drain=1)
    party.dice.script(2, 1, 4, 4)
    await party.bo.slash("aeralon attack", ability="Bodkin", target="Hedda", exertion=0)
    answer = await party.gm.slash(
        "aeralon damage", characters="Hedda", amount=1, kind="Past armour"
    )
    hedda = await sheet(party, "Hedda")
    assert "stops none of 1 damage past armour" in answer.text
    assert (hedda.hit_dice, hedda.resolve, hedda.shield_lost, hedda.armour_dice_lost) == (
        7,
        4,
        False,
        0,
    )


async def test_hidden_npcs_are_healed_apart_from_those_in_view(party):
    await party.gm.slash("aeralon npc", name="Lurker", hidden=True)
    await party.refused(party.gm.slash("aeralon heal", target="Osric, Lurker"), "apart from those")


async def test_the_fullest_attack_on_ten_fits_the_cards_and_eleven_are_refused(party):
    name = "*" * 36
    await party.put_sheet("Hedda", FULLEST)
    await party.gm.slash("aeralon npc", name=name, count=11, level=10, hit_dice=99, armour="Heavy")
    await party.gm.slash("aeralon combat", foes=name)
    await party.gm.press("Begin")
    await party.refused(party.ana.slash("aeralon attack", target=name), "that names 11")
    party.dice.seed(1)
    await party.ana.press("Exert 5")
    fallen = [(await sheet(party, f"{name} {n}")).resolve == 0 for n in range(1, 12)]
    assert fallen == [True] * 10 + [False]
    assert (await party.gm.slash("screen")).card.menu("Waive the damage to")


async def test_a_target_who_is_hidden_before_the_dice_drops_out_of_the_attack(party):
    await give(party, "Hedda", BLAST.but(pierces=True))
    await party.gm.slash("aeralon npc", name="Rat", count=2)
    await party.gm.slash("aeralon combat", foes="Rat")
    await party.gm.press("Begin")
    await party.ana.slash("aeralon attack", ability="Blast", target="Rat")
    await party.gm.slash("character hide", character="Rat 1")
    await roll(party, party.ana, 2, 1, 1)
    assert "Blast hits Rat 2 for 1, past armour." in live(party.ana).text
    assert [await numbers(party, f"Rat {n}") for n in (1, 2)] == [(5, 5), (4, 5)]


async def test_damage_to_resolve_keeps_its_note(party):
    options = {"amount": 1, "kind": "To Resolve", "note": "the wail"}
    answer = await party.gm.slash("aeralon damage", characters="Osric", **options)
    assert "the wail" in answer.text and await numbers(party, "Osric") == (8, 4)
