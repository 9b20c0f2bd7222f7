import pytest

from tests.support.offered import play_offered


@pytest.mark.parametrize("seed", [1])
async def test_a_combat_played_from_offered_controls(party, seed):
    await party.gm.slash("character opponent", name="Kiln Warden", count=2)
    await party.gm.slash("aa combat", foes="Kiln Warden")

    async def third_round():
        return any("Round 3" in shown.text for shown in party.cy.sees())

    rarely = ["Reset", "Start over", "More…", "Negotiate", "Other weapon"]
    never = ["GM…", "My answers", "End the combat"]
    assert await play_offered(party, seed, until=third_round, rarely=rarely, never=never)
