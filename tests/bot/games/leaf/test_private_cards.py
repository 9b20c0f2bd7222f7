"""Cards in direct messages, and private ones in the channel, when play does not go straight."""

import pytest

from tests.bot.games.leaf.helpers import marks, play

HOUR = 3600


def sent_to(member):
    """What has come by direct message, less the private answers to their own presses."""
    return [each for each in member.dm.sees() if not each.private]


async def test_a_late_press_in_a_direct_message_leaves_one_card_there(party):
    ana, gm = party.ana, party.gm
    await ana.slash("leaf action", obstacle="Bog")
    await ana.press("Pick by DM")
    (hand,) = sent_to(ana)
    on_her_screen = hand.frozen()
    await play(gm, ana.dm, "MA")
    await party.refused(ana.dm.press("Attack", on=on_her_screen), "The card shows how it stands")
    assert [each.id for each in ana.dm.sees() if each.buttons] == [hand.id]
    await ana.dm.press("Defend")
    assert "you picked Defend" in hand.text


async def test_a_panel_opened_from_a_direct_message_does_not_take_its_place(gang):
    gm = gang.gm
    await gm.slash("leaf combat", foes="Footpad")
    await gm.press("Pick by DM")
    (hand,) = sent_to(gm)
    panel = (await gm.dm.press("Flee…", on=hand)).card
    assert panel.private and hand.button("Attack")
    await gm.dm.choose("Have someone flee", "Footpad 3", on=panel)
    assert "Defeated or fled: Footpad 3." in hand.text
    await gm.dm.press("The screen", on=panel)
    assert "The GM's screen" in panel.text


@pytest.mark.parametrize("way", ["command", "answers"])
async def test_stopping_direct_messages_stops_those_of_open_contests_too(party, way):
    ana, gm = party.ana, party.gm
    await ana.slash("leaf dm")
    await ana.slash("leaf action", obstacle="Bog", using="Wary")
    if way == "command":
        await ana.slash("leaf dm", on=False)
    else:
        await ana.slash("answers")
        await ana.choose("More answers")
    await ana.press("Attack", on=ana.card("first to 3"))
    await party.env.advance_time(HOUR)
    await gm.press("Move")
    assert ana.mention in ana.sees()[-1].content
    await play(gm, ana, "MA", "MA")
    assert await marks(party, "Wren") == ["Wary"] and not ana.dm.sees()


async def test_a_hidden_move_does_not_touch_a_private_card_with_a_remark(party):
    ana, bo = party.ana, party.bo
    party.close_dms(ana)
    card = (await ana.slash("leaf action", obstacle="Bog")).card.frozen()
    await play(party.gm, ana, "MA")
    copies = [(await ana.press("Move", on=card)).card, (await ana.press("Pick by DM")).card]
    await bo.slash("leaf action", obstacle="Lock", hidden=True)
    assert [each.message.edited_timestamp for each in copies] == [None, None]
    await ana.press("Defend", on=copies[1])
    assert all("you picked Defend" in each.text for each in copies)


async def test_one_who_stops_being_a_gm_keeps_no_secret_on_their_cards(party):
    gm, cy = party.gm, party.cy
    await gm.slash("campaign gm", member=cy)
    await cy.slash("leaf dm")
    await gm.slash("leaf obstacle", name="Vault", qualities="Thick, Warded")
    await gm.slash("leaf call", obstacle="Vault", characters="Wren")
    await gm.slash("leaf call", obstacle="Trap", characters="Oswin", hidden=True)
    vault, trap = sent_to(cy)
    on_his_screen = vault.frozen()
    assert "Warded" in vault.text
    await gm.slash("campaign gm", member=cy, remove=True)
    assert "Warded" not in vault.text and "Trap" not in trap.text
    await party.refused(cy.dm.press("Attack", on=on_his_screen), "GM")
