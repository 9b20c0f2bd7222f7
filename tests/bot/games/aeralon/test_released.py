"""Scenes as the first release stored them, played on by the buttons that it posted."""

import pytest

from bot.cards import Target
from bot.games.aeralon import GAME
from bot.games.aeralon.frame import ACTION, BLOW, CHASE, DUEL, ENCOUNTER, TASK
from rules.aeralon.duel import Phase
from storage import Scene
from tests.bot.games.aeralon.ways import WAYS
from tests.support.dice import Scripted
from tests.support.sandbox import GM, PLAYERS, World

ANA, BO, CY = PLAYERS
PICK = {"name": "War Pick", "required": 2, "damage": 2}


class Old(World):
    """Hedda, Tamsin and Osric, and three Ditch Robbers."""

    def __init__(self):
        super().__init__(GAME, WAYS, Scripted(), fight=False)
        self.hedda, self.tamsin, self.osric, self.robber, *_ = (c.id for c in self.characters)
        self.dice = self.box.dice

    def stored(self, kind, state, *, by=GM, hidden=False):
        def store(table):
            state_then = {"version": 1, **state}
            opened = table.scenes.open(kind, kind.model.load(state_then), "Old", hidden=hidden)
            record = table.ledger.get(Scene, opened.id)
            table.ledger.put(record.but(state=state_then, status=type(record.status).OPEN))
            return opened.id

        return self.box.move(by, store)

    def click(self, user, action, scene, *args, picks=()):
        return self.press(user, Target(f"aeralon.{action}", args), scene, picks)

    def state(self, scene):
        return self.state_of(self.box.ledger.get(Scene, scene))

    def left_open(self):
        self.box.command(GM, "campaign session")
        return self.box.ledger.current(Scene)


@pytest.fixture
def old():
    return Old()


def pool(**sources):
    groups = [{"source": s, "number": len(faces), "faces": faces} for s, faces in sources.items()]
    exertion = len(sources.get("exertion", ()))
    return {"threshold": 2, "groups": groups, "effort": {"exertion": exertion}}


def attack(old, **more):
    return {"actor": old.hedda, "ability": PICK, "target": old.osric, "proficiency": 2, **more}


@pytest.mark.parametrize("answered", [True, False])
@pytest.mark.parametrize("kind", [ACTION, BLOW], ids=["attack", "damage"])
def test_a_hit_that_awaited_its_defence_is_taken_once(old, kind, answered):
    blow, thrown = {"target": old.osric, "damage": 3}, pool(proficiency=[2, 6], exertion=[1])
    landed = attack(old, phase="landed", counted=True, pool=thrown, blow=blow)
    scene = old.stored(kind, landed if kind is ACTION else blow)
    old.dice.script(1, 1)
    if answered:
        assert not old.click(BO, "defend", scene) and old.click(CY, "defend", scene)
        assert not old.click(CY, "defend", scene)
    old.box.command(CY, "aeralon share", target="Hedda")
    assert not old.left_open()
    assert (old.sheet(old.osric).hit_dice, old.sheet(old.hedda).hit_dice) == (7, 9)


@pytest.mark.parametrize("way", ["land", "accept", "strike", "silence"])
def test_a_roll_that_was_withheld_lands_once(old, way):
    thrown = pool(proficiency=[2, 2], exertion=[1], claimed=[2])
    scene = old.stored(ACTION, attack(old, phase="withheld", pool=thrown), by=ANA, hidden=True)
    old.dice.script(1, 1)
    if way != "silence":
        for _ in range(2):
            old.click(GM if way == "strike" else ANA, way, scene, picks=[old.hedda])
    assert not old.left_open()
    assert old.sheet(old.hedda).hit_dice == 8
    assert old.sheet(old.osric).hit_dice == (8 if way == "strike" else 7)


def test_an_action_that_was_being_aimed_is_rolled(old):
    aiming = attack(old, phase="aiming", target=None, candidates=[old.robber])
    scene = old.stored(ACTION, aiming)
    old.dice.script(2, 2, 5)
    assert old.click(ANA, "aim", scene, picks=[old.robber])
    assert old.click(ANA, "roll", scene, old.hedda, 0, "none", 0)
    assert old.sheet(old.robber).hit_dice == 2


def test_a_hidden_tasks_burns_are_paid_once(old):
    share = {"character": old.hedda, "pool": pool(proficiency=[2, 2], exertion=[1]), "paid": False}
    task = {"tier": "basic", "required": 3, "asked": [old.hedda, old.osric], "shares": [share]}
    scene = old.stored(TASK, task | {"secret": True})
    old.dice.script(2, 2)
    assert old.click(CY, "roll", scene, old.osric, 0, "none", 0)
    assert old.click(GM, "reveal_task", scene) and not old.left_open()
    assert old.sheet(old.hedda).hit_dice == 8 and old.state(scene).total == 4


@pytest.mark.parametrize(("way", "result"), [("accept", "escaped"), ("strike", "caught")])
def test_a_chase_that_awaited_a_claim_is_not_paid_for_again(old, way, result):
    lead = {"id": old.tamsin, "effort": {}, "pool": pool(exertion=[1], claimed=[6, 6])}
    pursuer = {"id": old.osric, "effort": {}, "pool": pool(proficiency=[6])}
    scene = old.stored(CHASE, {"lead": lead, "pursuer": pursuer})
    assert old.click(GM, way, scene, picks=[old.tamsin]) and not old.left_open()
    assert old.state(scene).result == result and old.sheet(old.tamsin).hit_dice == 8


@pytest.mark.parametrize("champion", [False, True])
def test_a_duels_pending_damage_is_taken_once(old, champion):
    speakers = (old.osric, old.robber)
    sides = [{"voices": [{"id": c, "resolve_at_start": 5}], "stance": "reason"} for c in speakers]
    arguments = [{"character": c, "pool": pool(proficiency=[2])} for c in speakers]
    exchange = {"arguments": arguments, "winner": 1, "damage": 2}
    scene = old.stored(DUEL, {"sides": sides, "phase": "defence", "exchange": exchange})
    old.dice.script(1, 5)
    assert not champion or old.click(BO, "champion", scene, 0, picks=[old.tamsin])
    assert old.click(CY, "compose", scene) != champion and not old.click(GM, "compose", scene)
    duel = old.state(scene)
    assert (duel.round, duel.phase) == (2, Phase.STANCES)
    assert [voice.composure_lost for voice in duel.sides[0].voices] == [0] * champion + [1]


def test_an_encounter_plays_on_from_its_old_buttons(old):
    fighters = [{"id": old.hedda, "tally": {"actions": 1}}, {"id": old.robber}]
    scene = old.stored(ENCOUNTER, {"fighters": fighters, "stage": "acting", "current": old.hedda})
    assert old.click(ANA, "turn", scene) and old.state(scene).current == old.robber
    assert old.click(GM, "round", scene) and old.state(scene).round == 2
    assert old.click(GM, "peace", scene) and not old.left_open()
