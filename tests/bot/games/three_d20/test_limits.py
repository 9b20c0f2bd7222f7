"""Discord's limits, at the largest sizes."""

from rules.three_d20.attributes import Speeds
from rules.three_d20.sheet import MOST_SPECIALIZED, MOST_WEAPONS, Sheet
from rules.three_d20.skills import GENERAL, Specialized
from rules.three_d20.weapons import Keyword, Weapon
from tests.support.screen import nodes

FULL = Sheet(
    concept="*" * 100,
    max_life=999,
    life_lost=1,
    recovery=999,
    block=99,
    size="gigantic",
    speeds=Speeds(**dict.fromkeys(Speeds.model_fields, "very_fast")),
    general={name: number for number, name in enumerate(GENERAL)},
    specialized=[
        Specialized(skill="Performance", specialization=f"{n:_>30}", bonus=-30)
        for n in range(MOST_SPECIALIZED)
    ],
    potions=range(980, 1000),
    weapons=[Weapon(name=f"{n:*>30}", bonus=30, keywords=Keyword) for n in range(MOST_WEAPONS)],
)


async def every_page(member, card):
    pages = [card.frozen()]
    while card.button("Next ▶"):
        card = (await member.press("Next ▶", on=card)).card
        pages.append(card.frozen())
    return pages


async def test_the_command_fits(table):
    tree = table.env.bot.tree
    root = tree.get_command("3d20").to_dict(tree)
    texts = (node.get(key, "") for node in nodes(root) for key in ("name", "description", "value"))
    assert len(root["options"]) <= 25 and sum(len(str(text)) for text in texts) <= 8000


async def test_a_full_sheet_shows_and_offers_everything(party):
    await party.put_sheet("Hesper", FULL)
    pages = await every_page(party.ana, (await party.ana.slash("sheet")).card)
    text = "".join(page.text for page in pages)
    assert all(each.name in text for each in FULL.specialized)
    assert len({choice for page in pages for choice in page.menus["Roll…"]}) == 27 + 100 + 6
    await party.gm.slash("sheet", character="Hesper")
    assert "points over" in (await party.gm.press("Edit")).text
    await party.gm.press("Specialized skill")
    await party.refused(party.gm.fill({"Skill": "Art", "Specialization": "x"}), "holds 100")


async def test_any_skill_can_help(party):
    await party.gm.slash("3d20 call", skill="Lift", characters="Corvin")
    await party.ana.press("Help…")
    await party.refused(party.ana.fill({}), "pick from the list or type")
    await party.ana.press("Help…")
    party.dice.script(15, 15, 15)
    assert "15 − 1 Track = 14" in (await party.ana.fill({"Not listed": "track"})).text


async def test_the_gm_can_spend_for_the_last_of_many_players(party):
    gm = party.gm
    await gm.slash("3d20 npc", name="Guest", count=23)
    for n in range(1, 24):
        await gm.slash("character give", character=f"Guest {n}", member=party.join(f"guest{n}"))
    await gm.slash("3d20 award")
    card = (await gm.slash("3d20 call", skill="Lift", characters="Hesper")).card
    await gm.press("GM…")
    await gm.choose("Spend for a player", "Increase")
    await gm.fill({"Not listed (1 more)": "guest 23"})
    assert "Guest 23 spent 1 Advantage" in card.text


async def test_sixty_npcs_in_one_fight_and_one_group_roll(party):
    gm, ana = party.gm, party.ana
    await party.put_sheet("Hesper", FULL)
    stem = "_" * 36
    for _ in range(2):
        await gm.slash("3d20 npc", name=stem, count=30, life=999)
    await gm.slash("3d20 award", amount=20)
    await gm.slash("3d20 fate", character="Corvin", fate="Unstable")
    await gm.slash("3d20 combat", foes=stem)
    pages = await every_page(ana, (await ana.press("Act…")).messages[-1])
    assert len({name for page in pages for name in next(iter(page.menus.values()))}) == 62

    party.dice.seed(3)
    await ana.choose("Other distance", f"{stem} 60")
    await ana.fill({"Multihit": [f"{stem} {n}" for n in range(1, 11)], "Not listed": f"{stem} 59"})
    assert "12 of 12 hit" in ana.card("attacks").text

    await gm.slash("3d20 combat")
    await gm.press("End combat")
    card = (await gm.slash("3d20 cooperative", skill="Hide", characters=stem)).card
    await gm.press("Roll for the rest", on=card)
    assert sum(page.text.count("🎲") for page in await every_page(ana, card)) == 60
    await party.refused(gm.slash("3d20 call", skill="Hide", characters=stem), "10 at most")
