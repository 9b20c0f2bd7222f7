"""Hidden changes who sees, and nothing else."""

import pytest

from tests.bot.play.reading import (
    foes,
    imported,
    live,
    lurker,
    numbers,
    pings,
    public,
    punch,
    to_the_foes,
)
from tests.support import brawl


async def test_whoever_is_hurt_is_told_and_answers_in_private(party):
    await lurker(party)
    party.dice.script(5)
    assert (await party.gm.slash("brawl punch", character="Lurker", target="Bram")).card.private
    told, veil = public(party)[-2:]
    assert told.text == "Something unseen hits Bram for 2."
    assert veil.text == f"Something unseen waits for Bram\n⏳ Waiting for {party.bo.mention}"
    assert not (await party.ana.press("Answer…")).card.button("Dodge")
    await party.bo.press("Answer…")
    await party.bo.press("Dodge: take 0")
    assert await numbers(party, "Bram") == (5, 1) and not veil.buttons
    log = (await party.bo.slash("log")).text
    assert "Something unseen hits Bram for 2" in log and "d6" not in log
    assert "Lurker" not in party.everything_shown_to(party.bo)


async def test_a_hidden_act_takes_the_turn_and_the_table_sees_only_that(fight):
    fight.dice.script(6)
    await fight.ana.slash("brawl punch", target="Tough 1", hidden=True)
    assert live(fight).text.startswith("Ada acts unseen.\nRound 1: Bram's turn")
    assert await numbers(fight, "Tough 1") == (2, 0)
    assert "Ada's punch. /screen has it" in fight.gm.sees()[-1].text
    await punch(fight.bo, "Punch Tough 2", 1)
    log = (await fight.bo.slash("log")).text
    assert "Bram's punch deals 0" in log and "Ada's punch" not in log
    assert "Ada punches" not in fight.everything_shown_to(fight.bo)


async def test_a_hidden_npc_that_misses_leaves_no_trace(fight):
    await lurker(fight)
    fight.dice.script(6, 1)
    await fight.ana.slash("brawl punch", target="Tough 1")
    before = [repr(each) for each in fight.bo.sees()]
    await fight.gm.slash("brawl punch", character="Lurker", target="Bram")
    assert [repr(each) for each in fight.bo.sees()] == before
    assert "Lurker" not in (await fight.bo.slash("log")).text
    await fight.refused(fight.gm.slash("brawl punch", character="Lurker", target="Bram"), "has had")


async def test_foes_that_act_after_a_hidden_move_are_in_everyones_log(fight):
    await fight.gm.slash("campaign rules")
    await fight.gm.choose("Who plays the foes", "Foes act unasked")
    await fight.ana.press("Pass")
    fight.dice.script(3, 1, 2)
    await fight.bo.slash("brawl punch", target="Tough 1", hidden=True)
    log = (await fight.ana.slash("log")).text
    assert "Tough 2's punch deals 0" in log and "d6: 2" in log
    assert "Bram's punch" not in log and "d6: 3" not in log
    await fight.gm.slash("undo")
    assert (await fight.ana.slash("log")).text.count("(undone)") == 2


async def test_a_gm_who_is_away_hears_by_direct_message(party):
    await party.env.advance_time(3600)
    party.dice.script(6)
    before = len(party.cy.sees())
    await party.ana.slash("brawl punch", target="Tough 1", hidden=True)
    (word,) = party.gm.dm.sees()
    assert word.text == "The Lantern · Brawl: 🔒 Ada's punch. /screen has it."
    assert len(party.cy.sees()) == before and not pings(party, party.gm)


@pytest.mark.parametrize("place", ["party", "fight"])
async def test_a_choice_that_is_not_decisive_stays_within_reach(party, place):
    if place == "fight":
        await party.gm.slash("brawl combat", foes="Tough")
    await lurker(party)
    party.dice.script(6)
    await party.gm.slash("brawl punch", character="Lurker", target="Bram")
    assert "Bram may answer" in live(party).text and party.bo.mention not in live(party).text
    await party.bo.press("Answer…")
    await party.bo.press("Dodge: take 1")
    assert await numbers(party, "Bram") == (4, 1)


async def test_to_answer_is_not_to_learn_who_it_was(party):
    party.dice.script(5)
    await party.ana.slash("brawl punch", target="Bram", hidden=True)
    await party.bo.press("Answer…")
    await party.bo.press("Dodge")
    assert "Bram answered something unseen" in (await party.bo.slash("log")).text
    assert "punch" not in party.everything_shown_to(party.bo)
    assert (await party.ana.slash("log")).text.count("Ada's punch deals") == 2


async def test_once_revealed_it_is_on_the_live_card(fight):
    fight.dice.script(5)
    await fight.ana.slash("brawl punch", target="Bram", hidden=True)
    await fight.ana.press("Reveal")
    assert "Round 1: Bram may dodge" in live(fight).text and "Ada punches" in live(fight).text


async def test_a_hidden_npc_neither_takes_buttons_away_nor_stops_the_fight(fight):
    await foes(fight, "Foes wait for the GM")
    await lurker(fight)
    await to_the_foes(fight)
    await punch(fight.gm, "Punch Ada", 6)
    before = repr(live(fight))
    fight.dice.script(4)
    await fight.gm.slash("brawl punch", character="Lurker", target="Tough 2")
    assert repr(live(fight)) == before and "Dodge: take 1" in before


async def test_a_gm_who_plays_is_told_like_any_player_and_so_of_an_undo(party):
    await party.gm.slash("campaign gm", member=party.bo)
    await lurker(party)
    party.dice.script(6)
    await party.gm.slash("brawl punch", character="Lurker", target="Bram")
    assert live(party).text == "Something unseen hits Bram for 3."
    await party.gm.slash("undo")
    assert live(party).text == "↩️ What something unseen did to Bram is undone."


async def test_what_a_players_answer_sets_off_for_a_hidden_npc_is_for_the_gms(party, monkeypatch):
    land = brawl.Punches.land

    def with_a_stumble(self, table, scene):
        if scene.state.dodged:
            stumble = scene.state.but(at=scene.state.by, dodged=False, dealt=0)
            table.scenes.open(brawl.PUNCH, stumble, "Lurker's stumble", hidden=True)
        return land(self, table, scene)

    monkeypatch.setattr(brawl.Punches, "land", with_a_stumble)
    await lurker(party)
    party.dice.script(5)
    await party.gm.slash("brawl punch", character="Lurker", target="Bram")
    await party.bo.press("Answer…")
    await party.bo.press("Dodge")
    await party.bo.slash("reveal")
    await party.gm.slash("reveal")
    assert "stumble" in party.everything_shown_to(party.gm)
    assert not any(word in party.everything_shown_to(party.bo) for word in ("stumble", "punches"))


async def test_no_word_is_sent_for_a_character_whom_nobody_plays_yet(party):
    await lurker(party)
    gm, den = await imported(party), party.guild.create_text_channel("den")
    await gm.slash("campaign channel", where=den)
    earlier = len(party.env.http_requests)
    party.dice.script(6)
    await gm.at(den).slash("brawl punch", character="Lurker", target="Bram")
    sent = [(each.path, each.json) for each in party.env.http_requests[earlier:]]
    assert "hits Bram for 3" in repr(sent)
    assert not any(path == "/users/@me/channels" for path, _ in sent)
