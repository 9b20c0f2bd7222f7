import json
import re

import pytest

from storage import Entry
from tests.bot.games.aeralon.helpers import change, numbers
from tests.support.offered import play_offered
from tests.support.table import open_table


@pytest.fixture
async def duel(party):
    """Osric has 3d6 Composure, and the Assessor, a Scholar of the same level, 3d8."""
    await party.gm.slash("character opponent", name="Tax Assessor")
    await party.gm.slash("aeralon duel", character="Osric", target="Tax Assessor")
    return party


async def exchange(table, stance, against, *faces, member=None):
    member = member or table.cy
    await member.press(stance)
    await table.gm.press(against)
    await member.press("Roll…")
    await member.press("No exertion")
    await table.gm.press("Roll…")
    table.dice.script(*faces)
    return await table.gm.press("No exertion")


async def test_a_duel_to_a_concession(duel):
    gm, ana, bo, cy = duel.gm, *duel.players
    answer = await exchange(duel, "Assert", "Reason", 2, 2, 2, 2, 2)
    assert "Tax Assessor wins the exchange: a Preparation die" in answer.text
    assert "3 successes on 2+" in answer.text and "Precedent +1" in answer.text

    answer = await exchange(duel, "Reason", "Assert", 1, 2, 3, 3, 3)
    assert "Tax Assessor wins the exchange: 2 damage" in answer.text
    duel.dice.script(1, 4)
    own = (await cy.press("Defend")).messages[1]
    assert own.private and "Osric ◆◇◇ 1d6" in own.text and "1 lost, 4 lost" in own.text
    assert "Osric** ◆" not in duel.everything_shown_to(gm) and "1d6" not in ana.card("Duel").text

    await duel.refused(cy.slash("aeralon rest"), "speaking in a duel")
    await duel.restart()
    await bo.press("Support…")
    await bo.choose("Counsel Osric", "Tamsin")
    duel.dice.script(3, 2)
    await bo.press("No exertion")
    assert "2d6" in (await cy.press("Composure")).text

    await exchange(duel, "Assert", "Assert", 1, 2, 3, 3)
    duel.dice.script(2)  # Assert leaves one roll, and the second point takes the last die
    assert "Minor Concession" in (await cy.press("Defend")).text

    await exchange(duel, "Reason", "Assert", 1, 2, 3, 3)
    assert "Osric loses 2 Resolve" in (await cy.press("Defend")).card.text
    await cy.press("Withdraw Osric")
    card = ana.card("Osric withdraws")
    assert "Major Concession" in card.text and not card.buttons
    assert await numbers(duel, "Osric") == (8, 3)


async def test_composure_dice_reach_no_other_players_log_or_luck(duel):
    async def read():
        log, luck = await duel.bo.slash("log"), await duel.bo.slash("luck", member=duel.cy)
        return log.text, luck.text

    await exchange(duel, "Reason", "Assert", 1, 2, 3, 3)
    before = await read()
    duel.dice.script(1, 6)
    await duel.cy.press("Defend")
    assert await read() == before


async def test_a_champion_takes_the_damage_and_the_floor(duel):
    await exchange(duel, "Reason", "Assert", 1, 2, 3, 3)
    await duel.ana.press("Support…")
    await duel.ana.choose("Champion Osric", "Hedda")
    await duel.refused(duel.cy.press("Defend"), "can act for Hedda")
    duel.dice.script(4, 3)
    assert "Hedda ◆◆◇" in (await duel.ana.press("Defend")).text
    await duel.refused(duel.cy.press("Assert"), "None of your characters")


async def test_at_no_resolve_the_duel_ends_by_itself(duel):
    await change(duel, "Tax Assessor", resolve=1, level=1)
    await exchange(duel, "Assert", "Assert", 6, 6, 1)
    duel.dice.script(1)
    await duel.gm.press("Defend")
    await exchange(duel, "Assert", "Assert", 6, 6, 1)
    text = (await duel.gm.press("Defend")).card.text
    assert "Tax Assessor falls" in text and "Broken" in text


async def test_only_discern_shows_the_opponents_composure(duel):
    await duel.refused(duel.bo.press("Composure"), "known only to its speaker")
    await duel.cy.press("Discern")
    assert "Assessor" not in (await duel.cy.press("Composure")).text
    await duel.gm.press("Reason")
    assert "Tax Assessor (Discerned) ◆◆◆ 3d8" in (await duel.cy.press("Composure")).text
    await duel.refused(duel.cy.slash("undo"), "built on")


async def test_the_gm_sets_conditions_and_acts_for_an_absent_player(duel):
    await duel.gm.press("GM…")
    await duel.gm.press("Conditions for Osric")
    await duel.gm.fill({"Evidence": "Contradicted", "Ground": "Home", "Hours": 2})
    assert "4d6" in (await duel.cy.press("Composure")).text
    await duel.gm.choose("Stance for Osric", "Reason")
    await duel.gm.press("Assert")
    await duel.gm.press("GM…")
    await duel.gm.choose("Roll for", "Osric")
    await duel.gm.press("No exertion")
    await duel.gm.press("Roll…")
    duel.dice.script(3, 3, 4, 4, 3, 3)
    text = (await duel.gm.press("No exertion")).text
    assert "A tie" in text and "2 successes on 4+" in text and duel.gm.mention in text


async def test_undoing_the_reveal_drops_both_stances(duel):
    await duel.cy.press("Assert")
    await duel.gm.press("Reason")
    await duel.gm.slash("undo")
    assert duel.bo.card("Duel, round 1: stances").text.count("choosing") == 2


async def test_what_others_get_is_the_same_whichever_stance_is_picked(tmp_path, games):
    seen = set()
    for stance in ("Assert", "Reason", "Discern"):
        async with open_table(f"sqlite+aiosqlite:///{tmp_path / stance}.db", games) as table:
            await table.start("aeralon", "Hedda", "Tamsin")
            await table.gm.slash("aeralon duel", character="Hedda", target="Tamsin")
            assert stance in (await table.ana.press(stance)).messages[-1].text
            await table.gm.press("GM…")
            await table.gm.press("Composure")
            await table.bo.press("Composure")
            entry = await table.read(lambda book: book.store.last_move(book.campaign.id))
            assert isinstance(entry, Entry) and entry.summary == "Hedda chose a stance."
            await table.gm.slash("undo")
            shown = json.dumps([table.everything_shown_to(m) for m in (table.gm, table.bo)])
            seen.add(re.sub(r"[0-9a-z]{11,}", "ID", shown))  # IDs and clocks differ by the run
    assert len(seen) == 1


async def test_a_duel_played_from_offered_controls(duel):
    async def done():
        ends = ("Duel, round 4", " falls")
        return any(end in shown.text for shown in duel.cy.sees() for end in ends)

    rarely = ["GM…", "Composure", "Support"]
    assert await play_offered(duel, 1, until=done, rarely=rarely, never=["Withdraw", "End the"])


async def test_the_chance_to_win_an_exchange(party):
    """Two dice on 3+ give 0 to 4 successes in 4, 12, 13, 6 and 1 ways of 36; one, 2, 3, 1 of 6."""
    await party.gm.slash("aeralon duel", character="Osric", target="Hedda")
    await party.cy.press("Assert")
    await party.ana.press("Discern")
    chance = (2 * 32 + 3 * 20 + 1 * 7) / 216
    assert f"0: {chance:.1%} to win" in (await party.cy.press("Roll…")).text
