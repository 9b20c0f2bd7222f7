"""Seeded random play in which only offered controls are used."""

import random

from tests.support.screen import LABEL, TEXT_INPUT, nodes


def _controls(shown):
    return [(label, None) for label in shown.buttons] + list(shown.menus.items())


async def _fill(member, form, rng):
    answers = {}
    for field in (node for node in nodes(form) if node.get("type") == LABEL):
        control = field["component"]
        if control["type"] != TEXT_INPUT:
            labels = [option["label"] for option in control["options"]]
            answers[field["label"]] = rng.sample(labels, max(1, control.get("min_values", 1)))
        elif control.get("required", True) and not control.get("value"):
            answers[field["label"]] = "1"
    return await member.fill(answers)


async def _use(members, shown, control, rng):
    """Use a control as the first of these members who may. Returns who did, and the answer."""
    label, choices = control
    menu = shown.menu(label) if choices else {}
    picks = rng.sample(choices, max(1, menu.get("min_values", 1))) if choices else None
    refusals = []
    for member in members:
        use = member.choose(label, *picks, on=shown) if picks else member.press(label, on=shown)
        answer = await use
        if not answer.refused:
            # What is typed into a form was not offered, so that may be refused.
            return member, await _fill(member, answer.form, rng) if answer.form else answer
        refusals.append(answer.text)
    raise AssertionError(f"{label!r} {picks or ''} is refused on {shown}: {refusals}")


async def play_cards(table, first_card, seed, *, until, most=400, rarely=(), never=()):
    """Play the cards from this message ID on, until `await until()` is true.

    A control on a public card must work for somebody, and one on a private panel for its reader.
    Labels that begin with one of `rarely` are seldom picked. Returns the number of controls used.
    """
    rng = random.Random(seed)
    table.dice.seed(seed)

    def pick(shown):
        offered = [c for c in _controls(shown) if not c[0].startswith(tuple(never))]
        weights = [0.05 if label.startswith(tuple(rarely)) else 1 for label, _ in offered]
        return rng.choices(offered, weights)[0] if offered else None

    used = 0
    while not await until():
        assert used < most, f"not over after {most} controls: {table.gm.sees()[-3:]}"
        cards = [s for s in table.cy.sees() if s.id >= first_card and not s.private and pick(s)]
        assert cards, f"stuck, with nothing on offer: {table.gm.sees()[-3:]}"
        shown = cards[-1] if rng.random() < 0.8 else rng.choice(cards)
        members = [*rng.sample(table.players, len(table.players)), table.gm]
        members.sort(key=lambda member: member.mention not in shown.markdown)
        for _ in range(4):  # follow private panels for a few steps
            member, answer = await _use(members, shown, pick(shown), rng)
            used += 1
            panels = [each for each in answer.messages if each.private and pick(each)]
            if not panels or answer.refused:
                break
            members, shown = [member], panels[-1]
    return used


async def play_offered(table, seed, **how):
    """Play from the newest card on. Then the GM undoes every move, which must restore the start."""
    start, first_move = await table.state(), await table.last_move()
    newest = max(s.id for s in table.cy.sees() if not s.private and _controls(s))
    used = await play_cards(table, newest, seed, **how)
    while await table.last_move() != first_move:
        assert not (undone := await table.gm.slash("undo")).refused, undone
    assert await table.state() == start
    return used
