"""After random play every name is a reference, and an erasure changes only what is the member's."""

import itertools
import re

import pytest

from bot.core.ids import map_ids
from storage import Scene
from storage.references import split
from tests.support.erasure import assert_no_trace, erase, journal, stored
from tests.support.offered import play_cards

NEVER = ["End combat", "End the", "GM: end the", "Flee", "Take out", "Have someone", "Redo"]
NAMES = ("Aaxa", "Bexe", "Cixi", "Foxo")
"""No game has these words, so wherever one stands it must be a reference."""


async def combat_id(table):
    scenes = await table.read(lambda ledger: ledger.current(Scene))
    return min((scene.id for scene in scenes), default=None)


async def play(table, first_card, seed, rounds):
    asked, combat = itertools.count(), await combat_id(table)

    async def done():
        return next(asked) >= rounds or await combat_id(table) != combat

    await play_cards(table, first_card, seed, until=done, never=NEVER, rarely=["GM"])


async def sentences(table):
    """All that is stored, each with its spans."""
    found = [(entry.summary, entry.refs) for entry in await journal(table)]
    for scene in await table.read(lambda ledger: ledger.store.every(Scene, ledger.campaign.id)):
        found.append((scene.title, scene.refs))
        map_ids([scene.state, scene.play], int, lambda text: found.append(split(text)))
    return found


def without_quotations(entry, member):
    quoted = [span for span in entry.refs if span[2] == member.id]
    return entry.summary if not quoted else entry.summary[: quoted[0][0]]


@pytest.mark.parametrize("seed", [9])
async def test_a_fight_is_told_in_references_and_goes_on_without_an_erased_fighter(
    table, game, seed
):
    gm, made = table.gm, [each.name for each in (*game.ready_made[:3], game.opponents[1])]
    await table.start(game.key, *made[:3])
    await gm.slash("character opponent", name=made[3])
    for old, new in zip(made, NAMES, strict=True):
        await gm.slash("character rename", character=old, name=new)
    ids = {name: (await table.character(name)).id for name in NAMES}
    table.dice.seed(seed)
    card = (await gm.slash(f"{game.key} combat", foes=NAMES[3])).card
    await play(table, card.id, seed, 17)
    await gm.slash("undo")
    await gm.slash("redo")

    for text, spans in await sentences(table):
        named = {(*found.span(), ids[found[0]]) for found in re.finditer("|".join(NAMES), text)}
        assert named == {s for s in spans if s[2] in ids.values() and text[s[0] : s[1]] not in made}

    others = [entry for entry in await journal(table) if entry.actor_id != table.ana.id]
    combat = await combat_id(table)
    await erase(table.ana)
    assert_no_trace(await stored(table), table.ana.id, NAMES[0], made[0])
    left = {entry.id: entry for entry in await journal(table)}
    for entry in others:
        expected = re.sub(f"{NAMES[0]}|{made[0]}", "Someone", without_quotations(entry, table.ana))
        assert left[entry.id].summary.startswith(expected) and left[entry.id].dice == entry.dice

    assert await combat_id(table) == combat
    await play(table, card.id, seed, 3)
    for _ in range(4):
        await gm.slash("undo")
    assert_no_trace(await stored(table), table.ana.id, NAMES[0], made[0])
