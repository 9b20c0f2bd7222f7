"""One scene with different secrets gives a bystander and an opponent the same."""

import pytest

from tests.bot.games.leaf.helpers import contests, life, live, play
from tests.rules.leaf.plays import DEFEND, MOVE
from tests.support.secrets import received_by_others


async def start(table):
    await table.start("leaf", "Wren", "Oswin", "Tamsin")
    return table.ana, table.bo, table.gm


async def a_token_on_the_stand_in(table, token):
    ana, bo, gm = await start(table)
    table.close_dms(ana)
    await bo.slash("leaf dm")
    await ana.slash("leaf challenge", target="Oswin")
    panel = (await ana.press("Pick by DM")).card
    yield await ana.press(token, on=panel)
    yield await bo.dm.choose("Oswin: claim", "Calm")
    yield await gm.slash("leaf damage", characters="Wren", amount=11)


async def a_token_in_a_combat(table, token):
    ana, bo, gm = await start(table)
    await gm.slash("leaf combat", foes="Footpad")
    await ana.choose("Attack…", "Oswin")
    await bo.press("My pairings")
    yield await ana.press(token, on=live(table))
    yield await ana.press("Claim Wary")
    await gm.slash("screen")
    yield await gm.choose("The foes' tokens", f"Footpad: {token}")


async def a_hidden_call(table, secret):
    obstacle, qualities, face = secret
    ana, _, gm = await start(table)
    options = {"obstacle": obstacle, "qualities": qualities, "bot": True, "hidden": True}
    yield await gm.slash(
        "leaf call", characters="Wren, Oswin", **{**options, "obstacle": "Fog", "qualities": "none"}
    )
    yield await gm.slash("leaf call", characters="Wren", **options)
    table.dice.script(face, face, face)
    for _ in range(3):
        yield await ana.press("Attack")
    assert len(await contests(table)) == 2


async def a_hidden_shot_in_a_combat(table, token):
    ana, bo, gm = await start(table)
    await gm.slash("leaf npc", name="Guard", armour="Chainmail")
    await gm.slash("leaf combat", foes="Guard", characters="Wren, Oswin")
    await bo.press("My pairings")
    yield await ana.slash("leaf attack", target="Guard", ranged="Bow", hidden=True)
    yield await ana.press("Attack")
    await gm.slash("screen")
    await gm.choose("Open…", "🔒 Wren shoots")
    yield await gm.press(token)
    assert await life(table, "Guard") == 5 - (token == "Move")


async def an_npcs_sheet(table, secret):
    abilities, points = secret
    _, bo, gm = await start(table)
    await gm.slash("leaf npc", name="Duke", abilities=abilities, life=points, weapon=abilities[:4])
    await gm.slash("leaf obstacle", name="Vault", qualities=abilities)
    yield await bo.slash("leaf action", obstacle="Vau", using="Crowbar")
    await bo.slash("leaf dm")
    yield await bo.slash("leaf attack", target="Duke", using="Spear, Footwork, Calm")
    for _ in range(2):
        await bo.dm.press("Attack")
        yield await gm.press("Move", on=live(table))
    yield await gm.slash("leaf recover", characters="Duke", amount=1)
    yield await gm.slash("character set", character="Duke", what="Base Life Points", to=points + 4)
    assert await life(table, "Duke") == points - 1


async def a_hidden_npc_that_waits(table, joins):
    ana, _, gm = await start(table)
    await gm.slash("character opponent", name="Tower Archer", hidden=True)
    await gm.slash("leaf combat", foes="Fen Wolf", characters="Wren", bot=True)
    yield await gm.slash("leaf combat", **({"foes": "Tower Archer"} if joins else {}))
    await ana.choose("Wren: claim", "Wary")
    table.dice.script(MOVE, MOVE, MOVE)
    for _ in range(3):
        yield await ana.press("Attack")
    assert "The combat is over" in live(table).text


async def a_hidden_ally(table, target):
    """The archer shoots at the Footpad's opponent, or at someone else."""
    _, bo, gm = await start(table)
    await gm.slash("character opponent", name="Tower Archer", hidden=True)
    await gm.slash("character opponent", name="Footpad", count=2)
    await bo.slash("leaf attack", target="Footpad 1", using="Spear, Footwork")
    await gm.slash("leaf combat", foes="Footpad 2", characters="Wren")
    await bo.press("My pairings")
    yield await gm.slash("leaf attack", character="Tower Archer", target=target, ranged="Bow")
    assert (await contests(table))[0].sides[0].allies == (target == "Footpad 1")


@pytest.mark.parametrize(
    ("scene", "secrets"),
    [
        (a_token_on_the_stand_in, ("Defend", "Move")),
        (a_token_in_a_combat, ("Attack", "Move")),
        (a_hidden_call, (("Ambush", "none", MOVE), ("Poison", "Slow, Sweet", DEFEND))),
        (a_hidden_shot_in_a_combat, ("Move", "Attack")),
        (an_npcs_sheet, (("Poisons, Ciphers", 3), ("Fencing, Dancing", 30))),
        (a_hidden_npc_that_waits, (False, True)),
        (a_hidden_ally, ("Footpad 1", "Footpad 2")),
    ],
    ids=lambda each: getattr(each, "__name__", ""),
)
async def test_it_is_the_same_whatever_the_secret(tmp_path, scene, secrets):
    first, second = [
        await received_by_others(tmp_path, "leaf", scene, s, ids=False) for s in secrets
    ]
    assert first == second


async def test_the_mark_of_a_hidden_challenger_is_not_shown_to_the_one_who_ends_it(party):
    ana, bo = party.ana, party.bo
    known = len(bo.sees())
    await ana.slash("leaf challenge", target="Oswin", using="Wary, Hardy", hidden=True)
    for _ in range(3):
        await ana.press("Attack")
        await bo.press("Answer…")
        await bo.press("Move")
    assert "Wren" not in "".join(shown.text for shown in bo.sees()[known:])
    assert ana.card("Wren earns a mark").private


async def test_a_hidden_allys_advantage_shows_once_it_can_be_played(ambush):
    ana, bo, gm = ambush.ana, ambush.bo, ambush.gm
    await bo.slash("leaf attack", target="Footpad", using="Spear, Footwork")
    await ana.slash("leaf attack", target="Footpad", ranged="Bow", hidden=True)
    assert "1 ally" not in live(ambush).text and "with 1 Advantage" not in live(ambush).text
    await play(bo, gm, "MA", on="put it to flight")
    await bo.press("Turn it into a tie")
    assert (await contests(ambush))[0].sides[0].spent == 1
