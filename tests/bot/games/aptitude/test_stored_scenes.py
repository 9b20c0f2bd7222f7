"""Scenes that were stored before rolls landed at once play on from the cards posted for them."""

import pytest

from bot.cards import Target, tag
from bot.core.drawing import draw
from bot.games.aptitude import GAME
from rules.aptitude.sheet import Sheet
from tests.bot.games.aptitude.ways import WAYS
from tests.support.sandbox import GM, PLAYERS, Seeded, World

ANA, BO, CY = PLAYERS
ARMS = "Weapon Training"


class Stored:
    """Brannoch has attacked the first bandit on his Part, and thrown 6, 6, 6, 3, 1, 1, 1."""

    def __init__(self, roll=(), sheet=(), **combat):
        self.world = world = World(GAME, WAYS, Seeded(1), fight=False)
        self.me, self.bo, self.cy, self.foe, *_ = (each.id for each in world.characters)
        kinds = {kind.name: kind for kind in GAME.scenes}
        fighters = [
            {"id": self.me, "declared": "part", "plan": "", "spent": roll is not None},
            *(
                {"id": who, "declared": "part", "plan": "", "spent": False}
                for who in (self.bo, self.foe)
            ),
        ]
        order = [self.me, self.bo, self.foe]
        fight = {"fighters": fighters, "round": 2, "stage": "acting", "order": order} | combat
        faces = [6, 6, 6, 3, 1, 1, 1]
        attack = {
            "character": self.me,
            "affinities": [ARMS],
            "sources": [
                {"name": ARMS, "dice": 6, "origin": "affinity"},
                {"name": "Boat hook", "dice": 1, "origin": "item"},
            ],
            "cost": 2,
            "aim": {"target": self.foe, "defence": "Evasiveness", "score": 2},
            "weapon": "Boat hook",
            "base_damage": 2,
            "thrown": faces,
            "faces": faces,
            "phase": "bumping",
        }

        def store(table):
            def opened(name, data):
                return table.scenes.open(kinds[name], kinds[name].model.load(data), name).id

            table.characters.save(self.me, world.sheet(self.me).but(**dict(sheet)))
            self.fight = opened("aa.combat", fight)
            self.roll = roll is not None and opened("aa.roll", attack | dict(roll))

        world.box.move(GM, store)  # nothing is logged, so nothing follows

    def press(self, user, action, subject, *args, picks=()):
        return self.world.press(user, Target(f"aa.{action}", args), subject, picks)

    def drawn(self, panel):
        catalog = self.world.catalog
        (found,) = (each for each in catalog.panels.values() if each.name == panel)
        return repr(draw(self.world.box.ledger, catalog, found, self.roll, ANA).card.parts)

    @property
    def combat(self):
        return self.world.state_of(self.world.fight[1])

    @property
    def result(self):
        """The bandit's damage, Brannoch's Generic Aptitude, and whether his turn is over."""
        mine = self.world.sheet(self.me)
        return self.world.sheet(self.foe).damage, mine.generic, self.combat.current != self.me


BUMPED = {"faces": [6, 6, 6, 4, 1, 1, 1], "spent": {"generic": 1}}
FINISHED = {"phase": "spending", "gain": {"affinity": None, "paid": True}}
DAMAGE = {"name": "+1 damage", "effect": "damage"}


@pytest.mark.parametrize(
    ("roll", "generic", "button", "result"),
    [
        ({}, 3, ("finish", 0), (3, 4)),
        ({}, 3, ("bump", tag("[3] 1 Generic")), (4, 3)),
        (BUMPED, 2, ("finish", 0), (4, 3)),
        (BUMPED, 2, ("reset",), (3, 4)),
        (FINISHED, 4, ("close", tag("+1 damage"), 1), (3, 4)),
        (FINISHED, 4, ("take", tag("Greater effect")), (2, 4)),
        (FINISHED, 0, ("close",), (3, 0)),
        (FINISHED | {"picks": [{"entry": DAMAGE}]}, 4, ("close",), (3, 4)),
        (FINISHED | {"gain": {"affinity": None, "paid": False}}, 3, ("close",), (3, 4)),
        (FINISHED | {"cost": 5}, 4, ("fail",), (0, 4)),
    ],
)
def test_an_open_roll_lands_once_from_any_of_its_buttons(roll, generic, button, result):
    stored = Stored(roll, {"generic": generic})
    assert stored.result == (0, generic, False) and "Finish" in stored.drawn("aa.roll")
    assert "Negotiate" in stored.drawn("aa.roll.more")
    assert stored.press(ANA, button[0], stored.roll, *button[1:])
    assert stored.result == (*result, True)
    stored.press(ANA, "close", stored.roll)
    stored.world.settle_all()
    assert stored.result == (*result, True)


def test_an_open_roll_holds_its_turn_and_lands_when_that_is_ended():
    stored = Stored()
    stored.world.box.command(GM, "aa award", what="Fame")
    assert stored.result == (0, 3, False)
    assert stored.press(ANA, "turn", stored.fight)
    assert stored.result == (3, 4, True) and stored.combat.current == stored.bo


def test_calling_an_open_roll_off_gives_back_its_bumps_and_its_action():
    stored = Stored(BUMPED, {"generic": 2})
    assert stored.press(GM, "cancel", stored.roll)
    assert stored.result == (0, 3, False)


def test_a_combat_goes_on_from_each_stage():
    stored = Stored(None, stage="ordering", order=[])
    assert stored.press(GM, "order", stored.fight, picks=[stored.bo])
    assert stored.press(GM, "begin", stored.fight)
    assert stored.press(BO, "strike_at", stored.fight, picks=[stored.foe])
    assert stored.world.sheet(stored.bo) != Sheet.load(stored.world.characters[1].sheet)

    ids = [stored.me, stored.bo, stored.foe]
    stored = Stored(None, stage="ending", done=ids)
    assert [asked.decision.question for asked in stored.world.asked()] == ["done"]
    assert stored.press(GM, "round", stored.fight)
    assert all(stored.press(user, "declare", stored.fight, "part") for user in (ANA, BO))
    assert (stored.combat.round, stored.combat.queue) == (3, ids)
    assert stored.press(GM, "peace", stored.fight) and stored.world.fight is None
