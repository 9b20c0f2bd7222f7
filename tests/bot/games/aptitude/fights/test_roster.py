"""Who is in a combat."""

from tests.bot.games.aptitude.fights.conftest import PART, WARDEN, begin, damage, live

BANDIT = "Toll Bandit"


async def out_and_back(table, name):
    await table.gm.press("GM…", on=live(table))
    await table.gm.press("Fighters and NPCs")
    await table.gm.choose("Take out", name)
    await table.gm.choose("Add to", name)


async def test_a_groups_name_leaves_out_the_fallen_of_an_earlier_combat(party):
    await party.gm.slash("character opponent", name=BANDIT, count=2)
    await party.gm.slash("aa damage", characters=BANDIT, amount=6)
    await party.gm.slash("character opponent", name=BANDIT, count=2)
    await party.gm.slash("aa combat", foes=BANDIT)
    assert [n for n in range(1, 5) if f"{BANDIT} {n}" in live(party).text] == [3, 4]
    await party.gm.slash("aa damage", characters=BANDIT, amount=1)
    assert [await damage(party, f"{BANDIT} {n}") for n in range(1, 5)] == [6, 6, 1, 1]
    await party.gm.slash("aa combat", foes=f"{BANDIT} 1")
    assert f"{BANDIT} 1 · down" in live(party).text


async def test_a_hidden_npc_comes_into_a_combats_view_under_the_next_number(party):
    await party.gm.slash("character opponent", name=BANDIT, count=2, hidden=True)
    await party.gm.slash("character opponent", name=BANDIT, count=2)
    await party.gm.slash("aa combat", foes=BANDIT)
    await party.gm.slash("character hide", character=f"{BANDIT} 1 (hidden)", hidden=False)
    assert f"{BANDIT} 3 · to declare" in live(party).text


async def test_one_who_is_taken_out_and_put_back_has_no_second_turn(party):
    await begin(party, cy=PART)
    await party.ana.press("End turn")
    await out_and_back(party, "Brannoch")
    assert "Brannoch · done" in live(party).text
    await party.refused(party.ana.slash("aa attack", target=WARDEN), "not this character's turn")


async def test_one_who_is_taken_out_and_put_back_has_no_second_reaction(fight):
    fight.dice.script(*[6] * 5)
    await fight.cy.slash("aa attack", target=WARDEN)
    await out_and_back(fight, "Quill")
    assert "Quill · has reacted" in live(fight).text
    await fight.refused(fight.cy.slash("aa declare", turn=PART), "choice stands")
    await fight.refused(fight.cy.slash("aa attack", target=WARDEN), "one action")
