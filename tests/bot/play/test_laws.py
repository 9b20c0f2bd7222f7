"""The laws of play hold in every game, and each test fails once its law is broken."""

import os
from importlib import import_module

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from bot.games import PACKAGES, load_games
from bot.play import acts, deadlines, gate, turns
from bot.play.kinds import kinds_of
from tests.bot.play.ways import WAYS
from tests.support import brawl, laws
from tests.support.sandbox import Seeded, World

EXAMPLES = int(os.environ.get("LAW_EXAMPLES", "4"))
STEPS = 40


def enrolled(key):
    if key == "brawl":
        return brawl.GAME, WAYS
    return load_games([key])[0], import_module(f"tests.bot.games.{PACKAGES[key]}.ways").WAYS


def judge(law, game, ways):
    judged = []

    @settings(
        max_examples=EXAMPLES * (3 if game is brawl.GAME else 1),
        phases=[Phase.generate],
        report_multiple_bugs=False,
    )
    @given(seed=st.integers(0, 10**6))
    def check(seed):
        draw = Seeded(seed)
        steps = [tuple(draw.randrange(1000) for _ in range(3)) for _ in range(STEPS)]
        judged.append(law(game, ways, seed, steps))

    check()
    return sum(judged)


@pytest.mark.parametrize("law", laws.LAWS, ids=lambda law: law.__name__)
@pytest.mark.parametrize("key", ["brawl", *PACKAGES])
def test_the_law_holds(key, law):
    assert judge(law, *enrolled(key)), "the random moves never met it"


@pytest.mark.parametrize("key", ["brawl", *PACKAGES])
def test_the_policies_alone_bring_a_fight_to_its_end(key):
    """And the rules' own faster way of playing it out agrees with the flow, die for die."""
    world = World(*enrolled(key), Seeded(0))
    fight = world.fight[1].id
    rehearse = world.box.rehearsal(fight)
    for seed in range(EXAMPLES // 2):
        through_the_flow, rehearsed = Seeded(seed), Seeded(seed)
        ending = world.box.fork(through_the_flow).play_out(fight)
        assert ending.decided and ending.down, seed
        assert rehearse(rehearsed) == ending, seed


@pytest.mark.parametrize("key", ["brawl", *PACKAGES])
def test_every_kind_of_scene_says_how_it_waits(key):
    game, ways = enrolled(key)
    kinds = kinds_of(World(game, ways, Seeded(0)).box.sight())
    assert [kind.name for kind in game.scenes if kind.name not in kinds] == []


def a_hidden_act_is_free(patch):
    charge = gate.charge
    patch.setattr(gate, "charge", lambda table, act: act.hidden or charge(table, act))


def turns_are_not_counted(patch):
    patch.setattr(turns.TakingTurns, "spend", lambda *_: None)


def silence_takes_the_hit_back(patch):
    patch.setattr(deadlines, "seal", lambda table, scene_id: _call_off_if_open(table, scene_id))


def _call_off_if_open(table, scene_id):
    scene = table.sight.scene(scene_id)
    if acts.amendable(table, scene_id) and table.sight.awaited(scene.host_id or scene_id):
        notes = deadlines.notes_on(table.ledger, deadlines.fetch(table.ledger, scene_id))
        if not notes.kept:
            acts.call_off(table, scene_id)


def costs_are_not_given_back(patch):
    take_back = acts.take_back
    patch.setattr(acts, "take_back", lambda a, b, patches, c: take_back(a, b, patches[-1:], c))


def passing_restores_wind(patch):
    spend = turns.TakingTurns.spend

    def resting(self, table, fight, act):
        spend(self, table, fight, act)
        sheet = table.characters.sheet(act.actor, brawl.Sheet)
        table.characters.save(act.actor, sheet.but(wind=sheet.wind + 1))

    patch.setattr(turns.TakingTurns, "spend", resting)


def a_fight_forgets_its_parts(patch):
    patch.setattr(deadlines, "parts_of", lambda *_: [])


BREAKAGES = (
    a_hidden_act_is_free,
    turns_are_not_counted,
    silence_takes_the_hit_back,
    costs_are_not_given_back,
    passing_restores_wind,
    a_fight_forgets_its_parts,
)


@pytest.mark.parametrize(("law", "breakage"), [*zip(laws.LAWS, BREAKAGES, strict=True)])
def test_a_broken_law_is_noticed(law, breakage, monkeypatch):
    breakage(monkeypatch)
    with pytest.raises(AssertionError):
        judge(law, brawl.GAME, WAYS)
