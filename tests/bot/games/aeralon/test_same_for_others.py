"""The same scene with different secrets gives the others just the same."""

import pytest

from rules.aeralon.abilities import Ability
from tests.bot.games.aeralon.helpers import change, end_turns, give, roll
from tests.support.secrets import received_by_others


async def begin(table, *, fight):
    await table.start("aeralon", "Hedda", "Tamsin", "Osric")
    await table.gm.slash("aeralon npc", name="Wolf", count=2, level=3, hit_dice=20)
    if fight:
        await table.gm.slash("aeralon combat", foes="Wolf")
        await table.gm.press("Begin")


async def npc_numbers(table, secret, fight):
    """How much an NPC lacks, and what else it could do, change no result here."""
    await begin(table, fight=fight)
    numbers = {"own_hit_dice": 30, "resolve": 4, "spell_armour": [8] * 11} if secret else {}
    await change(table, "Wolf 1", **numbers)
    await change(table, "Wolf 1", hit_dice=25 if secret else 19)
    await give(table, "Wolf 1", *[Ability(name="Howl", drain=2, targets=3, uses=1)] * secret)
    await give(table, "Hedda", Ability(name="Mend", healing="major", restore=1, uses=3))
    await give(table, "Hedda", Ability(name="Lance", damage=1, pierces=True, targets=2))
    await give(table, "Wolf 2", Ability(name="Lick", restore=1))
    await table.gm.slash("aeralon act", character="Wolf 2", ability="Lick")
    yield
    await table.gm.press("Cancel")
    await table.ana.slash("aeralon act", ability="Mend")
    yield
    await table.ana.choose("Choose a target", "Wolf 1")
    await roll(table, table.ana, 3, 3, 6, 6, 6, 6)
    yield
    await table.gm.slash("aeralon armour ward", target="Wolf 1", amount=4)
    table.dice.script(2, 1, 1, 8)
    await table.ana.slash("aeralon attack", ability="Lance", target="Wolf", exertion=0)
    yield
    if fight:
        await end_turns(table.bo, table.cy)
        yield
        await roll(table, table.gm, 1, 1, exertion="Attack Osric")
        yield


async def hidden_rolls(table, secret, fight):
    """Whom a hidden attack is made on, and whether it misses or brings a Resolve check."""
    await begin(table, fight=fight)
    await give(table, "Tamsin", Ability(name="Stare", forces_check=True, uses=1))
    table.dice.script(*((6, 6, 1, 1, 5) if secret else (1, 1)))
    await table.ana.slash("aeralon attack", target=f"Wolf {1 + secret}", exertion=0, hidden=True)
    yield
    if fight:
        await end_turns(table.ana)
        yield
        await end_turns(table.bo, table.cy)
        yield
        await end_turns(table.gm)
        yield
    await table.gm.slash("aeralon call", required=3, characters="Hedda, Tamsin", hidden=True)
    await roll(table, table.ana, *((6, 6) if secret else (1, 1)))
    yield


async def hidden_npc(table, secret, fight):
    """Who strikes from hiding, and with what."""
    await begin(table, fight=fight)
    name = "Lurker" if secret else "Shade"
    await table.gm.slash("aeralon npc", name=name, hit_dice=5 + secret, hidden=True)
    await table.gm.slash("aeralon ability", character=name, name=f"{name}ry", damage=1, targets=2)
    yield
    table.dice.script(2 + secret, 1, 1)
    await table.gm.slash("aeralon attack", character=name, target="Tamsin, Osric", exertion=0)
    yield


async def hidden_story(table, secret, fight):
    """A duel, a chase and a journey that neither watcher has a part in."""
    await begin(table, fight=fight)
    wolf, face = f"Wolf {1 + secret}", 3 + secret
    await table.gm.slash("aeralon duel", character="Hedda", target=wolf, hidden=True)
    await table.ana.slash("resume")
    await table.ana.press("Reason" if secret else "Assert")
    yield
    await roll(table, table.ana, face, 2, 3, 2, 2)
    await table.ana.press("Withdraw…")
    await table.ana.press("Withdraw Hedda")
    yield
    for command, options in (
        ("chase", {"lead": "Hedda", "pursuer": wolf}),
        ("journey", {"miles": 5 + secret, "characters": "Hedda", "supplies": True}),
    ):
        await table.gm.slash(f"aeralon {command}", hidden=True, **options)
        await table.ana.slash("resume")
        faces = (face, 3, *((3, 3, 3) if secret else (2, 2, 2)))
        await roll(table, table.ana, *faces[: 5 if command == "chase" else 2])
        yield


async def unseen_opponent(table, secret, fight):
    """Osric duels and then flees someone whose name and numbers he may not learn."""
    await begin(table, fight=fight)
    name = "Lurker" if secret else "Shade"
    await table.gm.slash("aeralon npc", name=name, hit_dice=5 + secret, hidden=True)
    await give(table, name, Ability(name="Lore", domain="craft", bonus_dice=1 + secret))
    await change(table, name, own_composure_die=6 + 4 * secret)
    await table.gm.slash("aeralon duel", character="Osric", target=name, hidden=True)
    await table.cy.slash("resume")
    await table.cy.press("Assert")
    yield
    await roll(table, table.cy, 3, 3, 2, 1)
    yield
    await table.gm.slash("campaign session")
    await table.gm.slash("aeralon chase", lead="Osric", pursuer=name, hidden=True)
    await table.cy.slash("resume")
    await table.cy.press("Odds")
    await roll(table, table.cy, 3, 3, 2)
    yield


async def opponents_level(table, secret, fight):
    """Before the dice, the odds in a hidden scene tell no more of an NPC than an open one's."""
    await begin(table, fight=fight)
    await change(table, "Wolf 1", level=1 + 8 * secret)
    await table.gm.slash("aeralon chase", lead="Osric", pursuer="Wolf 1", hidden=True)
    await table.cy.slash("resume")
    await table.cy.press("Odds")
    yield


@pytest.mark.parametrize(
    ("scene", "fight"),
    [
        *((each, fight) for each in (npc_numbers, hidden_rolls, hidden_npc) for fight in (0, 1)),
        *((each, 0) for each in (hidden_story, unseen_opponent, opponents_level)),
    ],
)
async def test_others_receive_the_same_whatever_the_secret(tmp_path, scene, fight):
    one, other = [
        await received_by_others(tmp_path, "aeralon", lambda t, s: scene(t, s, fight), secret)
        for secret in (0, 1)
    ]
    assert one == other
