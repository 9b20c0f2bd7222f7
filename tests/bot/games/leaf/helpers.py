from rules.leaf.circles import Circle, rewrite
from rules.leaf.contest import Contest
from rules.leaf.sheet import Sheet
from storage import Scene
from tests.rules.leaf.plays import TOKENS


def fullest():
    def circle(letter):
        names = [f"{'*_' * 19}{letter}{n}" for n in range(9)]
        lines = ["{0}: {1}, {2}, {3}", "{4}: {5}, {6}", "{7}: {8}"]
        made = rewrite(Circle(), [line.format(*names) for line in lines])
        return made.with_each(lambda entry: entry.but(bonus=True, life_point=True))

    return Sheet(
        description="*" * 200,
        background="_" * 1000,
        notes="|\n" * 500,
        abilities=circle("a"),
        traits=circle("t"),
        equipment=[f"{'~' * 38}{n:02}" for n in range(20)],
        weapon="`" * 40,
        base_life=999,
    )


def live(table):
    """The combat's live card, or the card that it ended on."""
    cards = (shown for shown in reversed(table.cy.sees()) if not shown.private)
    return next(c for c in cards if "put it to flight" in c.text or "combat is over" in c.text)


def story(table):
    """All that the channel shows."""
    return "\n".join(shown.text for shown in table.cy.sees() if not shown.private)


async def life(table, name):
    return (await table.sheet(name, Sheet)).life


async def marks(table, name):
    return [entry.name for _, entry in (await table.sheet(name, Sheet)).entries() if entry.marked]


async def contests(table):
    """The open ones, oldest first."""
    scenes = await table.read(lambda ledger: ledger.current(Scene))
    return [Contest.load(scene.state) for scene in scenes if scene.kind == "leaf.contest"]


async def overrule(table, title):
    """Open the GM's tools for one contest."""
    await table.gm.slash("screen")
    return (await table.gm.choose("Open…", title)).card


async def play(first, second, *pairs, on=None):
    """Two members pick tokens by their initials. `on` is a card, or text to find its newest by."""
    for pair in pairs:
        for member, initial in zip((first, second), pair, strict=True):
            card = member.card(on) if isinstance(on, str) else on
            answer = await member.press(TOKENS[initial].label, on=card)
            assert not answer.refused, answer


async def flee(member, on=None):
    await member.press("Flee…", on=on)
    return await member.press("Flee as")


async def edit(member, name, button, answers=None):
    """Open one of a sheet's forms and, with `answers`, send it."""
    await member.slash("sheet", character=name)
    await member.press("Edit")
    opened = await member.press(button)
    return opened if answers is None else await member.fill(answers)


async def tallies(table):
    return [(each.tally(0), each.tally(1)) for each in await contests(table)]
