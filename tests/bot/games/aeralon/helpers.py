from rules.aeralon.abilities import Ability
from rules.aeralon.sheet import Sheet, with_hit_dice


async def sheet(table, name):
    return await table.sheet(name, Sheet)


async def numbers(table, name):
    found = await sheet(table, name)
    return found.hit_dice, found.resolve


async def change(table, name, hit_dice=None, **fields):
    changed = (await sheet(table, name)).but(**fields)
    await table.put_sheet(name, changed if hit_dice is None else with_hit_dice(changed, hit_dice))


async def fight(table, foes="Ditch Robber"):
    """The party in its own order, and then the foe."""
    await table.gm.slash("character opponent", name=foes)
    await table.gm.slash("aeralon combat", foes=foes)
    await table.gm.press("Begin in this order")


async def give(table, name, *abilities):
    await change(table, name, abilities=(*(await sheet(table, name)).abilities, *abilities))


async def ability(table, name, called):
    return next(each for each in (await sheet(table, name)).abilities if each.name == called)


async def edit(member, **options):
    await member.slash("sheet", **options)
    await member.press("Edit")


async def dial(table, name, what, to):
    return await table.gm.slash("character set", character=name, what=what, to=to)


FULLEST = Sheet(
    concept="*" * 100,
    level=10,
    way="_" * 400,
    paths="~\n" * 200,
    own_hit_dice=99,
    armour="heavy",
    shield=True,
    spell_armour=[6, 12] * 6,
    temporary_hit_dice=[8, 10] * 6,
    affinity_dice=10,
    concentrating_on="*" * 40,
    abilities=[
        Ability(
            name=f"{n:*>40}",
            damage=50,
            pierces=True,
            drain=5,
            targets=10,
            healing="major",
            restore=5,
            spell_armour=12,
            forces_check=True,
            domain="lore",
            bonus_dice=6,
            uses=20 if n % 2 else None,
            concentration=True,
            triggered=True,
        )
        for n in range(30)
    ],
)


async def roll(table, member, *faces, exertion="No exertion"):
    table.dice.script(*faces)
    answer = await member.press(exertion)
    assert not table.dice.left, answer
    return answer


def live(member):
    """The encounter's live card."""
    return member.card("Put the other side down")


async def end_turns(*members):
    for member in members:
        await member.press("End turn")


async def hold(member, trigger=""):
    await member.press("Hold…")
    await member.fill({"Until what": trigger} if trigger else {})


async def answer_always(member, label):
    await member.slash("answers")
    await member.choose("When play stops", label)


async def house_rule(table, choice):
    await table.gm.slash("campaign rules")
    await table.gm.choose("Change a house rule", choice)


async def foes_act(table, label):
    await table.gm.slash("campaign rules")
    await table.gm.choose("Who plays the foes", label)
