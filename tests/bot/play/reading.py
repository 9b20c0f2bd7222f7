import json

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


async def lurker(table):
    await table.gm.slash("character opponent", name="Tough", hidden=True)
    await table.gm.slash("character rename", character="Tough", name="Lurker")


async def foes(table, label):
    await table.gm.slash("campaign rules")
    await table.gm.choose("Who plays the foes", label)


async def imported(table, edit=lambda file: None):
    """The GM, in a channel that plays a copy of the campaign."""
    (data,) = (await table.gm.slash("campaign export")).card.files.values()
    edit(file := json.loads(data))
    gm = table.gm.at(table.guild.create_text_channel("copy"))
    await gm.slash("campaign import", file=("campaign.json", json.dumps(file).encode()))
    await gm.press("Import")
    return gm
