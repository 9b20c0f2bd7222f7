async def all_that_is_shown(table, member):
    await member.slash("log")
    await member.slash("character list")
    await member.slash("campaign status")
    await member.slash("reveal")
    return table.everything_shown_to(member)


async def line_up(table, stats, faces, blessings):
    """The players roll, and then the GM for every NPC. Each temporary Blessing is a 2."""
    table.dice.script(*faces, *[2] * blessings)
    for member, stat in zip([*table.players, table.gm], stats.split(), strict=True):
        await member.choose("Roll for position", stat)


def live(table):
    (card,) = [shown for shown in table.cy.sees() if shown.files and not shown.private]
    return card
