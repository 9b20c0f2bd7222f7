import pytest

from rules.aptitude.combat import Combat
from rules.aptitude.sheet import Sheet
from storage import Scene

WARDEN = "Kiln Warden"
"""Health 18 and defence 4. It attacks with 7 dice, for a base damage of 3."""
PART, MOVE, WAIT = "Play a Part", "Make a Move", "Wait Your Turn"


async def begin(party, *order, ana=PART, bo=PART, cy=WAIT, gm=PART):
    """Round 1 against the Warden."""
    await party.gm.slash("character opponent", name=WARDEN)
    await party.gm.slash("aa combat", foes=WARDEN)
    for member, turn in ((party.ana, ana), (party.bo, bo), (party.cy, cy), (party.gm, gm)):
        await member.press(turn)
    for name in order:
        await party.gm.choose("Who goes", name)
    if live(party).button("Begin"):
        await party.gm.press("Begin in this order")
    return party


@pytest.fixture
async def fight(party):
    """Brannoch, Ilsabet and the Warden Play a Part, in that order. Quill waits."""
    return await begin(party)


def live(table):
    return [shown for shown in table.cy.sees() if shown.button("My answers")][-1]


async def combat(table):
    scenes = await table.read(lambda ledger: ledger.current(Scene))
    return next(Combat.load(scene.state) for scene in scenes if scene.kind == "aa.combat")


async def damage(table, name):
    return (await table.sheet(name, Sheet)).damage


async def warden_hits(table, name, successes=7):
    table.dice.script(*[6] * successes, *[1] * (7 - successes))
    return await table.gm.press(f"Attack {name}")
