"""Hidden and open play under the house rule that Advantage is spent before the dice are seen.

Onlookers are asked about an open attack and not about a hidden one, so the two take different
numbers of presses. They are compared each time that everyone has let the dice fall.
"""

from dataclasses import replace

import pytest

from bot.games import load_games
from bot.games.three_d20.frame import D20
from tests.bot.games.three_d20.ways import WAYS
from tests.support import laws
from tests.support.sandbox import GM, Seeded, World


def prepare(world):
    WAYS.prepare(world)
    world.box.move(GM, lambda table: table.save_setup(table.setup(D20).but(spend_after_dice=False)))


def holds_dice(asked):
    label = getattr(asked.decision.default, "label", "")
    throws = asked.decision.question.endswith(" rolls") and asked.scene.kind != "3d20.group"
    return label.endswith("let the dice fall") or (label and throws)


class Prompt(World):
    def _let_fall(self, counted):
        for _ in range(50):
            if not any(self.default(asked) for asked in self.waiting() if holds_dice(asked)):
                break
        return counted

    def type(self, *args, **options):
        return self._let_fall(super().type(*args, **options))

    def answer(self, *args):
        return self._let_fall(super().answer(*args))


@pytest.mark.parametrize("seed", range(8))
def test_they_end_equal(seed, monkeypatch):
    monkeypatch.setattr(laws, "World", Prompt)
    draw, ways = Seeded(seed), replace(WAYS, prepare=prepare)
    steps = [tuple(draw.randrange(1000) for _ in range(3)) for _ in range(40)]
    assert laws.hidden_and_open_play_end_equal(load_games(["3d20"])[0], ways, seed, steps)
