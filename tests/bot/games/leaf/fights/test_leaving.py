"""Fleeing, being taken out and put back, and what a fighter takes into the next combat."""

from tests.bot.games.leaf.helpers import (
    contests,
    flee,
    life,
    live,
    marks,
    overrule,
    play,
    story,
    tallies,
)
from tests.rules.leaf.plays import MOVE


async def direct(table, prompt, name):
    await table.gm.slash("screen")
    await table.gm.press("Fighters and NPCs")
    await table.gm.choose(prompt, name)


async def test_fleeing_is_asked_about_first(ambush):
    ana = ambush.ana
    await ambush.gm.slash("leaf combat", foes="Footpad", characters="Wren")
    question = (await ana.press("Flee…")).card.frozen()
    assert question.private and "gives up the fight" in question.text
    assert "fled" not in live(ambush).text
    await ana.press("Flee as Wren")
    assert "Wren · fled" in live(ambush).text
    await ambush.gm.press("End the combat")
    await ambush.gm.slash("leaf combat", foes="Footpad")
    assert (await ana.press("Flee as Wren", on=question)).refused


async def test_one_can_flee_by_direct_message(ambush):
    await ambush.gm.slash("leaf combat", foes="Footpad")
    await ambush.ana.press("Pick by DM")
    await flee(ambush.ana.dm)
    assert "Wren flees." in live(ambush).text


async def test_one_who_is_put_back_has_no_second_turn_advantage_or_mark(gang):
    ana, gm = gang.ana, gang.gm
    four = "Wary, Hardy, Stealth, Patient"
    await gm.slash("leaf combat", foes="Footpad 1, Footpad 2", characters="Wren, Oswin")
    await ana.slash("leaf attack", target="Footpad 1", using=four)
    await ana.press("Attack")
    await gm.slash("screen")
    await gm.choose("The foes' tokens", "Footpad 1: Move")
    await ana.press("Add 1 damage")
    await direct(gang, "Take out", "Wren")
    await ana.choose("Mark…", "Wary")
    await ana.slash("leaf attack", target="Footpad 2")
    assert "asks to come back" in story(gang)
    await direct(gang, "Add to the combat", "Wren")
    await gang.refused(ana.slash("leaf attack", target="Footpad 2"), "has had their turn")

    await gm.slash("leaf attack", character="Footpad 2", target="Oswin")
    await play(gang.bo, gm, "AA", on="put it to flight")
    await ana.slash("leaf attack", target="Footpad 1", using=four)
    assert (await contests(gang))[1].advantages(0) == 0
    await ana.press("Attack")
    await gm.slash("screen")
    await gm.choose("The foes' tokens", "Footpad 1: Attack")
    await gm.slash("leaf combat")
    await gm.press("End combat")
    assert await marks(gang, "Wren") == ["Wary"] and story(gang).count("Wren earns") == 0


async def test_a_combat_travels_after_one_who_was_taken_out_is_deleted(gang):
    gm = gang.gm
    await gm.slash("leaf combat", foes="Footpad")
    await direct(gang, "Take out", "Footpad 3")
    await gm.slash("character delete", character="Footpad 3")
    await gm.press("Delete")
    (file,) = (await gm.slash("campaign export")).card.files.items()
    gm = gm.at(gang.guild.create_text_channel("elsewhere"))
    await gm.slash("campaign import", file=file)
    await gm.press("Import")
    assert "Footpad 2" in (await gm.slash("resume")).text


async def test_the_fallen_stay_out_of_the_next_combat_and_a_ready_made_foe_comes_in(gang):
    await gang.gm.slash("leaf damage", characters="Footpad 1", amount=5)
    card = (await gang.gm.slash("leaf combat", foes="Footpad, Fen Wolf")).card
    assert "Footpad 1" not in card.text and "Footpad 3" in card.text and "Fen Wolf" in card.text


async def test_the_bot_claims_for_an_absent_player_what_stood_in_their_last_combat(ambush):
    ana, gm = ambush.ana, ambush.gm
    await ana.slash("leaf attack", target="Footpad", using="Stealth, Patient, Gentle")
    await gm.press("GM…")
    await gm.choose("Strike", "Strike Gentle")
    await play(ana, gm, "AA", on="put it to flight")
    await gm.slash("leaf combat")
    await gm.press("End combat")
    await ana.slash("answers")
    await ana.choose("When play stops", "Play for me")
    await gm.slash("leaf combat", foes="Footpad", characters="Wren")
    assert "Wren claimed Stealth and Patient." in live(ambush).text
    assert await tallies(ambush) == [(2, 3)]


async def test_a_blow_of_more_than_was_left_says_so(ambush):
    await ambush.gm.slash("character set", character="Wren", what="Life Points", to=1)
    await ambush.gm.slash("leaf combat", foes="Footpad", characters="Wren", bot=True)
    ambush.dice.script(MOVE)
    await ambush.ana.press("Defend")
    assert await life(ambush, "Wren") == 0
    assert "✖️ Wren had only 1 Life Point left, and is defeated." in story(ambush)


async def test_turning_away_and_back_before_a_reveal_undoes_no_ruling(gang):
    ana, gm = gang.ana, gang.gm
    await gm.slash("leaf combat", foes="Footpad")
    await ana.choose("Attack…", "Footpad 1")
    for points, tally in ((["situation"], 4), (["situation", "weapon"], 5)):
        await overrule(gang, "Wren fights")
        await gm.choose("Points", *(f"Footpad 1: better {point}" for point in points))
        await ana.choose("Attack…", "Footpad 2")
        await ana.choose("Attack…", "Footpad 1")
        assert await tallies(gang) == [(0, tally)]

    await ana.choose("Shoot at…", "Footpad 2")
    await overrule(gang, "Wren shoots")
    await gm.choose("Footpad 2: claim", "Ambush", "Greedy")
    await ana.press("Stop shooting")
    await ana.choose("Shoot at…", "Footpad 2")
    assert await tallies(gang) == [(1, 2)]


async def test_a_player_with_two_fighters_acts_for_the_one_who_can(gang):
    ana, gm = gang.ana, gang.gm
    await gm.slash("character give", character="Oswin", member=ana)
    await gm.slash("leaf combat", foes="Footpad", characters="Wren, Oswin")
    asked = await ana.press("Flee…")
    assert [each.buttons for each in asked.messages] == [["Flee as Wren"], ["Flee as Oswin"]]
    await ana.choose("Attack…", "Footpad 1", on=live(gang))
    await ana.press("Stand by", on=live(gang))
    assert "Oswin stands by." in story(gang)


async def test_a_player_whose_active_character_is_down_attacks_with_the_other(gang):
    ana, gm = gang.ana, gang.gm
    await gm.slash("character give", character="Oswin", member=ana)
    await gm.slash("leaf combat", foes="Footpad", characters="Wren, Oswin")
    await gm.slash("leaf damage", characters="Wren", amount=11)
    await ana.choose("Attack…", "Footpad 3", on=live(gang))
    assert "Oswin · Life 12/12 · fights Footpad 3" in live(gang).text
