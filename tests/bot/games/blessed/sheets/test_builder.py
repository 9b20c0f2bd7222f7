import re

from bot.games.blessed import GAME
from rules.blessed.characters.names import ConditionName, Spec
from rules.blessed.characters.sheet import LINE, MOST, MOST_LINES, STORY, Sheet, on_a_stat
from tests.rules.blessed.bench import sheet
from tests.support.screen import nodes


async def test_making_a_character_in_the_books_steps(table):
    await table.start("blessed")
    ana = table.ana
    await ana.slash("blessed create")
    basics = {"Highest": "Heart", "Lifestyle": "Carefree", "Ethic": "Vice", "Pronouns": "she/her"}
    answer = await ana.fill({"Name": "Nell", **basics})
    assert "Heart d8" in answer.text and "Done" not in answer.card.buttons
    await ana.press("Backstory")
    await ana.fill({"Whom": "Her gran", "Three skills": "Knots, tides, whistling"})
    await ana.press("Aptitudes")
    twice = {"First": "Knots", "Second": "knots", "Third": "Tides"}
    await table.refused(ana.fill(twice), "already")
    await ana.press("Aptitudes")
    await ana.fill(twice | {"Second": "Whistling"})
    await ana.press("Items and appearance")
    await ana.fill({"Items": "Rope\nWhistle\n\nBiscuit", "Appearance": "Freckled", "Age": "12"})
    await ana.press("Done")
    made = await table.sheet("Nell", Sheet)
    assert (made.items, len(made.aptitudes), made.draft) == (
        ("Rope", "Whistle", "Biscuit"),
        3,
        False,
    )
    assert made.backstory == "Looks up to: Her gran\nSkills: Knots, tides, whistling"
    assert table.bo.card("plays Nell")
    assert (await ana.press("Edit")).card.buttons == ["Items and appearance", "Notes", "Back"]


async def test_the_gm_edits_a_sheet_and_sets_its_numbers(party):
    gm = party.gm
    await gm.slash("sheet", character="Marisol")
    await gm.press("Edit")
    for label, answers in {
        "Add a Gain": {"The exceptional": "Silver reeds"},
        "Add an Aptitude": {"Aptitude": "Tides"},
        "Lifestyle and Ethic": {"Upgraded": "Greed"},
        "Remove something": {"Aptitudes": "Busking"},
    }.items():
        await gm.choose("As the GM", label)
        await gm.fill(answers)
    for what, to in (("Banked", 2), ("Hurt", 10), ("Blessings of 3", 0)):
        await gm.slash("character set", character="Marisol", what=what, to=to)
    await party.refused(gm.slash("character set", character="Marisol", what="Hurt", to=7), "sides")
    text = (await party.ana.slash("sheet")).text
    for line in ("Silver reeds: +3", "Tides", "2 boons banked", "Hurt d10", "Blessings: 5\n"):
        assert line in text
    assert "Busking" not in text


async def test_awards_debts_and_favorability(party):
    party.dice.script(1, 1, 4, 2, 3, 6, 6, 5)
    answer = await party.gm.slash("blessed award", reason="Achievement")
    assert "Marisol gains 3 Blessings: 1, 1, 4." in answer.text and not answer.private
    await party.gm.slash("blessed award", characters="Odile", amount=2, creditor="The Ferryman")
    await party.gm.slash("blessed favor", toward="the Guild", amount=2, characters="Odile")
    await party.cy.slash("blessed use")
    await party.cy.choose("Use…", "Call on the Guild")
    await party.cy.fill({})
    await party.cy.choose("Use…", "Spend Blessings")
    await party.cy.fill({"Blessings": ["3", "4"], "On what": "A bribe"})
    text = (await party.cy.slash("sheet")).text
    assert "Blessings: 6 6 6 5 4\n" in text and "the Guild +1" in text and "Ferryman 2" in text


async def test_conditions_end_with_the_scene_or_when_removed(party):
    gm = party.gm
    await gm.slash("blessed condition", characters="Marisol", condition="Ache", stat="Head")
    await gm.slash("blessed condition", characters="Marisol, Odile", condition="Cursed")
    text = (await party.ana.slash("sheet")).text
    assert "Ache (Head), until the next scene" in text and "Blessings: 4 2 2" in text
    party.dice.script(1)
    check = (await party.ana.slash("blessed check", stat="Head")).card
    assert "cannot bump" in check.text
    await gm.slash("blessed scene")
    await gm.slash("blessed condition", characters="Odile", condition="Cursed", remove=True)
    assert not check.buttons and (await party.sheet("Odile", Sheet)).conditions == ()
    assert list(map(str, (await party.sheet("Marisol", Sheet)).conditions)) == ["Cursed"]


async def test_a_narrative_specialization_is_announced_and_limited(party):
    given = {"character": "Marisol", "specialization": "Vibe"}
    await party.gm.slash("blessed specialize", aptitude="Busking", **given)
    await party.gm.slash("blessed specialize", recharge=0, uses=1, note="With a waltz", **given)
    assert "With a waltz · 1 of 1 left" in (await party.ana.slash("sheet")).text
    await party.ana.choose("Use…", "Vibe")
    await party.ana.fill({"The new mood": "wistful"})
    assert party.bo.card("shifts the mood to “wistful”")
    assert "Vibe" not in (await party.ana.slash("blessed use")).card.menus["Use…"]
    await party.gm.slash("campaign session")
    assert "Vibe" in (await party.ana.slash("blessed use")).card.menus["Use…"]
    await party.gm.slash("blessed specialize", remove=True, **given)
    assert (await party.sheet("Marisol", Sheet)).specializations == ()


async def test_calm_is_rolled_from_the_sheet_and_used_in_a_check(party):
    await party.put_sheet("Odile", sheet("Calm", Head=10))
    await party.cy.slash("blessed use")
    await party.cy.choose("Use…", "Calm")
    party.dice.script(9)
    await party.cy.fill({})
    answer = await party.cy.slash("blessed check", stat="Hand", using="Calm")
    assert answer.text.startswith("Medium Success") and "(Calm): 9" in answer.text


async def test_a_gms_bad_input(party):
    odile = {"character": "Odile", "specialization": "Calm"}
    for command, options, saying in [
        ("condition", {"characters": "Odile", "condition": "Ache"}, "affects one Stat"),
        ("condition", {"characters": "Odile", "condition": "Taxed", "remove": True}, "Nobody"),
        ("npc", {"name": "Eel", "sp": 5, "recovery": "5"}, "below the SP of 5"),
        ("npc", {"name": "Eel", "tags": "Slippery"}, "no tag called"),
        ("specialize", odile, "name the aptitude"),
        ("specialize", odile | {"aptitude": "Locks", "amount": 2}, "no number"),
        ("award", {"reason": "Legend", "creditor": "Eel"}, "goes with a Debt"),
        ("call", {"stat": "Head", "darkness": True}, "Haunted or Haze"),
        ("combat", {"foes": "Marisol, Tobiah, Odile"}, "Each side"),
    ]:
        await party.refused(party.gm.slash(f"blessed {command}", **options), saying)


def fullest():
    def names(stem, length=40):
        return [f"{stem} {n} ".ljust(length, "*") for n in range(MOST_LINES)]

    special = {"needs_recharge": True, "note": "_" * LINE, "uses_per_session": MOST}
    standings = [{"name": name, "amount": MOST} for name in names("Friend")]
    return sheet(
        concept="*" * LINE,
        appearance="*" * 300,
        backstory="*" * STORY,
        notes="*" * STORY,
        aptitudes=[
            {"name": name, "specialization": {"name": spec, **special}}
            for name, spec in zip(names("Art")[:18], Spec, strict=False)
        ],
        items=names("Item"),
        gains=[{"name": name} for name in names("Gain")],
        rumors=names("Rumor", LINE),
        conditions=[f"{c} Hand" if on_a_stat(c) else c for c in ConditionName if c != "Taxed"],
        favorability=standings,
        debts=standings,
        upgrades={"shop_open": True, "stat": MOST, "d6": MOST, "d8": MOST, "d10": MOST},
        **dict.fromkeys(("blessings", "scene_blessings"), tuple(n % 6 + 1 for n in range(MOST))),
    )


async def test_a_sheet_with_every_field_at_its_limit(party):
    await party.put_sheet("Marisol", fullest())
    card, text = (await party.ana.slash("sheet")).card, ""
    for _ in range(int(re.search(r"Page 1 of (\d+)", card.text)[1]) - 1):
        text += card.text
        await party.ana.press("Next ▶")
    assert "Next ▶" not in card.buttons
    assert all(f"{stem} 17" in text + card.text for stem in ("Art", "Item", "Gain", "Rumor"))
    await party.ana.press("Session Shop")
    assert (await party.ana.press("Rumor Upgrade")).form
    await party.gm.slash("blessed call", stat="Head", characters="Marisol")
    await party.ana.press("Roll with…")
    party.dice.script(2)
    await party.ana.fill({"Related": "Gain 19"})
    assert "+3 aid (Gain 19" in party.bo.card("rolls Head").text


async def test_the_command_fits_discords_limits(table):
    tree = table.env.bot.tree
    root = tree.get_command("blessed").to_dict(tree)
    texts = (str(node.get(k, "")) for node in nodes(root) for k in ("name", "description", "value"))
    assert len(root["options"]) <= 25 and len("".join(texts)) <= 8000


async def test_every_specialization_is_in_the_glossary(table):
    answer = await table.ana.slash("help", game="blessed", term="Mischievous")
    assert "Recharge: a 5 or more" in answer.text
    assert set(Spec) <= set(GAME.terms)
