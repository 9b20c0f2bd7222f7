"""The same scenes with different secrets give a bystander and an opponent the same."""

import pytest

from tests.bot.games.three_d20.helpers import change, reads
from tests.support.secrets import received_by_others


async def begin(table):
    await table.start("3d20", "Hesper", "Corvin", "Maribel")
    await table.gm.slash("3d20 npc", name="Ogre", life=60)


async def ask_around(table):
    for player in (table.bo, table.cy):
        await player.slash("3d20 advantage")
        await player.slash("sheet", character="Hesper")


async def npcs_numbers(table, secret):
    """Hesper's hit for 7 leaves 3 Life or 53, and she could buy another die."""
    gm, ana = table.gm, table.ana
    await begin(table)
    other = {"max_life": 10, "recovery": 1, "general": {"Defend": 0, "Lift": 9}}
    await change(table, "Ogre", **other if secret else {})
    await gm.slash("3d20 award")
    await gm.slash("3d20 combat", foes="Ogre")
    yield
    table.dice.script(*reads(10, 10), 4)
    await ana.choose("Attack…", "Ogre")
    yield
    table.dice.script(*reads(3, 10))
    await gm.press("Run the foes")
    yield
    await ana.press("Take 2 Advantage")
    await gm.slash("3d20 potion", characters="Ogre", give=1 + secret)
    await gm.slash("3d20 potion", characters="Ogre", amount=1)
    await table.bo.slash("3d20 potion", characters="Ogre", amount=2)
    await gm.press("Allow it")
    yield
    await gm.slash("3d20 combat")
    await gm.press("End combat")
    await gm.slash("3d20 damage", characters="Ogre", amount=2)
    table.dice.script(*reads(11))
    await table.cy.slash("3d20 heal", target="Ogre")
    await gm.slash("3d20 rest", characters="Ogre", new_day=True)
    yield


async def hidden_rolls(table, secret):
    """One way they earn Hesper Advantage, and the other way the GM."""
    gm, ana = table.gm, table.ana
    await begin(table)
    table.dice.script(*reads(20 if secret else 11))
    await gm.slash("3d20 roll", skill="Lift", character="Hesper", hidden=True)
    yield
    for fighting in (False, True):
        if fighting:
            await gm.slash("3d20 combat", foes="Ogre")
        table.dice.script(*reads(20 if secret else 1))
        await ana.slash("3d20 roll", skill="Lift", hidden=True, action=fighting)
        yield
        await gm.slash("campaign session")
        await ask_around(table)
        yield
    await gm.slash("3d20 award", characters="Hesper", gm=True)
    await ana.slash("3d20 spend", note="A rope")
    yield


async def hidden_npcs(table, secret):
    """One way a hidden NPC joins the combat at a distance, acts, spends and is hurt."""
    gm = table.gm
    await begin(table)
    await gm.slash("3d20 award", gm=True, amount=3)
    await gm.slash("3d20 combat", foes="Ogre")
    await gm.slash("3d20 combat")
    await gm.press("Next round")
    if secret:
        await gm.slash("3d20 npc", name="Ogre", count=2, hidden=True)
        await gm.slash("3d20 combat", foes="Ogre (hidden)", distance="Far")
        table.dice.script(*reads(14))
        await gm.slash("3d20 roll", skill="Hide", character="Ogre 1", action=True)
        await gm.choose("Spend Advantage", "Increase")
        await gm.slash("3d20 damage", characters="Ogre 2", amount=20)
        await gm.slash("3d20 potion", characters="Ogre 2")
    await ask_around(table)
    yield
    await table.bo.slash("3d20 attack", target="Ogre", weapon="Longbow", distance="Far", wait=True)
    yield
    await gm.slash("screen")
    await gm.choose("Open…", "Corvin's attack")
    await gm.press("Call it off")
    await gm.slash("3d20 combat")
    await gm.press("End combat")
    yield


async def ambushers(table, secret):
    """Corvin's 9 is Bad against 11 or 14."""
    await begin(table)
    name, skill = ("Wraith", 4) if secret else ("Lurker", 1)
    await table.gm.slash("3d20 npc", name=name, skill=skill, hidden=True)
    await table.gm.slash("3d20 award", characters="Maribel")
    against = "Sneak" if secret else "Hide"
    await table.gm.slash(
        "3d20 call", skill="Perceive", characters="Corvin", target=name, against=against
    )
    yield
    table.dice.script(2, 6, 9, *reads(10))
    await table.bo.press("Roll")
    yield


@pytest.mark.parametrize("scene", [npcs_numbers, hidden_rolls, hidden_npcs, ambushers])
async def test_others_receive_the_same(tmp_path, scene):
    one, other = [
        await received_by_others(tmp_path, "3d20", scene, secret, ids=False) for secret in (0, 1)
    ]
    assert one == other
