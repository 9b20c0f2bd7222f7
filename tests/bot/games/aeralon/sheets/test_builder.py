from bot.games.aeralon import GAME
from rules.aeralon.abilities import Ability
from rules.aeralon.setup import Setup
from rules.aeralon.sheet import Sheet
from tests.bot.games.aeralon.helpers import change, numbers, sheet
from tests.support.screen import nodes

FULLEST = Sheet(
    concept="*" * 100,
    level=10,
    way="_" * 400,
    paths="~\n" * 200,
    own_hit_dice=99,
    armour="heavy",
    shield=True,
    spell_armour=[6, 12] * 6,
    temporary_hit_dice=[8, 10] * 6,
    affinity_dice=10,
    concentrating_on="*" * 40,
    abilities=[
        Ability(
            name=f"{n:*>40}",
            damage=50,
            healing="major",
            restore=5,
            spell_armour=12,
            forces_check=True,
            domain="lore",
            bonus_dice=6,
            uses=20 if n % 2 else None,
            concentration=True,
            triggered=True,
        )
        for n in range(30)
    ],
)


async def test_from_an_empty_channel_to_a_roll(table):
    await table.gm.slash("campaign start", game="aeralon")
    await table.ana.press("Create your own")
    answers = {"Name": "Wick", "Class": "Shaman", "Level": 4, "Virtue": "Decay", "Armour": "Light"}
    assert "Body 8d6" in (await table.ana.fill(answers)).text
    table.dice.script(2, 2)
    assert "Success" in (await table.ana.slash("aeralon act", exertion=0)).text


async def test_three_interactions_to_a_first_roll_and_two_for_each_after(table):
    await table.gm.slash("campaign start", game="aeralon")
    await table.ana.choose("Play a ready-made", "Hedda")
    table.dice.script(2, 2, 2, 2)
    assert "Success" in (await table.ana.slash("aeralon act", exertion=0)).text
    await table.ana.slash("aeralon act")
    assert "Success" in (await table.ana.press("No exertion")).text
    assert len(table.env.backend.interactions) == 3 + 2


async def test_editing(party):
    await change(party, "Hedda", armour_dice_lost=1)
    await party.ana.slash("sheet")
    await party.ana.press("Edit")
    await party.ana.press("Add a weapon")
    await party.ana.fill({"Name": "Flail", "Tier": "Advanced", "Base damage": 3, "Uses": 2})
    await party.ana.choose("Remove an ability", "Riposte")
    await party.ana.press("Way, Paths")
    await party.ana.fill({"Way": "The Gate", "Path": "Early Riser"})
    await party.ana.press("Armour and class")
    await party.ana.fill({"Armour": "Light armour", "Composure": "Masterful"})
    text = (await party.ana.press("Back")).text
    assert (
        "Flail: Advanced (3+), needs 1 · 3 damage · 2/2 per Rest" in text and "Riposte" not in text
    )
    assert "The Gate" in text and "Early Riser" in text
    assert "Armour 1d6" in text and "Shield" not in text and "Composure 3d10" in text
    assert party.bo.card("Hedda: wrote in Flail")


async def test_two_rests_a_day_repair_and_recover(party):
    await change(party, "Hedda", hit_dice=1, resolve=1, shield_lost=True)
    await party.ana.slash("aeralon rest")
    await party.ana.slash("aeralon rest", repair=True)
    assert await numbers(party, "Hedda") == (5, 3) and not (await sheet(party, "Hedda")).shield_lost
    await party.refused(party.ana.slash("aeralon rest"), "two Rests today")
    await party.refused(party.ana.slash("aeralon rest", characters="Osric"), "or a GM")
    text = (await party.gm.slash("aeralon rest")).text
    assert "Hedda has had two Rests" in text and "Osric Rests" in text
    await party.gm.slash("aeralon recover", overnight=False)
    assert (
        await numbers(party, "Hedda") == (9, 5) and (await sheet(party, "Hedda")).rests_today == 2
    )
    await party.gm.slash("aeralon day")
    assert (await sheet(party, "Hedda")).rests_today == 0
    await change(party, "Osric", armour_dice_lost=2)
    await party.gm.slash("aeralon armour repair")
    assert (await sheet(party, "Osric")).armour_dice_lost == 0


async def test_affinity_dice(party):
    answer = await party.gm.slash("aeralon award", characters="Hedda", amount=3, note="the bridge")
    assert "gains 2 Affinity Dice for the bridge" in answer.text
    await party.refused(party.gm.slash("aeralon award", characters="Hedda"), "new day")
    await party.refused(
        party.ana.slash("aeralon share", target="Osric", amount=3), "2 Affinity Dice"
    )
    await party.ana.slash("aeralon share", target="Osric")
    await party.gm.slash("aeralon award", characters="Hedda", betrayed=True)
    assert [(await sheet(party, name)).affinity_dice for name in ("Hedda", "Osric")] == [0, 1]


async def test_levels_wards_and_npcs(party):
    text = (await party.gm.slash("aeralon level")).text
    assert "Hedda reaches level 4: Proficiency 2, 11 Hit Dice" in text
    await party.ana.slash("aeralon armour ward", amount=2, die="d6", layer="Temporary")
    assert "Temporary 2d6 ◆◆" in (await party.ana.slash("sheet")).text
    text = (await party.gm.slash("aeralon npc", name="Wyrm", hit_dice=6, die="d12", actions=3)).text
    assert "Body 6d12" in text and "3 actions" in text


def test_every_dial_can_be_set_to_both_its_ends():
    start = FULLEST.but(abilities=FULLEST.abilities[:2], hit_dice_lost=50)
    for dial in GAME.dials(start, Setup()):
        for value in (dial.low, dial.high):
            after = {each.name: each.value for each in GAME.dials(dial.set(value), Setup())}
            assert after.get(dial.name, 0) == value


def test_every_house_rule_can_be_set():
    assert {rule.field for rule in GAME.house_rules} == set(Setup.model_fields)
    for rule in GAME.house_rules:
        for value in rule.choices.values():
            assert getattr(Setup().but(**{rule.field: value}), rule.field) == value


async def test_the_commands_fit_discords_limits(table):
    tree = table.env.bot.tree
    root = tree.get_command("aeralon").to_dict(tree)
    texts = (
        str(n[key]) for n in nodes(root) for key in ("name", "description", "value") if key in n
    )
    assert len(root["options"]) < 25 and len("".join(texts)) <= 8000


async def test_the_fullest_sheet_can_be_read_and_played(party):
    await party.put_sheet("Hedda", FULLEST)
    card = (await party.ana.slash("sheet")).card
    read = card.text
    while card.button("Next"):
        read += (await party.ana.press("Next", on=card)).text
    assert all(ability.name in read for ability in FULLEST.abilities)
    party.dice.seed(1)
    await party.ana.slash("aeralon attack", target="Osric", affinity=10, extra=10)
    assert "Hit for 55 damage" in (await party.ana.press("Exert 5")).text


async def test_sixty_npcs_in_a_fight_and_thirty_on_a_journey(party):
    await party.gm.slash("aeralon npc", name="Rat", count=30)
    await party.gm.slash("aeralon npc", name="Bat", count=30)
    await party.refused(party.gm.slash("aeralon combat", foes="Rat, Bat"), "60 fighters")
    party.dice.seed(1)
    await party.gm.slash("aeralon journey", miles=2000, characters="Bat")
    await party.gm.press("Navigator")
    await party.gm.press("Roll…")
    await party.gm.press("No exertion")
    assert "Bat 1 loses 2 Resolve" in party.ana.card("Failure").text
    await party.gm.slash("aeralon combat", foes="Rat")
    await party.gm.press("Begin")
    await party.ana.press("Act…")
    await party.ana.press("Next")
    assert "at Rat 30" in (await party.ana.choose("War Pick at", "Rat 30")).text
