"""Repeated clicks, old cards and failures: no move counts twice, by half, or unsaved."""

from bot.games.aptitude.rolls import commands
from rules.aptitude.sheet import Sheet
from tests.support.screen import Shown


async def generic(table):
    """Brannoch's, less the point that his roll has earned."""
    return (await table.sheet("Brannoch", Sheet)).generic - 1


async def test_a_click_on_an_outdated_card_gets_the_current_one(party, roll):
    old = roll.frozen()
    await party.gm.press("GM…")
    await party.gm.press("Change the Cost")
    await party.gm.fill({"Cost": 2})
    answer = await party.refused(party.ana.press("+1 success", on=old), "has moved on")
    assert "1 short" in answer.text
    await party.ana.press("Reach the Cost", on=answer.card)
    assert roll.text.startswith("Success")
    await party.gm.slash("campaign session")
    await party.refused(party.ana.press("Keep it", on=old), "already over")


async def test_a_fault_halfway_leaves_nothing_behind(party, monkeypatch):
    before = await party.state()
    monkeypatch.setattr(commands, "_result", lambda roll: 1 / 0)  # after the dice are thrown
    monkeypatch.setattr(party, "check", lambda: None)
    party.dice.script(6)
    answer = await party.ana.slash("aa roll", affinity="Fire")
    assert "nothing was changed" in answer.text and "ZeroDivision" not in answer.text
    assert "ZeroDivisionError" in party.errors.lines[0]
    assert await party.state() == before


async def test_buttons_and_open_forms_survive_a_restart(party, roll):
    await party.bo.slash("aa create")
    await party.restart()
    assert "Making Wren" in (await party.bo.fill({"Name": "Wren"})).text
    assert "2 successes" in (await party.ana.press("+1 success")).text


async def test_resume_brings_back_a_card_that_discord_refused(party):
    for route in ("/interactions/*/callback", "/webhooks/*", "/channels/*/messages"):
        party.env.inject_error("POST", route, status=400)
    party.dice.script(3, 3, 6)
    answer = await party.ana.slash("aa roll", affinity="Acuity", cost=3)
    assert "That counted, but" in answer.text and "/resume" in answer.text
    assert not any("rolls Acuity" in shown.text for shown in party.ana.sees())
    assert "🎲 3 3 6" in (await party.ana.slash("resume")).text


async def test_resume_retires_the_earlier_copy(party, roll):
    again = (await party.bo.slash("resume")).card
    assert roll.id not in [shown.id for shown in party.bo.sees()]
    await party.ana.press("+1 success", on=again)
    assert await generic(party) == 2


async def test_a_move_on_a_deleted_card_counts_and_says_so(party, roll):
    await party.gm.press("GM…")
    await party.gm.choose("Open…", "Act for Brannoch")
    del party.env.backend.messages[party.channel.id][roll.id]
    assert "has been deleted" in (await party.gm.press("+1 success")).text
    assert await generic(party) == 2


async def test_a_control_that_is_not_ours_is_answered(party, roll):
    for custom_id in ("nonsense", "t1:zzzz:1:1::0::::0", "t1::1:1::zzzzzzzzzzzzz::::0"):
        data = {"custom_id": custom_id, "component_type": 2}
        (answer,) = await party.together(party.ana.use(roll, data))
        assert answer.refused and answer.private


async def test_a_card_does_not_work_in_another_campaign(party, roll):
    elsewhere = party.ana.at(party.guild.create_text_channel("other"))
    there = (await elsewhere.slash("campaign start", game="aa")).card
    data = {"custom_id": Shown.button(roll, "+1 success")["custom_id"], "component_type": 2}
    (answer,) = await party.together(elsewhere.use(there, data))
    assert answer.refused and await generic(party) == 3
