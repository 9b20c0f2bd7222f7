"""Undo and redo, in each of the games."""

from itertools import count

import pytest

from tests.support.offered import play_cards

ENDING = ["End combat", "End the", "Flee", "Take out", "Have someone"]
ROLLS = {
    "aa": ("aa roll", {"affinity": "Acuity"}),
    "blessed": ("blessed check", {"stat": "Head"}),
    "leaf": ("leaf action", {"obstacle": "Cliff", "qualities": "Sheer"}),
    "aeralon": ("aeralon act", {"tier": "basic", "exertion": 0}),
    "3d20": ("3d20 roll", {"skill": "Run"}),
}


@pytest.fixture
async def names(table, game):
    """Of Ana's, Bo's and Cy's characters, and of an NPC."""
    names = [made.name for made in game.ready_made[:3]]
    table.dice.seed(3)
    await table.start(game.key, *names)
    await table.gm.slash("character opponent", name=game.opponents[0].name)
    return [*names, game.opponents[0].name]


async def test_only_a_move_that_read_a_sheet_stands_in_the_way_of_its_edit(table, game, names):
    await table.cy.slash("character rename", character=names[2], name="Zed")
    command, options = ROLLS[game.key]
    assert not (await table.ana.slash(command, **options)).refused
    await table.bo.slash("character list")
    await table.bo.slash("sheet", character="Zed")
    await table.bo.slash("roll", dice="d6")
    assert "undid" in (await table.cy.slash("undo")).text

    await table.cy.slash("character rename", character=names[2], name="Zed")
    assert not (await table.gm.slash(command, character="Zed", **options)).refused
    await table.refused(table.cy.slash("undo"), "built on")
    await table.gm.slash("undo")
    assert "now called Zed" in (await table.cy.slash("undo")).text


async def test_a_fight_is_undone_and_redone_step_by_step(table, game, names):
    card = (await table.gm.slash(f"{game.key} combat", foes=names[3])).card
    start, first = await table.state(), await table.last_move()
    await play_cards(table, card.id, 2, until=after(6), never=[*ENDING, "GM"])
    end, thrown, story = await table.state(), len(table.dice.rolled), told(table, card)
    states = []
    while await table.last_move() != first:
        states.append(await table.state())
        await table.gm.slash("undo")
    assert await table.state() == start and len(states) > 3
    for state in reversed(states):
        assert "redid" in (await table.gm.slash("redo")).text
        assert await table.state() == state
    assert await table.state() == end and len(table.dice.rolled) == thrown
    assert told(table, card) == story
    await play_cards(table, card.id, 2, until=after(2), never=[*ENDING, "GM", "Redo"])


def after(controls):
    asked = count()

    async def done():
        return next(asked) >= controls

    return done


def told(table, first):
    """The fight's messages, with their buttons."""
    public = (s for s in table.cy.sees() if s.id >= first.id and not (s.private or s.content))
    return sorted((s.text, s.buttons) for s in public if not s.text.startswith(("↩️", "↪️")))


@pytest.mark.parametrize("game", ["aeralon"], indirect=True)
async def test_the_live_card_drops_a_declaration_that_is_undone(table, names):
    card = (await table.gm.slash("aeralon combat", foes=names[3])).card
    await table.gm.press(card.buttons[0])
    turn = table.ana.card("Round 1")
    await table.ana.slash("aeralon attack", ability="Overhead Blow", target=names[3])
    assert "Cancel" in table.ana.card("Round 1").buttons
    await table.gm.slash("undo")
    assert table.ana.card("Round 1").buttons == turn.buttons


async def test_nobody_steps_out_of_the_party_for_the_start_of_a_fight(table, game, names):
    await table.ana.slash("character delete", character=names[0])
    await table.ana.press("Delete")
    await table.gm.slash(f"{game.key} combat", foes=names[3])
    await table.refused(table.ana.slash("undo"), "built on")
