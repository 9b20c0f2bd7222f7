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


async def spend_only_before(table):
    await house_rule(table, "Advantage on a roll: Before")


def live(table):
    """The combat's live card."""
    return next(s for s in reversed(table.cy.sees()) if s.button("My answers") and not s.private)


def headline(table):
    return next(line for line in live(table).text.splitlines() if line.startswith("Round"))


def awaited(table, card):
    """Those of the GM, Ana, Bo and Cy whom a card says that it waits for."""
    line = "".join(line for line in card.text.splitlines() if "⏳" in line)
    return [member for member in (table.gm, *table.players) if member.mention in line]


async def directing(table):
    """Open the GM's panel of the combat here."""
    await table.gm.slash("3d20 combat")


async def skip(member):
    await member.press("Act…")
    return await member.press("Do something else")


async def answer_always(member, answer):
    await member.slash("answers")
    menu = next(prompt for prompt, lines in member.sees()[-1].menus.items() if answer in lines)
    await member.choose(menu, answer)


async def submit(member, button, answers):
    await member.press(button)
    return await member.fill(answers)


async def editor(member, name="Hesper"):
    await member.slash("sheet", character=name)
    return (await member.press("Edit")).card


async def second_character(member):
    """They take Tansy as well, and play her from now on."""
    await member.slash("character pick", name="Tansy")
