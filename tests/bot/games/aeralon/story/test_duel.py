import json
import re

import pytest

from storage import Entry
from tests.bot.games.aeralon.helpers import (
    change,
    house_rule,
    numbers,
    roll,
)
from tests.support.offered import play_offered
from tests.support.table import open_table


@pytest.fixture
async def duel(party):
    """Osric has 3d6 Composure, and the Assessor, a Scholar of the same level, 3d8."""
    await party.gm.slash("character opponent", name="Tax Assessor")
    await party.gm.slash("aeralon duel", character="Osric", target="Tax Assessor")
    return party


async def exchange(table, stance, against, *faces, exertion="No exertion"):
    """The GM picks the Assessor's stance. Osric's dice come first, and any defence last."""
    await table.gm.press(against)
    await table.cy.press(stance)
    return await roll(table, table.cy, *faces, exertion=exertion)


async def withdraw(member, name):
    await member.press("Withdraw…")
    await member.press(f"Withdraw {name}")
    return member.card(f"{name} withdraws").text


# The Assessor's policy exerts one die, unless Precedent gives it a third on 2+.


async def test_a_round_is_two_presses_and_the_npc_argues_by_itself(duel):
    before = len(duel.env.backend.interactions)
    await duel.cy.press("Assert")
    answer = await roll(duel, duel.cy, 2, 2, 2, 2, 2, 2)
    assert "Tax Assessor wins the exchange: a Preparation die" in answer.text
    assert "on 2+" in answer.text and "Precedent +1" in answer.text
    assert "round 2" in answer.text and len(duel.env.backend.interactions) == before + 2


async def test_a_duel_to_a_concession(duel):
    gm, ana, bo, cy = duel.gm, *duel.players
    answer = await exchange(duel, "Reason", "Assert", 1, 2, 3, 3, 3, 1, 4)
    assert "Tax Assessor wins the exchange: 2 damage" in answer.text
    own = (await cy.press("Composure")).card
    assert own.private and "Osric ◆◇◇ 1d6" in own.text and "1 lost, 4 lost" in own.text
    assert "Osric** ◆" not in duel.everything_shown_to(gm) and "1d6" not in ana.card("Duel").text

    await duel.refused(cy.slash("aeralon rest"), "speaking in a duel")
    await duel.refused(bo.slash("aeralon help", target="Osric"), "take the place of Help")
    await duel.restart()
    await bo.press("Counsel Osric")
    await roll(duel, bo, 3, 2)
    assert "2d6" in (await cy.press("Composure")).text

    # Assert leaves one roll, and the second point takes the last die.
    await exchange(duel, "Assert", "Assert", 1, 2, 3, 3, 3, 2)
    assert "Minor Concession" in (await cy.press("Composure")).text

    text = (await exchange(duel, "Reason", "Assert", 1, 2, 3, 3, 3)).text
    assert "Osric loses 2 Resolve" in text and "Lost 2 Resolve: Major Concession" in text
    for _ in range(2):
        await cy.slash("aeralon resolve steady")
    assert await numbers(duel, "Osric") == (2, 5)
    assert "Major Concession" in await withdraw(cy, "Osric")


async def test_a_winner_concedes_nothing_for_their_own_exertion(duel):
    await exchange(duel, "Assert", "Assert", 6, 6, 5, 5, 1, 1, 2, 2, 1, exertion="Exert 2")
    assert await numbers(duel, "Osric") == (8, 4)
    assert "Osric · owes nothing" in await withdraw(duel.gm, "Tax Assessor")


async def test_composure_dice_reach_no_other_players_log_or_luck(duel):
    await exchange(duel, "Reason", "Assert", 2, 2, 3, 3, 3, 1, 6)
    entry = await duel.read(lambda ledger: ledger.store.last_move(ledger.campaign.id))
    assert [face for _, face in entry.dice] == [2, 2, 3, 3, 3]
    assert "5 d6s" in (await duel.bo.slash("luck", everyone=True)).text


async def test_a_champion_takes_the_damage_and_the_floor_with_the_same_dice(duel):
    await exchange(duel, "Reason", "Assert", 1, 2, 3, 3, 3, 4, 3)
    await duel.ana.press("Champion: take it for Osric")
    assert "Hedda ◆◆◇" in (await duel.ana.press("Composure")).text  # a Combatant holds on a 4
    await duel.refused(duel.cy.press("Assert"), "not for any character of yours")


async def test_a_champion_is_asked_before_the_speaker_breaks(duel):
    await exchange(duel, "Reason", "Assert", 1, 2, 3, 3, 3, 1, 1)
    await change(duel, "Osric", resolve=1)
    card = (await exchange(duel, "Reason", "Assert", 1, 2, 3, 3, 3, 1)).card
    assert "Osric falls" in card.text and card.buttons[0] == "Let Osric fall"
    duel.dice.script(5)
    await duel.bo.press("Champion")
    assert "round 3" in card.text and await numbers(duel, "Osric") == (8, 1)


async def test_players_support_only_their_own_side(duel):
    card = duel.bo.card("Duel")
    assert card.button("Counsel Osric") and not card.button("Counsel Tax")
    await exchange(duel, "Assert", "Assert", 6, 6, 1, 1, 2, 1)
    assert not card.button("Champion")


async def test_help_that_was_given_earlier_stays_out_of_a_duel(party):
    await party.bo.slash("aeralon help", target="Osric", exertion=0)
    await party.gm.slash("aeralon duel", character="Osric", target="Hedda")
    await party.cy.press("Reason")
    await party.ana.press("Reason")
    party.dice.script(3, 3, 3, 3)
    await party.gm.slash("campaign session")
    assert "Help" not in party.cy.card("A tie").text and len(party.dice.rolled) == 4


async def test_at_no_resolve_the_duel_ends_by_itself(duel):
    await change(duel, "Tax Assessor", resolve=1, level=1)
    await exchange(duel, "Assert", "Assert", 6, 6, 1, 1)
    text = (await exchange(duel, "Assert", "Assert", 6, 6, 1)).text
    assert "Tax Assessor falls" in text and "Broken" in text


async def test_an_npc_withdraws_once_all_is_lost(duel):
    await change(duel, "Tax Assessor", level=1)
    await exchange(duel, "Assert", "Assert", 6, 6, 1, 1)
    for _ in range(2):
        await exchange(duel, "Assert", "Assert", 6, 6, 1)
    await duel.cy.press("Assert")
    assert "Total Defeat" in duel.cy.card("Tax Assessor withdraws").text


async def test_a_duel_ends_with_the_session_at_the_stakes_reached(duel):
    await duel.gm.slash("campaign session")
    assert not duel.cy.card("The duel ends after 1 round").buttons


async def test_only_discern_shows_the_opponents_composure(duel):
    await duel.refused(duel.bo.press("Composure"), "known only to its speaker")
    assert "Assessor" not in (await duel.cy.press("Composure")).text
    await duel.cy.press("Discern")
    assert "Tax Assessor (Discerned) ◆◆◆ 3d8" in (await duel.cy.press("Composure")).text
    assert (await duel.cy.slash("undo")).refused


async def test_the_gm_sets_conditions_and_acts_for_an_absent_player(duel):
    await duel.gm.press("GM…")
    await duel.gm.press("Conditions for Osric")
    await duel.gm.fill({"Evidence": "Contradicted", "Ground": "Home", "Hours": 2})
    assert "4d6" in (await duel.cy.press("Composure")).text
    await duel.gm.choose("Stance for Tax Assessor", "Assert")
    await duel.gm.choose("Stance for Osric", "Reason")
    await duel.gm.choose("Roll for", "Osric")
    await roll(duel, duel.gm, 3, 3, 4, 4, 3, 3, 2)
    text = duel.cy.card("round 2").text
    assert "A tie" in text and "2 successes on 4+" in text and duel.gm.mention in text


async def test_undoing_the_reveal_drops_both_stances(duel):
    await duel.gm.press("Reason")
    await duel.cy.press("Assert")
    await duel.gm.slash("undo")
    assert duel.bo.card("Duel, round 1: stances").text.count("choosing") == 2


async def test_what_others_get_is_the_same_whichever_stance_is_picked(tmp_path, games):
    seen = set()
    for stance in ("Assert", "Reason", "Discern"):
        async with open_table(f"sqlite+aiosqlite:///{tmp_path / stance}.db", games) as table:
            await table.start("aeralon", "Hedda", "Tamsin")
            await table.gm.slash("aeralon duel", character="Hedda", target="Tamsin")
            assert stance in (await table.ana.press(stance)).messages[-1].text
            await table.gm.press("Composure")
            await table.gm.press("GM…")
            await table.bo.press("Composure")
            entry = await table.read(lambda book: book.store.last_move(book.campaign.id))
            assert isinstance(entry, Entry) and entry.summary == "Hedda chose a stance."
            await table.gm.slash("undo")
            shown = json.dumps([table.everything_shown_to(m) for m in (table.gm, table.bo)])
            seen.add(re.sub(r"[0-9a-z]{11,}", "ID", shown))  # IDs and clocks differ by the run
    assert len(seen) == 1


async def test_a_duel_played_from_offered_controls(duel):
    async def done():
        ends = ("Duel, round 4", " falls", " withdraws")
        return any(end in shown.text for shown in duel.cy.sees() for end in ends)

    rarely = ["Composure", "Counsel"]
    assert await play_offered(
        duel, 1, until=done, rarely=rarely, never=["Withdraw", "End the", "GM…", "My "]
    )


async def test_the_chance_to_win_an_exchange(party):
    """Two dice on 3+ give 0 to 4 successes in 4, 12, 13, 6 and 1 ways of 36; one, 2, 3, 1 of 6."""
    await party.gm.slash("aeralon duel", character="Osric", target="Hedda")
    await party.cy.press("Assert")
    await party.ana.press("Discern")
    chance = (2 * 32 + 3 * 20 + 1 * 7) / 216
    assert party.cy.card("Duel").buttons[0] == f"No exertion: {chance:.1%} to win"


async def test_an_ally_is_bound_to_a_side_only_by_rolling_for_it(party):
    card = (await party.gm.slash("aeralon duel", character="Osric", target="Hedda")).card
    await party.bo.press("Counsel Hedda")
    await party.bo.press("Counsel Osric", on=card)
    await roll(party, party.bo, 1, 2)
    assert "2d6" in (await party.cy.press("Composure", on=card)).text
    for member in (party.ana, party.cy):
        await member.press("Reason", on=card)
    await party.cy.press("No exertion", on=card)
    party.dice.script(3, 3, 3, 3)
    await party.ana.press("No exertion", on=card)
    assert card.button("Counsel Osric") and not card.button("Counsel Hedda")


async def test_layered_defence_leaves_composure_die_by_die(duel):
    await house_rule(duel, "Defence: layered")
    await exchange(duel, "Reason", "Assert", 1, 2, 3, 3, 3, 5, 1)
    assert "Osric ◆◆◇" in (await duel.cy.press("Composure")).text
    assert await numbers(duel, "Osric") == (8, 5)


async def test_the_conditions_form_takes_back_nothing_that_another_gm_set(duel):
    await duel.gm.slash("campaign gm", member=duel.ana)
    for member in (duel.gm, duel.ana):
        await member.press("GM…")
        await member.press("Conditions for Osric")
    await duel.ana.fill({"Hours": 2})
    await duel.gm.fill({"Ground": "Home"})
    assert "Home ground · Preparation +2d6" in duel.bo.card("Duel").text
