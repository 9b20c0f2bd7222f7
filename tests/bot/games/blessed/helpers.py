from tests.support.screen import LABEL, nodes


async def all_that_is_shown(table, member):
    await member.slash("log")
    await member.slash("character list")
    await member.slash("campaign status")
    await member.slash("reveal")
    return table.everything_shown_to(member)


async def line_up(table, stats, faces, blessings):
    """The players roll, and then the GM for every NPC. Each temporary Blessing is a 2."""
    table.dice.script(*faces, *[2] * blessings)
    *own, theirs = stats.split()
    for member, stat in zip(table.players, own, strict=False):
        await member.choose("Roll for position with", stat)
    if live(table).menu("Roll for position:"):
        await table.gm.choose("Roll for position:", theirs)
        return
    form = (await table.gm.press("Choose each foe's Stat")).form
    await table.gm.fill({n["label"]: theirs for n in nodes(form) if n.get("type") == LABEL})


async def fight(table, characters, stats, faces, **npc):
    """Against Hulk, up to the first turn."""
    await table.gm.slash("blessed npc", name="Hulk", **npc)
    await table.gm.slash("blessed combat", foes="Hulk", characters=characters)
    await line_up(table, stats, faces, sum(face // 2 for face in faces))


def live(table):
    (card,) = [shown for shown in table.cy.sees() if shown.files and not shown.private]
    return card


def story(table):
    return "\n".join(shown.text for shown in table.cy.sees() if not shown.private)


async def direct(table, label, answers=None):
    """One of the GM's moves on the Endeavor."""
    await table.gm.slash("screen")
    await table.gm.press("Fighters and NPCs")
    answer = await table.gm.choose("As the GM", label)
    return await table.gm.fill(answers or {}) if answer.form else answer


async def by_hand(table, name):
    await table.gm.slash("screen")
    await table.gm.press("Fighters and NPCs" if table.gm.sees()[-1].button("Fighters") else "NPCs")
    await table.gm.choose("Play an NPC by hand", name)


async def answer_with(member, words):
    await member.slash("answers")
    await member.choose("When", words)


def fields(form):
    """Each field's control, by its label."""
    return {node["label"]: node["component"] for node in nodes(form) if node.get("type") == LABEL}


async def house_rule(table, choice):
    await table.gm.slash("campaign rules")
    await table.gm.choose("Change a house rule", choice)


async def roster(table, prompt, name):
    await table.gm.slash("screen")
    await table.gm.press("Fighters and NPCs")
    return await table.gm.choose(prompt, name)
