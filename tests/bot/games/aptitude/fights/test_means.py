"""Choosing a weapon or magic on the combat card."""

from rules.aptitude.sheet import Item, Sheet
from tests.bot.games.aptitude.fights.conftest import MOVE, PART, WARDEN, begin, damage, live

ARMS = "Weapon Training"


async def house_rule(table, choice):
    await table.gm.slash("campaign rules")
    await table.gm.choose("Change a house rule", choice)


async def test_two_kinds_of_magic_attack_as_one_pool_where_the_house_rule_has_it(party):
    await house_rule(party, "Combined magic: Roll both")
    await begin(party, "Ilsabet", cy=PART)
    assert "With Blowpipe: 7 dice, 1 damage." in live(party).text
    await party.bo.choose("Other weapon or magic", "Fire and Air")
    assert "With Fire and Air: 11 dice, 1 damage." in live(party).text
    party.dice.script(*[6] * 11)
    await party.bo.press("Attack Kiln Warden")
    assert await damage(party, WARDEN) == 1 + 11 - 4


async def test_a_weapon_that_runs_out_is_on_the_card_and_each_use_is_chosen(party):
    bomb = Item(name="Bomb", affinity=ARMS, bonus=2, damage=5, uses=2)
    knife = Item(name="Knife", affinity=ARMS, damage=1)
    await party.put_sheet("Brannoch", Sheet(base=3, equipment=(bomb, knife)))
    await begin(party, ana=MOVE, cy=PART)
    assert "With Knife" in live(party).text
    await party.ana.choose("Other weapon or magic", "Bomb")
    assert "With Bomb: 5 dice, 5 damage, 2 uses left." in live(party).text
    party.dice.script(*[6] * 5)
    await party.ana.press("Attack Kiln Warden")
    assert await damage(party, WARDEN) == 5 + 1 and "With Knife" in live(party).text
    assert (await party.sheet("Brannoch", Sheet)).item("Bomb").uses == 1


async def test_a_gm_readies_any_of_an_npcs_means_in_private(party):
    await begin(party, WARDEN, cy=PART)
    await party.gm.press("Act…")
    before = party.everything_shown_to(party.ana)
    await party.gm.choose("Ready another weapon or magic", "Dark")
    assert party.everything_shown_to(party.ana) == before
    party.dice.script(1, 1)
    assert "misses Quill with Dark" in (await party.gm.press("Attack Quill")).text


async def test_a_chosen_weapon_stays_chosen_under_a_new_name(party):
    await party.gm.slash("aa item", name="Fire", damage=1, character="Brannoch")
    await begin(party, cy=PART)
    await party.ana.choose("Other weapon or magic", "Fire")
    assert "With Fire: 6 dice, 1 damage." in live(party).text
    await party.ana.slash("sheet")
    await party.ana.press("Equipment")
    await party.ana.choose("Change or rename", "Fire")
    await party.ana.fill({"Name": "Poker"})
    assert "With Poker: 6 dice, 1 damage." in live(party).text


async def test_a_hit_for_nothing_says_why_and_a_house_rule_gives_a_base_damage(party):
    attack = {"target": "Ilsabet", "affinity": "Martial Arts"}
    party.dice.script(*[6, 6, 6, 1] * 2)
    nothing = await party.ana.slash("aa attack", **attack)
    assert nothing.text.startswith("Hit for 0") and "No base damage" in nothing.text
    await house_rule(party, "Base damage with no weapon: 1")
    assert (await party.ana.slash("aa attack", **attack)).text.startswith("Hit for 1")
