"""The GM's call, in the open and hidden."""

from tests.bot.games.leaf.helpers import contests, marks, play
from tests.bot.games.leaf.sheets.test_builder import ABILITIES


async def test_a_hidden_call_gives_each_player_their_own_card_and_nobody_else_a_trace(party):
    ana, bo, cy, gm = *party.players, party.gm
    before = party.everything_shown_to(cy)
    answer = await gm.slash("leaf call", obstacle="Ambush", characters="Wren, Oswin", hidden=True)
    assert answer.private and len(answer.messages) == 2
    card = ana.sees()[-1]
    assert card.private and "Wren against Ambush" in card.text
    await ana.choose("Wren: claim", "Wary")
    known = len(ana.sees())
    for _ in range(3):
        await ana.press("Attack", on=card)
        await gm.press("Move", on=answer.card)
    assert "Exceptional success" in card.text and await marks(party, "Wren") == ["Wary"]
    assert ["Wren marks Wary" in shown.text for shown in ana.sees()[known:]] == [True]
    assert party.everything_shown_to(cy) == before
    assert "Wren against" not in (await bo.slash("log")).text + party.everything_shown_to(bo)
    await gm.press("Reveal", on=answer.card)
    assert cy.card("Exceptional success")


async def test_a_player_who_is_away_is_told_of_it_by_direct_message(party):
    await party.env.advance_time(3600)
    await party.gm.slash("leaf call", obstacle="Ambush", characters="Wren", hidden=True)
    (word,) = party.ana.dm.sees()
    assert "Wren against Ambush waits for you" in word.text
    assert (await party.ana.slash("resume")).card.button("Attack")


async def test_a_hidden_obstacle_is_played_without_its_name(party):
    ana, gm = party.ana, party.gm
    await gm.slash("leaf obstacle", name="Tripwire", hidden=True)
    await party.refused(gm.slash("leaf call", obstacle="Tripwire"), "is hidden")
    await gm.slash("leaf call", obstacle="Tripwire", characters="Wren", hidden=True)
    await ana.press("Answer…")
    await play(ana, gm, "AM")
    await ana.slash("log")
    assert (await contests(party))[0].victories(0) == 1
    assert "Tripwire" not in party.everything_shown_to(ana)


async def test_a_hidden_call_is_called_off_or_undone_like_any_other(party):
    await party.gm.slash("leaf call", obstacle="Ambush", hidden=True)
    card = party.ana.sees()[-1]
    assert (await party.gm.slash("undo")).private
    assert not await contests(party) and card.text == "Undone: Wren against Ambush"


async def test_a_call_to_the_party_leaves_out_a_sheet_that_is_half_made(party):
    dee = party.join("dee")
    await dee.slash("leaf create")
    await dee.fill({"Name": "Maro", **ABILITIES})
    answer = await party.gm.slash("leaf call", obstacle="Ford")
    assert len(await contests(party)) == 3 and "Maro" not in answer.text


async def test_a_groups_name_leaves_out_its_fallen(gang):
    await gang.gm.slash("leaf damage", characters="Footpad 1", amount=5)
    answer = await gang.gm.slash("leaf call", obstacle="Ford", characters="Footpad")
    assert len(await contests(gang)) == 2 and "Footpad 1" not in answer.text
