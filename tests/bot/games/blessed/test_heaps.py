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
