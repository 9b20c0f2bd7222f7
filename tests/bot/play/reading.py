from tests.support.brawl import Sheet


def public(table):
    return [shown for shown in table.cy.sees() if not shown.private and not shown.content]


def live(table):
    return public(table)[-1]


def pings(table, member):
    return [s for s in table.cy.sees() if s.content and member.id in s.message.ping_user_ids]


async def numbers(table, name):
    sheet = await table.sheet(name, Sheet)
    return sheet.grit, sheet.wind


async def punch(member, label, *faces, on=None):
    member.table.dice.script(*faces)
    return await member.press(label, on=on)


async def to_the_foes(table):
    await table.ana.press("Pass")
    await table.bo.press("Pass")
