import pytest

from tests.bot.games.aeralon.helpers import (
    foes_act,
    numbers,
    roll,
)


async def test_a_hidden_duel_is_played_in_private_and_revealed_at_its_end(party):
    await party.gm.slash("character opponent", name="Tax Assessor")
    before = party.everything_shown_to(party.bo)
    answer = await party.gm.slash(
        "aeralon duel", character="Osric", target="Tax Assessor", hidden=True
    )
    assert answer.private and party.cy.card("Duel, round 1").private
    await party.cy.press("Assert")
    answer = await roll(party, party.cy, 2, 2, 2, 2, 2, 2)
    assert answer.private and "Tax Assessor wins the exchange" in answer.text
    await party.cy.press("Withdraw…")
    await party.cy.press("Withdraw Osric")
    assert party.everything_shown_to(party.bo) == before
    await party.gm.press("Reveal")
    assert party.bo.card("Osric withdraws")


async def test_a_bystanders_help_waits_for_a_roll_outside_the_hidden_duel(party):
    await party.gm.slash("character opponent", name="Tax Assessor")
    await party.gm.slash("aeralon duel", character="Osric", target="Tax Assessor", hidden=True)
    card = (await party.bo.slash("aeralon help", target="Osric", exertion=0)).card
    await party.refused(party.gm.slash("aeralon help", character="Hedda", target="Osric"), "duel")
    await party.cy.press("Assert")
    assert "Help" not in (await roll(party, party.cy, 2, 2, 2, 2, 2, 2)).text
    assert "2 dice, for their next roll" in card.text
    party.dice.script(3, 3, 4, 4)
    assert "Tamsin's Help 4 4" in (await party.cy.slash("aeralon act", exertion=0)).text


@pytest.mark.parametrize(
    ("command", "options", "why"),
    [
        ("duel", {"character": "Osric", "target": "Hedda"}, "Osric is speaking in a duel"),
        ("chase", {"lead": "Osric", "pursuer": "Hedda"}, "Osric has a roll to make"),
    ],
)
async def test_only_the_gm_hears_why_someone_misses_the_partys_rest(party, command, options, why):
    await party.gm.slash(f"aeralon {command}", hidden=True, **options)
    assert why in (await party.gm.slash("aeralon rest")).text
    assert "Tamsin Rests" in (await party.bo.slash("log")).text
    assert why not in party.everything_shown_to(party.bo)


async def test_an_ally_whom_the_gm_brings_into_a_hidden_duel_is_let_in(party):
    card = (
        await party.gm.slash("aeralon duel", character="Osric", target="Hedda", hidden=True)
    ).card
    await party.gm.press("GM…", on=card)
    await party.gm.press("Support…")
    await party.gm.choose("Counsel Osric as", "Tamsin")
    assert "Duel, round 1" in (await party.bo.slash("resume")).text


async def test_a_public_blow_that_ends_a_hidden_duel_stays_in_the_log(party):
    await party.gm.slash("aeralon duel", character="Osric", target="Hedda", hidden=True)
    await party.gm.slash("aeralon damage", characters="Osric", amount=5, kind="To Resolve")
    text = (await party.bo.slash("log")).text
    assert "Osric collapses" in text and "duel" not in text


@pytest.mark.parametrize("by_hand", [False, True])
async def test_a_hidden_npc_gives_chase_as_someone(party, by_hand):
    await party.gm.slash("aeralon npc", name="Lurker", hidden=True)
    options = {"lead": "Tamsin", "pursuer": "Lurker"}
    await party.refused(party.gm.slash("aeralon chase", **options), "Lurker is hidden")
    if by_hand:
        await foes_act(party, "Foes wait")
    before = party.everything_shown_to(party.ana)
    await party.gm.slash("aeralon chase", hidden=True, **options)
    if by_hand:
        await party.gm.press("No exertion")
    assert "Someone chases Tamsin" in (await party.bo.slash("resume")).text
    assert "Tamsin escapes" in (await roll(party, party.bo, 3, 3, 3)).text
    await party.bo.slash("log")
    assert "Lurker" not in party.everything_shown_to(party.bo)
    assert party.everything_shown_to(party.ana) == before
    await party.refused(party.gm.press("Reveal"), "would give away Lurker")


async def test_a_hidden_journey_is_known_to_its_travellers_alone(party):
    before = party.everything_shown_to(party.cy)
    await party.gm.slash("aeralon journey", miles=5, characters="Hedda, Tamsin", hidden=True)
    for member, role in ((party.bo, "Guard"), (party.ana, "Navigator")):
        await member.slash("resume")
        await member.press(role)
    answer = await roll(party, party.ana, 1, 1, 3)
    assert answer.private and "Partial success" in answer.text
    assert [await numbers(party, name) for name in ("Hedda", "Tamsin")] == [(9, 4), (8, 4)]
    assert party.everything_shown_to(party.cy) == before


async def test_a_hidden_chase_that_is_ignored_is_run_and_stays_hidden(party):
    await party.gm.slash("aeralon chase", lead="Tamsin", pursuer="Osric", hidden=True)
    party.dice.script(1, 1, 3, 3)
    await party.gm.slash("campaign session")
    assert "Osric catches Tamsin" in (await party.cy.slash("log")).text
    assert "Tamsin" not in (await party.ana.slash("log")).text.replace("Tamsin joined", "")


async def test_only_a_gm_reveals_what_a_gm_has_hidden(party):
    for command, options in (
        ("duel", {"character": "Osric", "target": "Hedda"}),
        ("chase", {"lead": "Osric", "pursuer": "Hedda"}),
        ("journey", {"miles": 5, "characters": "Osric"}),
    ):
        card = (await party.gm.slash(f"aeralon {command}", hidden=True, **options)).card
        assert "Reveal" not in party.cy.card("Hidden from the table").buttons
        await party.refused(party.cy.press("Reveal", on=card), "Only a GM can reveal that")
    party.dice.script(3, 3)
    own = await party.cy.slash("aeralon act", exertion=0, hidden=True)
    assert "Reveal" in own.card.buttons


async def test_an_npc_that_is_hidden_in_an_open_duel_argues_on_as_someone(party):
    await party.gm.slash("character opponent", name="Tax Assessor")
    await party.gm.slash("aeralon duel", character="Osric", target="Tax Assessor")
    await party.gm.slash("character hide", character="Tax Assessor")
    await party.cy.press("Assert")
    answer = await roll(party, party.cy, 2, 2, 2, 2, 2, 2)
    assert "Someone wins the exchange" in answer.text and "Assessor" not in answer.text
