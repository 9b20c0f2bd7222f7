import re

from rules.blessed.characters.names import Tag
from tests.bot.games.blessed.helpers import all_that_is_shown


async def test_no_tag_aptitude_or_hidden_fighter_shows_before_it_acts(party):
    gm, ana = party.gm, party.ana
    nature = {"sp": 20, "recovery": "9", "tags": ", ".join(Tag), "aptitudes": "Gnawing"}
    await gm.slash("blessed npc", name="Eel", **nature)
    await gm.slash("blessed npc", name="Lurker", sp=90, hidden=True)
    await gm.slash("blessed combat", foes="Eel, Lurker", characters="Marisol")
    party.dice.script(4, 4, 2, *[3] * 4)
    await ana.choose("Roll for position", "Hurt")
    await gm.choose("Roll for position", "Head")
    await ana.press("Attack Eel")
    await ana.press("Keep it")
    assert "Unique Skill" not in str(ana.card("Eel's turn").components)
    panel = (await gm.press("GM…")).card
    assert "Unique Skill" in panel.buttons and "Lurker (hidden) · waits" in panel.text
    await gm.press("Advance", on=panel)
    await gm.press("Claim Gnawing", on=panel)
    assert "+2 aid (Aptitude)" in ana.card("Eel advances").text
    assert await ana.suggest("blessed check", "aptitude", character="Eel") == []
    shown = await all_that_is_shown(party, ana)
    assert not re.search("|".join([*list(Tag)[1:], "Gnawing", "Lurker"]), shown)

    await gm.slash("character hide", character="Lurker", hidden=False)
    assert "Lurker · foe on 90" in ana.card("Round 1:").text


async def test_an_npcs_awards_and_conditions_stay_with_the_gm(party):
    await party.gm.slash("character opponent", name="Gutter Imp")
    seen = party.everything_shown_to(party.ana)
    party.dice.script(5)
    await party.gm.slash("blessed award", characters="Gutter Imp")
    await party.gm.slash("blessed condition", characters="Gutter Imp", condition="Taxed")
    await party.gm.slash("sheet", character="Gutter Imp")
    await party.gm.press("Edit")
    await party.gm.choose("As the GM", "SP and tags")
    answer = await party.gm.fill({"Recovery": "2", "Secret tags": "Horde"})
    assert "SP 5 (2)" in answer.text and party.everything_shown_to(party.ana) == seen
    assert not re.search("Taxed|Horde|Imp gains", await all_that_is_shown(party, party.ana))
