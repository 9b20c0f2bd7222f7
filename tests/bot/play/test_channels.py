"""A fight stays in its channel, wherever its moves are made."""

import pytest

from tests.bot.play.reading import live, lurker, punch, to_the_foes


@pytest.fixture
async def room(fight):
    room = fight.guild.create_text_channel("gm-room")
    await fight.gm.slash("campaign channel", where=room)
    return room


async def test_the_screen_plays_into_the_fight(fight, room):
    await to_the_foes(fight)
    await (gm := fight.gm.at(room)).slash("screen")
    await punch(gm, "Punch Ada", 6)
    assert "Tough 1 punches Ada" in live(fight).text and "Dodge: take 1" in live(fight).buttons
    assert all(shown.private for shown in gm.sees()[1:])  # but for the word that it was added


async def test_a_hidden_hit_is_told_at_the_fight(fight, room):
    await lurker(fight)
    fight.dice.script(6)
    await fight.gm.at(room).slash("brawl punch", character="Lurker", target="Bram")
    assert "Something unseen hits Bram for 3" in fight.cy.card("Round 1").text


async def test_only_a_gm_moves_it_and_then_it_goes_on_there(fight, room):
    ana, bo, gm = (each.at(room) for each in (fight.ana, fight.bo, fight.gm))
    await ana.slash("resume")
    assert (await ana.choose("Post one here", "A brawl")).private and fight.cy.card("Round 1")
    await gm.slash("resume")
    await gm.choose("Post one here", "A brawl")
    await punch(ana, "Punch Tough 1", 1, on=bo.card("Round 1"))
    assert "Ada punches" in bo.card("Round 1: Bram's turn").text
    assert not any("Round 1" in shown.text for shown in fight.cy.sees())
