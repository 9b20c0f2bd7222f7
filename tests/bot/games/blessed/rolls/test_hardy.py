"""The die that all players share, while several Checks lie open."""

from tests.bot.games.blessed.helpers import answer_with, house_rule


async def with_hardy(table, die):
    await house_rule(table, "Optional Stat: Hardy")
    await table.gm.choose("Set the Hardy", die)


async def hardy(table):
    return await table.read(lambda ledger: ledger.campaign.setup["hardy_die"])


async def test_failures_can_still_be_saved_once_a_friend_has_rolled_what_they_grew(party):
    await with_hardy(party, "d4")
    party.dice.script(4, 3, 8)
    first = (await party.ana.slash("blessed check", stat="Head")).card
    second = (await party.bo.slash("blessed check", stat="Head")).card
    assert "d8" in (await party.cy.slash("blessed check", stat="Hand", using="Hardy")).text
    await party.ana.press("Claim Busking", on=first)
    await party.bo.press("Claim Boxing", on=second)
    assert first.text.startswith("Minor Success") and second.text.startswith("Minor Success")
    assert await hardy(party) == 2


async def test_a_roll_that_is_called_off_gives_the_die_back_with_what_it_has_grown_since(party):
    await with_hardy(party, "d8")
    party.dice.script(8, 2, 2)
    card = (await party.ana.slash("blessed check", stat="Head", using="Hardy")).card
    for member in (party.bo, party.cy):
        await member.slash("blessed check", stat="Head")
    await party.gm.press("GM…", on=card)
    await party.gm.press("Call it off")
    assert await hardy(party) == 10


async def test_an_attack_takes_the_die_when_it_is_declared(party):
    await with_hardy(party, "d10")
    await answer_with(party.cy, "Stop for me on any roll")
    await party.ana.slash("blessed attack", target="Odile", using="Hardy")
    party.dice.script(2, 9)
    await party.bo.slash("blessed check", stat="Head", using="Hardy")
    await party.cy.press("Defend with Hurry")
    assert party.dice.rolled == [(2, 2), (10, 9)] and await hardy(party) == 4


async def test_it_is_not_sparked_where_it_is_the_size_of_ones_own_die(party):
    await with_hardy(party, "d4")
    roll = party.ana.slash("blessed check", stat="Head", using="Hardy", spark=True)
    await party.refused(roll, "never Sparked")
