import re

from rules.blessed.characters.names import Tag


async def all_that_is_shown(table, member):
    await member.slash("log")
    await member.slash("character list")
    await member.slash("campaign status")
    await member.slash("reveal")
    return table.everything_shown_to(member)


async def test_a_trap_is_secret_until_it_is_sprung(party):
    trap = await party.cy.slash("blessed trap", trigger="The cellar door opens", stat="Hurt")
    assert trap.private
    shown = await all_that_is_shown(party, party.bo)
    assert "cellar" not in shown and "Delayed" not in shown
    await party.restart()
    await party.cy.choose("Spring it on", "Tobiah")
    card = party.bo.card("Odile's Delayed Attack is sprung on Tobiah")
    assert "The cellar door opens" in card.text and card.pinged == [party.bo.id]
    party.dice.script(4, 2)
    await party.bo.press("Defend with Hurry")
    assert "Hard: larger attack" in card.text and "The Attack hits." in card.text


async def test_a_hidden_npcs_trap_does_not_give_it_away(party):
    await party.gm.slash("blessed npc", name="Lurker", hidden=True)
    await party.gm.slash("blessed trap", trigger="A wire", character="Lurker")
    await party.gm.choose("Spring it on", "Marisol")
    party.dice.script(6)
    await party.ana.press("Defend with Hurry")
    assert party.ana.card("A Delayed Attack is sprung on Marisol")
    assert "Lurker" not in await all_that_is_shown(party, party.ana)


async def test_a_gms_own_trap_can_be_removed_unseen(party):
    card = (await party.gm.slash("blessed trap", trigger="A pit", die="d10")).card
    assert "Hurt d10" in card.text
    await party.gm.press("Remove it")
    assert "removed" in card.text and "pit" not in await all_that_is_shown(party, party.ana)


async def test_no_tag_aptitude_or_hidden_fighter_shows_before_it_acts(party):
    gm, ana = party.gm, party.ana
    nature = {"sp": 20, "recovery": "9", "tags": ", ".join(Tag), "aptitudes": "Gnawing"}
    await gm.slash("blessed npc", name="Eel", **nature)
    await gm.slash("blessed npc", name="Lurker", sp=90, hidden=True)
    await gm.slash("blessed combat", foes="Eel, Lurker", characters="Marisol")
    party.dice.script(4, 4, 2, *[3] * 4)
    await ana.choose("Roll for position", "Hurt")
    await gm.choose("Roll for position", "Head")
    await ana.press("Violent Attack")
    await gm.press("Defend with Hurry")
    await ana.press("Done")
    assert "Unique Skill" not in ana.card("Eel's turn").buttons
    panel = (await gm.press("GM…")).card
    assert "Unique Skill" in panel.buttons and "Lurker · waits" in panel.text
    await gm.press("Advance")
    await gm.press("GM…")
    await gm.choose("As the GM", "Eel: Claim Gnawing")
    assert "+2 aid (Aptitude)" in ana.card("advances with").text
    assert await ana.suggest("blessed check", "aptitude", character="Eel") == []
    shown = await all_that_is_shown(party, ana)
    assert not re.search("|".join([*list(Tag)[1:], "Gnawing", "Lurker"]), shown)

    await gm.press("Done")
    await gm.slash("character hide", character="Lurker", hidden=False)
    assert "Lurker on 90" in ana.card("Round 1").text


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
