"""What a round of three against three costs a table that presses whatever is offered first."""

import random
import re
from itertools import takewhile

import pytest

from tests.support.screen import BUTTON, SELECT, nodes

INTERACTIONS = {
    "aa": (13, 4),
    "blessed": (13, 4),
    "aeralon": (13, 4),
    "3d20": (9, 4),
    "leaf": (7, 2),
}
"""In all, and the GM's."""
MESSAGES, PINGS, CHANNEL_REQUESTS = 7, 1, 2
_GREY = 2


def first_control(card, chance):
    """Leading buttons of one colour are equals, as tokens are."""
    controls = [node for node in nodes(card.components) if node.get("type") in (BUTTON, SELECT)]
    colour = controls[0].get("style", _GREY)
    equals = list(takewhile(lambda each: colour != _GREY and each.get("style") == colour, controls))
    return chance.choice(equals or controls[:1])


def next_up(table):
    for card in (each for each in reversed(table.gm.sees()) if not (each.private or each.content)):
        waiting = "".join(line for line in card.markdown.splitlines() if "⏳" in line)
        for member in (*table.players, table.gm):
            if member.mention in waiting:
                return member, card
    return None


async def use(member, card, control):
    if "options" in control:
        return await member.choose(control["placeholder"], control["options"][0]["label"], on=card)
    return await member.press(control["label"], on=card)


@pytest.mark.parametrize("seed", [1, 2])
async def test_a_fight_comes_to_its_end_within_the_budgets(table, game, seed):
    await table.start(game.key, *(made.name for made in game.ready_made[:3]))
    await table.gm.slash("character opponent", name=game.opponents[0].name, count=3)
    earlier, requests = len(table.cy.sees()), len(table.env.http_requests)
    table.dice.seed(seed)
    await table.gm.slash(f"{game.key} combat", foes=game.opponents[0].name)
    chance, movers, up = random.Random(seed), [], next_up(table)
    while up:
        member, card = up
        answer = await use(member, card, first_control(card, chance))
        movers.append(member)
        if answer.form:
            answer = await member.fill({})
            movers.append(member)
        assert not answer.refused and len(movers) < 250, answer
        panels = [each for each in answer.messages if each.private and (each.buttons or each.menus)]
        up = (member, panels[-1]) if panels else next_up(table)

    left = [each for each in table.cy.sees()[earlier:] if not each.private]
    (rounds,) = map(int, re.findall(r"is over, after (\d+) round", " ".join(e.text for e in left)))
    made = table.env.http_requests[requests:]
    pings = [r for r in made if r.method == "POST" and (r.json or {}).get("content")]
    most, gms_most = INTERACTIONS[game.key]
    assert len(movers) <= most * rounds and movers.count(table.gm) <= gms_most * rounds
    assert len(left) <= MESSAGES * rounds and len(pings) <= PINGS * rounds
    assert sum(r.path.startswith("/channels/") for r in made) <= CHANNEL_REQUESTS * rounds
