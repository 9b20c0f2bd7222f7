from tests.bot.games.aeralon.helpers import fight, numbers


async def test_a_hidden_roll_changes_nothing_until_it_is_revealed(party):
    before = party.everything_shown_to(party.bo)
    party.dice.script(6, 2, 1)
    answer = await party.ana.slash("aeralon attack", target="Osric", exertion=1, hidden=True)
    assert answer.private and party.everything_shown_to(party.bo) == before
    assert await numbers(party, "Hedda") == (9, 5)
    await party.ana.press("Reveal")
    card = party.bo.card("Hit for 3 damage")
    assert "Defend" in card.buttons and await numbers(party, "Hedda") == (8, 5)


async def test_a_hidden_roll_can_be_applied_unrevealed(party):
    party.dice.script(6, 2, 1)
    await party.ana.slash("aeralon act", exertion=1, hidden=True)
    await party.ana.press("Apply")
    assert "Success" not in party.everything_shown_to(party.bo)
    await party.ana.press("Reveal")
    assert await numbers(party, "Hedda") == (8, 5)


async def test_a_hidden_call(party):
    card = (await party.gm.slash("aeralon call", required=2, hidden=True)).card
    await party.ana.press("Roll…")
    party.dice.script(6, 6, 1)
    assert "Hedda · 4 successes" in (await party.ana.press("Exert 1")).text
    assert "2 successes needed" in (await party.bo.press("Roll…")).text
    assert "4 success" not in party.everything_shown_to(party.bo)
    assert await numbers(party, "Hedda") == (9, 5)
    assert "Hedda · 4 successes" in (await party.gm.press("GM…")).text
    await party.gm.press("Reveal")
    assert "4 of 2 successes" in card.text and await numbers(party, "Hedda") == (8, 5)


async def test_a_hidden_fighter_leaves_no_trace(party):
    await fight(party)
    before = party.everything_shown_to(party.ana)
    await party.gm.slash("aeralon npc", name="Lurker", hidden=True)
    await party.gm.slash("aeralon combat", foes="Lurker")
    party.dice.script(6, 1, 1)
    await party.gm.slash("aeralon act", character="Lurker", exertion=1)
    party.dice.script(6)
    await party.gm.slash("aeralon attack", character="Lurker", target="Osric", exertion=0)
    await party.gm.slash("aeralon damage", characters="Lurker", amount=9, defence=False)
    assert party.everything_shown_to(party.ana) == before
    await party.refused(
        party.gm.slash("aeralon duel", character="Osric", target="Lurker"), "hidden"
    )
    assert "Lurker" not in await party.ana.suggest("aeralon attack", "target")
    await party.ana.press("Act…")
    for member in (*party.players, party.gm):
        await member.press("End turn")
    assert party.ana.card("Round 2: Hedda acts")
    await party.ana.slash("log")
    await party.ana.slash("campaign status")
    assert "Lurker" not in party.everything_shown_to(party.ana)


async def test_an_npcs_sheet_shows_in_no_card_log_or_autocomplete(party):
    await party.gm.slash("character opponent", name="Quarry Troll")
    answer = await party.gm.slash("aeralon attack", character="Quarry Troll", target="Osric")
    public, odds = answer.messages
    assert "%" not in public.text and odds.private and "%" in odds.text
    await party.refused(party.ana.press("Roll…"), "None of your characters")
    await party.gm.press("Cancel")
    party.dice.script(2)
    answer = await party.gm.slash("aeralon damage", characters="Quarry", amount=5, defence=False)
    entry = await party.read(lambda ledger: ledger.store.last_move(ledger.campaign.id))
    for text in (answer.text, entry.summary):
        assert "loses 5 Hit Dice." in text and "9" not in text and "Pressured" not in text
    offered = await party.ana.suggest("aeralon act", "ability", character="Quarry Troll")
    assert "Bellow" not in offered
    await party.refused(party.ana.slash("aeralon share", target="Quarry Troll"), "Only a GM")
