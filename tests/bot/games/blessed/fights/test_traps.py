from tests.bot.games.blessed.helpers import all_that_is_shown


async def test_a_trap_is_secret_until_it_is_sprung(party):
    trap = await party.cy.slash("blessed trap", trigger="The cellar door opens", stat="Hurt")
    assert trap.private
    shown = await all_that_is_shown(party, party.bo)
    assert "cellar" not in shown and "Delayed" not in shown
    await party.restart()
    await party.cy.choose("Spring it on", "Tobiah")
    card = party.bo.card("Odile's Delayed Attack is sprung on Tobiah")
    assert "The cellar door opens" in card.text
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
