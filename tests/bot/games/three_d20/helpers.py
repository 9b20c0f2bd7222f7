from rules.three_d20.setup import Setup
from rules.three_d20.sheet import Sheet


def reads(*middles):
    """For each number, three dice that are read as it whether Increased once, Decreased or not."""
    return [face for middle in middles for face in (middle,) * 3]


async def pools(table):
    """The Advantage of the GM, Ana, Bo and Cy."""
    setup = Setup.load(await table.read(lambda ledger: ledger.campaign.setup))
    return [setup.advantage(each) for each in (None, *(player.id for player in table.players))]


async def sheet(table, name):
    return await table.sheet(name, Sheet)


async def life(table, name):
    return (await sheet(table, name)).life


async def change(table, name, **fields):
    await table.put_sheet(name, (await sheet(table, name)).but(**fields))


async def erase(member):
    await member.slash("privacy")
    await member.press("Erase my data")
    await member.press("Erase for good")


async def house_rule(table, choice):
    await table.gm.slash("campaign rules")
    await table.gm.choose("Change a house rule", choice)


async def fate(table, name="Hesper"):
    return (await sheet(table, name)).fate
