"""The same scenes with different secrets: all that the others receive must be the same."""

import pytest

from rules.aptitude.ready_made import OPPONENTS
from rules.aptitude.sheet import Item, Sheet, Specialty
from tests.bot.games.aptitude.fights.conftest import PART, WAIT, WARDEN, live
from tests.support.secrets import received_by_others

PARTY = ("Brannoch", "Ilsabet", "Quill")


async def hidden_rolls(table, secret):
    """Which Affinity was rolled, for what, and how the dice fell. Then Quill lends a hand."""
    affinity, faces, note = (("Acuity", (1, 1, 1), "A trap"), ("Air", (6,), "A kite"))[secret]
    await table.start("aa", *PARTY)
    await table.gm.slash("aa downtime")
    yield
    table.dice.script(*faces)
    await table.ana.slash("aa roll", affinity=affinity, cost=1, note=note, hidden=True)
    yield
    table.dice.script(6, 6, 1)
    await table.cy.slash("aa roll", affinity="Prowess", ally="Brannoch")
    yield


async def what_a_hidden_roll_leaves_on_a_sheet(table, secret):
    """It fails with every die and takes the help, or succeeds with an item and leaves the help."""
    await table.start("aa", "Ilsabet", "Brannoch", "Quill")
    table.dice.script(*([1] * 7, [6, 6, 6, *[1] * 7])[secret])
    item = {"item": "Flash powder"} if secret else {}
    await table.ana.slash("aa roll", affinity="Fire", cost=2, hidden=True, **item)
    table.dice.script(6, 6, 1)
    await table.cy.slash("aa roll", affinity="Prowess", ally="Ilsabet")
    await table.bo.slash("sheet", character="Ilsabet")
    await table.bo.slash("sheet", character="Ilsabet", public=True)
    asks = {"aa improve": "affinity", "aa roll": "item", "character set": "what"}
    for command, option in asks.items():
        offered = await table.bo.suggest(command, option, "F", character="Ilsabet")
        assert not {"Flash powder", "Fire Aptitude"} & set(offered)
        assert command == "character set" or not offered
    await table.gm.slash("campaign session")
    await table.gm.slash("aa downtime")
    await table.gm.slash("aa award", what="Generic Aptitude")
    await table.bo.press("My Aptitude…")
    await table.gm.slash("character set", character="Ilsabet", what="Fire Aptitude", to=9)
    table.dice.script(6)
    await table.ana.slash("aa roll", affinity="Water")
    yield


async def a_hidden_call_and_answers(table, secret):
    await table.start("aa", *PARTY)
    await table.gm.slash("aa questionnaire")
    await table.ana.press("Answer")
    name, past = (("Wren", "A secret heir"), ("Perrin", "A spy"))[secret]
    await table.ana.fill({"Your character": name, "Who are they": past})
    yield
    await table.gm.slash("aa call", affinity="Acuity", cost=2, characters="Brannoch", hidden=True)
    table.dice.script(*((1, 3, 6), (6, 6, 6))[secret])
    await table.ana.press("Roll")
    yield


async def an_npcs_unused_numbers(table, secret):
    """Its Aptitude, spare Health, Specialties, spare weapon, and what it readies and never uses."""
    await table.start("aa", *PARTY)
    await table.gm.slash("character opponent", name=WARDEN)
    sheet = OPPONENTS[WARDEN]
    other = sheet.but(
        generic=0,
        extra_health=30,
        scores={**sheet.scores, "Haggling": 9},
        specialties=(Specialty(name="Grappling", affinity="Martial Arts", dice=1),),
        equipment=(*sheet.equipment, Item(name="Slag", affinity="Fire", damage=9, uses=1)),
    )
    await table.put_sheet(WARDEN, (sheet, other)[secret])
    table.dice.script(6, 6, 3, 1, 1, 1, 1)
    await table.gm.slash("aa attack", target="Ilsabet", character=WARDEN)
    yield
    await table.gm.slash("aa combat", foes=WARDEN)
    for member, turn in ((table.ana, PART), (table.bo, PART), (table.cy, WAIT), (table.gm, PART)):
        await member.press(turn, on=live(table))
    await table.gm.choose("Who goes", WARDEN)
    await table.gm.press("Begin in this order")
    yield
    table.dice.script(6, 6, 3, 1, 1, 1, 1)
    await table.gm.press("Attack Ilsabet", on=live(table))
    yield
    table.dice.script(*[6] * 14)
    await table.ana.press("Attack Kiln Warden")
    await table.gm.slash("aa damage", characters=WARDEN, amount=1 + secret)
    await table.gm.slash("aa recover", characters=WARDEN, amount=1)
    await table.bo.press("Attack Kiln Warden")
    await table.cy.press("Let the round end")
    for member in table.players:
        await member.press(PART)
    yield
    await table.gm.press("Act…")
    await table.gm.choose("Ready another", ("Dark", "Light")[secret])
    yield


async def a_hidden_npc(table, secret):
    """Who lurks and with what, what it plans, and how its rolls that touch nobody fall."""
    name, score = (("Lurker", 3), ("Shade", 4))[secret]
    await table.start("aa", *PARTY)
    await table.gm.slash("aa npc", name=name, score=score, hidden=True)
    table.dice.script(*[6] * score)
    await table.gm.slash("aa roll", affinity="Dark", character=name)
    await table.gm.slash("aa combat", foes=f"{WARDEN}, {name}")
    await table.gm.slash("aa declare", turn=PART, plan=f"{name} creeps up", character=name)
    yield
    await table.bo.press("Declare with a plan…")
    await table.bo.fill({"The plan": "Keep back"})
    for member, turn in ((table.ana, PART), (table.cy, WAIT), (table.gm, PART)):
        await member.press(turn, on=live(table))
    await table.gm.press("Begin in this order")
    table.dice.script(6, 6, 6, *[1] * (score - 3))
    await table.gm.slash("aa attack", target="Ilsabet", character=name)
    yield
    table.dice.script(*[6] * 5)
    await table.cy.press("Block for Ilsabet")
    await table.cy.press("More…")
    await table.cy.press("Help or block…")
    yield


async def a_hidden_roll_in_a_combat(table, secret):
    """Two different throws, each a hit for the same damage."""
    await table.start("aa", *PARTY)
    await table.put_sheet("Brannoch", Sheet(scores={"Fire": 6, "Dark": 6}))
    await table.gm.slash("aa combat", foes=WARDEN)
    for member, turn in ((table.ana, PART), (table.bo, PART), (table.cy, WAIT), (table.gm, PART)):
        await member.press(turn)
    await table.gm.press("Begin in this order")
    table.dice.script(*((6, 6, 6, 6, 6, 1), (3, 4, 5, 4, 5, 4))[secret])
    affinity = ("Fire", "Dark")[secret]
    await table.ana.slash("aa attack", target=WARDEN, affinity=affinity, hidden=True)
    yield
    table.dice.script(*[6] * 7)
    await table.bo.press("Attack Kiln Warden")
    yield


@pytest.mark.parametrize(
    ("scene", "ids"),
    [
        (a_hidden_call_and_answers, True),
        (a_hidden_npc, True),
        (a_hidden_roll_in_a_combat, True),
        # One secret sends the GM a private message more, and SimCord counts its IDs up.
        (hidden_rolls, False),
        (what_a_hidden_roll_leaves_on_a_sheet, False),
        (an_npcs_unused_numbers, False),
    ],
)
async def test_others_receive_the_same_whatever_the_secret(tmp_path, scene, ids):
    one, other = [await received_by_others(tmp_path, "aa", scene, n, ids=ids) for n in (0, 1)]
    assert one == other
