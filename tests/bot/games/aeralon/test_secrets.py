from tests.bot.games.aeralon.helpers import end_turns, fight, live, numbers, roll, sheet


async def test_a_hidden_attack_lands_at_once_and_its_target_is_told(party):
    party.dice.script(6, 2, 1, 1, 1)  # 3 damage and a burn; both armour dice fail
    answer = await party.ana.slash("aeralon attack", target="Osric", exertion=1, hidden=True)
    assert answer.card.private and party.cy.card("Something unseen hits Osric for 3")
    assert "War Pick" not in party.everything_shown_to(party.cy)
    assert [await numbers(party, name) for name in ("Hedda", "Osric")] == [(8, 5), (7, 5)]
    await party.ana.press("Reveal")
    assert party.bo.card("Hit for 3 damage") and await numbers(party, "Hedda") == (8, 5)


async def test_a_hidden_attack_takes_an_action_and_the_npc_defends_by_itself(party):
    await fight(party, "Quarry Troll")
    for _ in range(2):
        party.dice.script(2, 2, 1, 5)
        await party.ana.slash("aeralon attack", target="Quarry Troll", exertion=0, hidden=True)
    assert await numbers(party, "Quarry Troll") == (12, 5)
    assert "Tamsin's turn" in live(party.bo).text and "Hedda acts unseen" in live(party.bo).text
    third = party.ana.slash("aeralon attack", target="Quarry Troll", exertion=0, hidden=True)
    await party.refused(third, "this round's 2 actions")


async def test_a_hidden_call(party):
    card = (await party.gm.slash("aeralon call", required=2, hidden=True)).card
    assert "Hedda · 4 successes" in (await roll(party, party.ana, 6, 6, 1, exertion="Exert 1")).text
    assert "2 successes needed" in (await party.bo.press("Odds")).text
    await party.bo.slash("log")
    assert "4 success" not in party.everything_shown_to(party.bo)
    assert await numbers(party, "Hedda") == (8, 5)
    await roll(party, party.bo, 1, 1)
    await roll(party, party.cy, 1, 2)
    await party.refused(party.bo.press("GM: see the rolls", on=card), "for GMs")
    assert "Hedda · 4 successes" in (await party.gm.press("GM: see the rolls")).text
    await party.gm.press("Reveal", on=card)
    assert "Success, 3 extra" in card.text and await numbers(party, "Hedda") == (8, 5)


async def test_a_hidden_fighter_shows_only_in_the_harm_that_it_does(party):
    await fight(party)
    before = party.everything_shown_to(party.ana)
    await party.gm.slash("aeralon npc", name="Lurker", hidden=True)
    await party.gm.slash("aeralon combat", foes="Lurker")
    await party.gm.slash("aeralon act", character="Lurker")
    await roll(party, party.gm, 6, 1, 1, exertion="Exert 1")
    assert party.everything_shown_to(party.ana) == before
    party.dice.script(6, 1, 1)
    await party.gm.slash("aeralon attack", character="Lurker", target="Osric", exertion=0)
    assert "Something unseen hits Osric for 2" in live(party.cy).text
    assert (await sheet(party, "Osric")).armour_dice_lost == 2
    await party.refused(party.gm.slash("aeralon act", character="Lurker"), "round's 2 actions")
    await party.gm.slash("aeralon damage", characters="Lurker", amount=9, defence=False)
    await party.refused(
        party.gm.slash("aeralon duel", character="Osric", target="Lurker"), "hidden"
    )
    assert "Lurker" not in await party.ana.suggest("aeralon attack", "target")
    await end_turns(*party.players, party.gm)
    assert "Round 2: Hedda's turn" in live(party.ana).text
    await party.ana.slash("log")
    await party.ana.slash("campaign status")
    assert "Lurker" not in party.everything_shown_to(party.ana)


async def test_an_npcs_sheet_shows_in_no_card_log_or_autocomplete(party):
    await party.gm.slash("character opponent", name="Quarry Troll")
    await party.gm.slash("aeralon attack", character="Quarry Troll", target="Osric")
    public = party.ana.card("Choose the exertion")
    assert "%" not in public.text and public.buttons == ["Choose for Quarry Troll…", "GM…"]
    assert "Exert" not in repr(await party.ana.press("Choose for"))
    assert "Exert 3" in repr(await party.gm.press("Choose for", on=public))
    await party.gm.press("Cancel")
    party.dice.script(2)
    answer = await party.gm.slash("aeralon damage", characters="Quarry", amount=5, defence=False)
    entry = await party.read(lambda ledger: ledger.store.last_move(ledger.campaign.id))
    for text in (answer.text, entry.summary):
        assert "loses 5 Hit Dice." in text and "9" not in text and "Pressured" not in text
    offered = await party.ana.suggest("aeralon act", "ability", character="Quarry Troll")
    assert "Bellow" not in offered
    await party.refused(party.ana.slash("aeralon share", target="Quarry Troll"), "Only a GM")


async def test_an_npcs_turn_shows_its_moves_and_numbers_to_the_gm_alone(party):
    await fight(party, "Quarry Troll")
    await end_turns(*party.players)
    screen = (await party.gm.slash("screen")).card
    assert "14/14 d12" in screen.text and "Hurled Slab" in screen.menus["Quarry Troll uses…"]
    await party.refused(party.ana.press("Other moves…"), "Only their player or a GM")
    await party.gm.press("Other moves…", on=live(party.gm))
    await party.gm.choose("Another attack", "Fist at Osric")
    shown = party.everything_shown_to(party.ana)
    assert not any(secret in shown for secret in ("14/14", "Hurled", "Bellow", "Exert 3"))
