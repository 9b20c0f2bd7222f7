"""One move answers only the oldest few of a character's unanswered calls."""

import pytest

from storage import Scene


@pytest.mark.parametrize("standing", [False, True])
async def test_the_oldest_four_calls_are_thrown_and_the_rest_still_wait(table, standing):
    table.dice.seed(1)
    await table.start("blessed", "Marisol")
    for _ in range(6):
        await table.gm.slash("blessed call", stat="Hurry")
    await table.gm.slash("campaign gm", member=table.cy)
    await table.cy.slash("blessed call", stat="Heart")  # nobody else's heap puts this off
    calls = [scene.id for scene in await table.read(lambda ledger: ledger.current(Scene))]
    if standing:
        await table.ana.slash("answers")
        await table.ana.choose("When play stops", "Never stop for me")
    else:
        await table.ana.slash("blessed check", stat="Head")
    left = await table.read(lambda ledger: ledger.current(Scene))
    assert [scene.id for scene in left if scene.id in calls] == calls[4:6]


async def test_a_sessions_end_throws_a_dozen_rolls_however_many_each_call_has(party):
    for _ in range(5):
        await party.gm.slash("blessed call", stat="Hurry")
    party.dice.script(*[4] * 12)
    await party.gm.slash("campaign session")
    assert len(party.dice.rolled) == 12
    assert await party.read(lambda ledger: ledger.current(Scene)) == []
