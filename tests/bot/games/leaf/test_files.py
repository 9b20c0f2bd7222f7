"""Open cards in exported files, and in the log."""

import re

import pytest
from pydantic import ValidationError

from rules.leaf.combat import Combat
from rules.leaf.contest import Contest
from rules.leaf.growth import Growth
from tests.bot.games.leaf.helpers import play

TWO = [{"character": 1}, {"character": 2}]
ACTION = {"kind": "action", "sides": TWO}
WON = {"tokens": ["attack", "move"]}
ROPE = {"source": "tool", "name": "Rope"}


async def test_a_combat_travels_without_its_face_down_token(party):
    ana, gm = party.ana, party.gm
    await gm.slash("character opponent", name="Fen Wolf")
    await ana.slash("leaf attack", target="Fen Wolf", using="Wary")
    await play(ana, gm, "AM")
    await ana.press("Defend")
    (data,) = (await gm.slash("campaign export")).card.files.values()
    assert not re.search("defend", data.decode() + (await gm.slash("log")).text, re.IGNORECASE)

    there = gm.at(party.guild.create_text_channel("elsewhere"))
    await there.slash("campaign import", file=("c.json", data))
    await there.press("Import")
    await there.slash("resume")
    card = there.card("Round 2")
    assert "Fen Wolf · 1 damage taken · fights Wren" in card.text and "✅" not in card.text
    await there.press("GM…")
    await there.choose("Open…", "Act for Wren")
    await there.press("Move")
    assert "fights Fen Wolf ✅" in card.text


@pytest.mark.parametrize(
    ("model", "state"),
    [
        (Contest, {**ACTION, "stage": "turn"}),
        (Contest, {**ACTION, "current": WON}),
        (Contest, {**ACTION, "rounds": [WON] * 3}),
        (Contest, {**ACTION, "points": {"weapon": 2}}),
        (Contest, {**ACTION, "sides": [TWO[0], TWO[0]]}),
        (Contest, {**ACTION, "sides": [TWO[0], {}]}),
        (Contest, {**ACTION, "sides": [{**side, "run_by": "bot"} for side in TWO]}),
        (Contest, {**ACTION, "sides": [TWO[0], {"name": "Bog", "claims": [ROPE, ROPE]}]}),
        (Contest, {"kind": "melee", "sides": [TWO[0], {"name": "Bog"}]}),
        (Combat, {"fighters": [{"id": 1}, {"id": 1}]}),
        (Growth, {"character": 1, "used": [ROPE]}),
    ],
)
def test_a_card_that_could_not_be_played_does_not_load(model, state):
    with pytest.raises(ValidationError):
        model.load(state)
