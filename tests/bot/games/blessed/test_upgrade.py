"""Scenes as they were stored before the flow of play, pressed by the buttons posted then."""

import pytest

from bot.cards import Target, tag
from bot.games.blessed import GAME
from bot.games.blessed.frame import CHECK, ENDEAVOR
from rules.blessed.endeavors.endeavor import Endeavor
from rules.blessed.playing.check import Check
from storage import Scene
from tests.support.dice import Scripted
from tests.support.sandbox import GM, PLAYERS, World
from tests.support.ways import Ways

ANA, BO, CY = PLAYERS


class Old(World):
    """Marisol and Tobiah against one Imp on 5."""

    def __init__(self):
        super().__init__(GAME, Ways((), None, None, None), Scripted(), fight=False)
        self.marisol, self.tobiah, _, self.imp, *_ = (each.id for each in self.characters)

    def store(self, kind, model, state, **record):
        """With nothing of the flow on it, and nothing done about it."""
        ledger = self.box.ledger
        state = {"version": model.VERSION, **state}
        scene = Scene(id=ledger.new_id(), kind=kind.name, title="", channel_id=1, state=state)
        ledger.add(scene.but(**record))
        ledger.flush()
        return scene.id

    def endeavor(self, **state):
        fighters = [
            {"id": self.marisol, "side": "allies", "roll": roll(self.marisol, "Heart", 8)},
            {"id": self.tobiah, "side": "allies", "roll": roll(self.tobiah, "Hurt", 6)},
            {"id": self.imp, "side": "opponents", "start": 5, "position": 5},
        ]
        buttons = [{"kind": "Defeat", "position": 0, "owner": self.imp}]
        state = {"fighters": fighters, "buttons": buttons, "segment": "turns", **state}
        return self.store(ENDEAVOR, Endeavor, state)

    def attack(self, phase):
        self.endeavor(turn=self.tobiah, begun=True, checking=True)
        attack = {"attacker": self.tobiah, "defender": self.imp, "stat": "Hurt", "sides": 8}
        attack |= {"violent": True, "against": "Hurry", "defence": ["Hurry"] * (phase != "defence")}
        way = {"stat": "Hurt", "sides": 8}
        state = {
            "phase": phase,
            "deed": "Violent Attack",
            "parts": [{"who": self.tobiah, "stat": "Hurt"}],
            "approaches": [{"who": self.tobiah, "usual": "Hurt", "way": way}],
            "thrown": [roll(self.tobiah, "Hurt", 6)],
            "opposed": [self.imp],
            "attack": attack,
        }
        return self.store(CHECK, Check, state)

    def click(self, user, action, scene, who, label):
        assert self.press(user, Target(f"blessed.{action}", (tag(f"{who} {label}"),)), scene)

    @property
    def state(self):
        return self.state_of(self.fight[1])


def roll(who, stat, face):
    return {"who": who, "usual": stat, "stats": [stat], "sides": 8, "throw": {"chain": [[face]]}}


@pytest.mark.parametrize(
    ("phase", "user", "who", "label"),
    [
        ("defence", GM, "imp", "Defend with Hurry"),
        ("reactions", BO, "tobiah", "Done"),
        ("reactions", GM, None, "Close it now"),
        ("reactions", GM, None, "Wait for me"),
    ],
)
def test_an_actions_check_lands_once(phase, user, who, label):
    old = Old()
    old.click(user, "react", old.attack(phase), getattr(old, who) if who else 0, label)
    assert (old.state.fighter(old.imp).position, old.state.turn) == (5 - 2, old.marisol)
    old.settle_all()
    assert old.state.fighter(old.imp).position == 5 - 2


@pytest.mark.parametrize("phase", ["defence", "reactions"])
def test_one_that_nobody_answers_lands_once_too(phase):
    old = Old()
    old.attack(phase)
    old.settle_all()
    assert (old.state.fighter(old.imp).position, old.state.turn) == (5 - 2, old.marisol)


def test_one_that_is_called_off_gives_the_action_back():
    old = Old()
    old.click(GM, "react", old.attack("reactions"), 0, "Call it off")
    old.click(BO, "act", old.fight[1].id, old.tobiah, "Violent Attack")
    assert old.state.fighter(old.imp).position == 5 - 2


def test_a_combo_that_was_under_way():
    old = Old()
    task = {"errand": "combo", "who": old.marisol, "amount": 3}
    scene = old.endeavor(segment="special", turn=old.marisol, begun=True, tasks=[task])
    old.click(ANA, "act", scene, old.marisol, "Push an opponent")
    assert (old.state.fighter(old.imp).position, old.state.round) == (5 - 3, 2)
    old.click(GM, "act", scene, 0, "End the Endeavor")
    assert old.fight is None


def test_the_gms_pick_for_position_is_for_the_npc_and_never_for_a_player():
    old = Old()
    fighters = [{"id": old.marisol, "side": "allies"}, {"id": old.imp, "side": "opponents"}]
    scene = old.store(ENDEAVOR, Endeavor, {"fighters": fighters})
    old.box.dice.script(3)
    picked = [old.press(GM, Target("blessed.position"), scene, [tag("Hurt")]) for _ in range(2)]
    assert picked == [True, False]
    assert [bool(each.roll) for each in old.state.fighters] == [False, True]


def test_what_a_hidden_check_withheld_follows_when_it_is_revealed():
    old = Old()
    old.box.move(GM, lambda table: table.save_setup(GAME.setup(optional_stat="Hardy")))
    state = {"phase": "done", "withheld": True, "parts": [{"who": old.marisol, "stat": "Heart"}]}
    state["thrown"] = [roll(old.marisol, "Heart", 2)]
    scene = old.store(CHECK, Check, state, hidden=True, status="closed")
    for _ in range(2):
        old.box.move(GM, lambda table: CHECK.revealed(table, scene))
    assert old.box.sight().setup(GAME).hardy_die == 4
