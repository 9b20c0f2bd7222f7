"""What undo promises holds in every game, for random moves in and out of fights."""

import os
from contextlib import suppress

import pytest

from bot.core.reliance import changed_by, relied_on
from bot.core.reverting import revert
from bot.games import PACKAGES
from bot.play import sandbox
from bot.play.clearing import loose_cards
from rules.core import Refusal
from storage import Character, Entry, Scene
from tests.bot.play.test_laws import enrolled
from tests.support.laws import _draw_everything
from tests.support.sandbox import GM, PLAYERS, Alike, NoDice, Seeded, World

SEEDS = range(int(os.environ.get("LAW_EXAMPLES", "2")))
pytestmark = pytest.mark.parametrize("key", PACKAGES)


@pytest.fixture
def moves(monkeypatch):
    """For each move in a sandbox, its entry and what it relied on."""
    made, settle = [], sandbox.settle

    def noting(table):
        settle(table)
        changes = table.ledger.changes()
        entry = Entry(id=0, interaction_id=0, actor_id=0, move="", summary="", changes=changes)
        made.append((entry, relied_on(table.ledger, table.catalog, changes)))

    monkeypatch.setattr(sandbox, "settle", noting)
    return made


def steps_of(seed, how_many):
    draw = Seeded(seed)
    return [tuple(draw.randrange(1000) for _ in range(3)) for _ in range(how_many)]


def take_back(world, entry):
    world.box.move(GM, lambda table: revert(table.ledger, world.catalog, entry))


def test_a_move_that_relied_on_nothing_of_another_ends_the_same_without_it(key, moves):
    judged = 0
    for seed in SEEDS:
        world = World(*enrolled(key), Alike(seed), fight=seed % 2 == 1)
        steps = steps_of(seed, 39)
        for first, second, onwards in zip(steps[::3], steps[1::3], steps[2::3], strict=True):
            world.take(onwards)
            with_it = world.fork(NoDice())
            if not with_it.take(first, only=PLAYERS[first[1] % 3]):
                continue
            (entry, _), without, with_it = moves[-1], world.fork(), with_it.fork(Alike(seed))
            changed = changed_by(with_it.box.ledger, world.catalog, entry.changes)
            way = world.ways.ways[second[1] % len(world.ways.ways)]
            who = world.characters[second[2] % len(world.characters)]
            if with_it.type(way, who, second[0]) and changed.isdisjoint(moves[-1][1]):
                take_back(with_it, entry)
                assert without.type(way, who, second[0]), way
                assert with_it.snapshot() == without.snapshot(), way
                judged += 1
    assert judged


def test_nothing_waits_for_those_who_are_cleared_away_and_undo_brings_all_back(key, moves):
    for seed in SEEDS:
        world = World(*enrolled(key), Seeded(seed), fight=seed % 2 == 1)
        for place, step in enumerate(steps_of(seed, 16)):
            world.take(step, hidden=step[1] % 4 == 0)
            if place % 5:
                continue
            after, going = world.fork(), Seeded(step[0]).sample(world.characters, 1 + step[1] % 4)
            after.box.command(GM, "character clear", characters=", ".join(c.name for c in going))
            gone, ledger = {each.id for each in going}, after.box.ledger
            assert {c.id for c in ledger.current(Character)} == {
                each.id for each in world.characters if each not in going
            }
            assert all(gone.isdisjoint(after.state_of(s).cast) for s in ledger.current(Scene))
            assert gone.isdisjoint(asked.owner for asked in after.asked())
            _draw_everything(after)
            entry = moves[-1][0]
            with suppress(Refusal):  # if no card is stale
                (tidied := after.fork()).box.command(GM, "campaign tidy", everything=True)
            assert all(s.id >= ledger.now for s in loose_cards(tidied.box.sight()))
            take_back(after, entry)
            assert after.snapshot() == world.snapshot()
