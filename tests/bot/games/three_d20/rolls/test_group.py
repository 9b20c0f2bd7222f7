"""Collective and Cooperative rolls, through the bot."""

from tests.bot.games.three_d20.helpers import awaited, pools, reads, second_character


async def test_a_collective_roll_over_two_rounds(party):
    """Search is -1 for Hesper, +1 for Corvin and +2 for Maribel."""
    gm = party.gm
    card = (await gm.slash("3d20 collective", skill="Search", difficulty="Easy", magnitude=10)).card
    party.dice.script(*reads(16, 15, 15))
    for player in party.players:
        await player.press("Join and roll")
    assert "48 ÷ 10 = 4" in card.text and "Bad: not there yet" in card.text
    await gm.press("GM takes 1 Advantage")
    await party.refused(party.ana.press("Another round"), "Only a GM")
    await gm.press("Another round")
    await party.restart()

    party.dice.script(*reads(11, 10, 10))
    await party.ana.press("Join and roll")
    await party.refused(party.ana.press("Join and roll"), "not for any character of yours")
    await party.together(party.bo.click("Join and roll"), party.cy.click("Join and roll"))
    assert "48 earlier + 33 = 81" in card.text and "÷ 10 = 8" in card.text
    assert "Mixed: success" in card.text
    await gm.press("GM takes 1 Advantage")
    assert not card.button("Another round") and await pools(party) == [2, 0, 0, 0]


async def test_a_cooperative_roll_with_a_task_for_each(party):
    gm, ana, bo, cy = party.gm, *party.players
    card = (await gm.slash("3d20 cooperative", skill="Sneak", difficulty="Hard")).card
    await gm.press("GM…")
    await gm.choose("Change the roll of", "Hesper")
    await gm.fill({"Skill": "Swim", "Difficulty": "Easy"})
    di = party.join("di")
    await di.slash("character pick", name="Tansy")
    party.dice.script(*reads(11, 8, 14, 11))
    for player in (ana, bo, di, cy):
        await player.press("Join and roll")
    for line in ("13 · Very Good (+2)", "10 · Bad (-1)", "17 · Good (+1)", "Together: +1"):
        assert line in card.text
    assert "Good: success" in card.text and card.buttons == ["GM…"]


async def test_being_left_out_gives_back_advantage_and_the_groups_boon_goes_to_its_taker(party):
    gm, ana, bo, cy = party.gm, *party.players
    await gm.slash("3d20 award", characters="Hesper", amount=2)
    card = (await gm.slash("3d20 cooperative", skill="Sneak")).card
    await ana.choose("Spend Advantage", "Increase Maribel")
    await ana.choose("Spend Advantage", "Increase Corvin")
    assert "Sit out" not in card.buttons
    await gm.press("GM…")
    await gm.choose("Leave out", "Maribel")
    party.dice.script(1, 2, 15, *reads(10))
    await bo.press("Join and roll")
    await gm.press("Roll for the rest", on=card)
    assert "Very Good" in card.text and "Maribel sits out" in card.text
    await party.refused(cy.press("Take 1 Advantage"), "not for any character of yours")
    await bo.press("Take 1 Advantage")
    assert await pools(party) == [0, 1, 1, 0]


async def test_the_gm_adds_closes_and_ends_a_dangerous_roll(party):
    gm = party.gm
    options = {"skill": "Lift", "magnitude": 2, "characters": "Hesper", "dangerous": True}
    card = (await gm.slash("3d20 collective", **options)).card
    await party.refused(party.bo.press("Join and roll"), "not for any character of yours")
    await gm.press("GM…")
    await gm.choose("Add", "Corvin")
    await gm.fill({"Skill": "Run"})
    party.dice.script(*reads(10))
    await gm.choose("Roll for", "Corvin")
    await gm.press("Take no more rolls")
    assert "12 ÷ 2 = 6" in card.text and "Very Bad" in card.text
    await gm.press("Severe repercussion", on=card)
    await gm.press("End here", on=card)
    assert "Very Bad: failure" in card.text and not card.buttons


async def test_advantage_after_a_groups_dice(party):
    await party.gm.slash("3d20 award", characters="Hesper")
    card = (await party.gm.slash("3d20 cooperative", skill="Lift", characters="Hesper")).card
    party.dice.script(2, 3, 10)
    await party.ana.press("Join and roll")
    assert "Bad: failure" in card.text
    await party.ana.press("Increase Hesper: success")
    assert "Good: success" in card.text


async def test_someone_who_goes_down_meanwhile_does_not_roll(party):
    gm, ana = party.gm, party.ana
    call = (await gm.slash("3d20 call", skill="Run", characters="Hesper")).card
    group = (await gm.slash("3d20 cooperative", skill="Run", characters="Hesper, Corvin")).card
    await gm.slash("3d20 fate", character="Hesper", fate="Unconscious")
    await party.refused(ana.press("Roll", on=call), "is down")
    await party.refused(ana.press("Join and roll"), "is down")
    await gm.press("GM…", on=group)
    party.dice.script(*reads(11))
    await gm.press("Roll for the rest")
    assert "Hesper sits out" in group.text and "Good: success" in group.text


async def test_whoever_missed_a_collective_round_is_awaited_in_the_next(party):
    gm = party.gm
    card = (await gm.slash("3d20 collective", skill="Search", magnitude=10)).card
    party.dice.script(*reads(10, 10))
    await party.ana.press("Join and roll")
    await party.bo.press("Join and roll")
    await party.cy.press("Sit out")
    await gm.press("GM takes")
    await gm.press("Another round")
    assert awaited(party, card) == party.players and await pools(party) == [2, 0, 0, 0]


async def test_a_player_does_not_join_again_with_a_second_character(party):
    card = (await party.gm.slash("3d20 collective", skill="Sneak", magnitude=5)).card
    party.dice.script(*reads(10))
    await party.ana.press("Join and roll")
    await second_character(party.ana)
    await party.refused(party.ana.press("Join and roll", on=card), "character of yours")


async def test_a_player_cannot_sit_out_of_a_cooperative_roll_after_a_good_start(party):
    card = (await party.gm.slash("3d20 cooperative", skill="Sneak", difficulty="Hard")).card
    party.dice.script(*reads(16))
    await party.bo.press("Join and roll")
    assert not card.button("Sit out") and awaited(party, card) == [party.ana, party.cy]
