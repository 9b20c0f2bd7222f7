"""Getting into a combat and out of it, and the GM's say in its pairings."""

import pytest

from tests.bot.games.leaf.helpers import contests, flee, life, live, marks, overrule, play, story
from tests.rules.leaf.plays import ATTACK, DEFEND, MOVE
from tests.support.offered import play_offered

FOUR = "Wary, Hardy, Stealth, Patient"  # one more than a Footpad has


async def advantages(table):
    return [(each.advantages(0), each.advantages(1)) for each in await contests(table)]


async def test_two_against_one_with_a_dm_and_a_restart(ambush):
    ana, bo, gm = ambush.ana, ambush.bo, ambush.gm
    await ana.slash("leaf dm")
    await gm.slash("leaf combat", foes="Footpad", characters="Wren, Oswin")
    await ana.dm.choose("Wren: claim", "Wary", "Hardy")
    await ana.dm.choose("Attack…", "Footpad")
    assert await advantages(ambush) == [(0, 1)]
    await bo.choose("Attack…", "Footpad")
    await bo.choose("Oswin: claim", "Spear", "Footwork")
    assert await advantages(ambush) == [(1, 1), (1, 0)]
    assert "Oswin's tally 3: Spear, Footwork, better armour · +1 for 1 ally" in live(ambush).text

    await ana.dm.press("Move")
    await bo.press("Attack")
    await ambush.restart()
    await play(gm, gm, "DM")
    assert "Footpad plays an Advantage to turn the loss into a tie" in ana.dm.sees()[0].text
    await ana.dm.press("Cancel it: deal 1")
    await bo.press("Add 1 damage")
    assert "Footpad · 3 damage taken" in live(ambush).text and await life(ambush, "Footpad") == 2

    await ana.dm.press("Attack")
    await bo.press("Attack")
    await play(gm, gm, "MM")
    assert (await life(ambush, "Footpad"), await life(ambush, "Oswin")) == (0, 12)
    await gm.press("End the combat")
    assert "The combat is over, after 2 rounds" in ana.dm.sees()[0].text
    assert ana.dm.card("Wren earns a mark").menus == {"Mark…": ["Wary", "Hardy"]}
    assert bo.card("Oswin earns a mark").menus == {"Mark…": ["Spear", "Footwork"]}


async def test_a_won_combat_offers_its_end_and_gives_one_mark_for_all_pairings(party):
    ana, gm = party.ana, party.gm
    await gm.slash("character opponent", name="Fen Wolf", count=2)
    await gm.slash("leaf combat", foes="Fen Wolf", characters="Wren")
    await ana.choose("Wren: claim", "Wary", "Hardy")
    for number in (1, 2):
        await gm.slash("leaf attack", character=f"Fen Wolf {number}", target="Wren")
    await gm.slash("screen")
    await gm.choose("The foes' tokens", "Fen Wolf 1: Move", "Fen Wolf 2: Move")
    await play(ana, ana, "AA", on="put it to flight")
    await gm.slash("leaf damage", characters="Fen Wolf", amount=3)
    assert "The party has won" in live(party).text and "earns a mark" not in story(party)
    await gm.press("End the combat", on=live(party))
    assert not live(party).buttons and story(party).count("earns a mark") == 1
    assert ana.card("earns a mark").menus == {"Mark…": ["Wary", "Hardy"]}
    await gm.slash("undo")
    await gm.slash("undo")
    assert await life(party, "Fen Wolf 1") == 3 and "has won" not in live(party).text


@pytest.mark.parametrize("way", ["Stop shooting", "Flee"])
async def test_a_pairing_that_is_taken_up_again_gives_no_advantage_back(ambush, way):
    ana, gm = ambush.ana, ambush.gm
    attack = {"using": FOUR} if way == "Flee" else {"ranged": "Bow"}
    await ana.slash("leaf attack", target="Footpad", **attack)
    await play(ana, gm, "AM")
    await ana.press("Add 1 damage")
    if way == "Stop shooting":
        await gm.press("Stand by")
    await play(ana, gm, "AD")
    assert await advantages(ambush) == [(0, 1)]
    await (flee(ana) if way == "Flee" else ana.press(way))
    await ana.slash("leaf attack", target="Footpad", **attack)
    if way == "Stop shooting":  # that was this round's attack
        await gm.press("Stand by")
        await ana.slash("leaf attack", target="Footpad", **attack)
    else:
        assert not await contests(ambush) and "asks to come back" in live(ambush).text
        await gm.press("Allow it")
    assert await advantages(ambush) == [(0, 1)]


async def test_only_a_gm_brings_back_someone_who_fled(gang):
    ana, gm = gang.ana, gang.gm
    await gm.slash("leaf combat", foes="Footpad", characters="Wren")
    await gm.press("Flee")
    await gm.choose("Have someone flee", "Footpad 1")
    assert "Footpad 1 · fled" in live(gang).text
    await gang.refused(ana.slash("leaf attack", target="Footpad 1"), "back into the combat")
    await gm.choose("Add to the combat", "Footpad 1")
    assert "fled" not in live(gang).text


async def test_a_claim_and_its_strike_reach_all_of_a_fighters_pairings(party):
    ana, gm = party.ana, party.gm
    await gm.slash("character opponent", name="Fen Wolf", count=4)
    await gm.slash("leaf combat", foes="Fen Wolf", characters="Wren")
    await gm.choose("Attack…", "Wren")
    await gm.choose("Pick one", "Fen Wolf 1", "Fen Wolf 2", "Fen Wolf 3")
    await ana.choose("Wren: claim", "Wary", "Herb Lore")
    assert [each.tally(1) for each in await contests(party)] == [3, 3, 3]
    await overrule(party, "Fen Wolf 2 fights Wren")
    await gm.choose("Strike", "Strike Herb Lore")
    assert [each.tally(1) for each in await contests(party)] == [2, 2, 2]
    await ana.slash("leaf attack", target="Fen Wolf 4", using="Wary, Herb Lore")
    assert (await contests(party))[3].tally(0) == 2


async def test_the_screen_strikes_a_claim_before_its_pairing_has_begun_or_after(ambush):
    ana, gm = ambush.ana, ambush.gm
    await gm.slash("leaf combat", foes="Footpad")
    await ana.choose("Wren: claim", "Wary", "Herb Lore", "Gentle")
    await gm.press("GM…")
    await gm.choose("Strike", "Strike Herb Lore")
    await ana.press("Attack")
    assert (await contests(ambush))[0].tally(0) == 2
    await gm.choose("Strike", "Strike Gentle")
    assert (await contests(ambush))[0].tally(0) == 1
    assert "The GM struck Wren's Gentle." in live(ambush).text


async def test_shooting_and_closing_in(ambush):
    ana, gm = ambush.ana, ambush.gm
    await gm.slash("leaf combat", foes="Footpad", characters="Wren, Oswin")
    await ambush.refused(ambush.bo.choose("Shoot at…", "Footpad"), "no ranged weapon")
    await ana.choose("Shoot at…", "Footpad")
    assert "Wren's tally 1: better weapon" in live(ambush).text
    await overrule(ambush, "Wren shoots at Footpad")
    await gm.choose("Footpad: claim", "Ambush")
    await gm.press("Make the target unaware")
    assert "Footpad's tally 0: unaware" in live(ambush).text
    await gm.press("Make the target aware")
    await play(ana, gm, "DA", on="put it to flight")
    assert "Wren's Defend beats Footpad's Attack, and hits for 1 damage." in live(ambush).text
    assert (await life(ambush, "Wren"), await life(ambush, "Footpad")) == (11, 4)
    await ambush.refused(ambush.bo.press("Stop shooting"), "Oswin is not shooting")
    await gm.press("Move", on=live(ambush))
    assert "Footpad · 1 damage taken · fights Wren" in live(ambush).text
    await ambush.refused(ana.slash("leaf attack", target="Footpad", ranged="Bow"), "paired already")


async def test_a_target_is_unaware_once(ambush):
    ana, gm = ambush.ana, ambush.gm
    shot = {"target": "Footpad", "ranged": "Bow", "unaware": True}
    await ana.slash("leaf attack", **shot)
    await play(ana, gm, "MA")
    assert not (await contests(ambush))[0].unaware
    await gm.press("Stand by")
    assert "Footpad stands by.\nRound 2" in live(ambush).text
    await ana.press("Stop shooting")
    await ambush.refused(ana.slash("leaf attack", **shot), "still unaware")


async def test_what_rests_on_a_players_word_stays_in_the_story(ambush):
    shot = {"ranged": "Longbow", "using": "Calm", "unaware": True, "note": "From the roof"}
    card = (await ambush.bo.slash("leaf attack", target="Footpad", **shot)).card
    assert card.text.splitlines()[0] == (
        "Oswin shoots at Footpad, claiming Calm, with a longbow (not on the sheet), unnoticed."
        " “From the roof”"
    )


async def test_fleeing_from_the_bot_earns_no_mark_and_no_fresh_start_without_a_gm(ambush):
    await ambush.gm.slash("leaf combat", foes="Footpad", characters="Wren", bot=True)
    await ambush.ana.choose("Wren: claim", "Wary")
    ambush.dice.script(ATTACK)
    await ambush.ana.press("Attack")
    await flee(ambush.ana)
    await ambush.ana.slash("leaf attack", target="Footpad")
    assert await marks(ambush, "Wren") == [] and not await contests(ambush)


async def test_the_gm_gives_the_three_points(ambush):
    await ambush.ana.slash("leaf attack", target="Footpad")
    await overrule(ambush, "Wren fights Footpad")
    both = ambush.gm.choose("Points", "Wren: better weapon", "Footpad: better weapon")
    await ambush.refused(both, "one side, or to neither")
    await ambush.gm.choose("Points", "Wren: better weapon", "Wren: better situation")
    assert "Wren's tally 2: better weapon, better situation" in live(ambush).text


async def test_an_npcs_damage_is_one_figure_and_follows_healing(ambush):
    await ambush.ana.slash("leaf attack", target="Footpad", using=FOUR)
    await play(ambush.ana, ambush.gm, "AM")
    await ambush.ana.press("Add 1 damage")
    assert "Footpad · 2 damage taken" in live(ambush).text
    await ambush.gm.slash("leaf recover", characters="Footpad", amount=1)
    assert "Footpad · 1 damage taken" in live(ambush).text
    assert story(ambush).count("damage taken") == 1


async def test_the_bot_fights_to_a_players_defeat_and_a_healer_helps(ambush):
    ana, gm = ambush.ana, ambush.gm
    await gm.slash("character set", character="Wren", what="Life Points", to=3)
    await ana.slash("leaf attack", target="Footpad", using="Wary")
    await gm.slash("leaf combat", bot=True)
    ambush.dice.script(MOVE, DEFEND)
    await ana.press("Defend")
    assert "and deals 2 damage, with an Advantage." in live(ambush).text
    await ana.press("Defend")
    assert "The foes have won" in live(ambush).text and not live(ambush).buttons
    assert await marks(ambush, "Wren") == ["Wary"]
    await ambush.refused(ana.slash("leaf attack", target="Footpad"), "/leaf recover")
    healed = await gm.slash("leaf recover", characters="Wren", amount=4)
    assert "recovers 4. Life 4/11" in healed.text


async def test_the_gm_ends_a_combat_and_a_revealed_round_still_counts(party):
    await party.ana.slash("leaf attack", target="Oswin", using="Wary")
    await party.bo.choose("Oswin: claim", "Calm")
    await play(party.ana, party.bo, "AM")
    await party.gm.slash("leaf combat")
    await party.gm.press("End combat")
    assert "The combat is over" in live(party).text and await life(party, "Oswin") == 11
    assert (await marks(party, "Wren"), await marks(party, "Oswin")) == (["Wary"], ["Calm"])


async def test_a_fight_among_the_party_is_won_by_whoever_is_left(party):
    await party.ana.slash("leaf attack", target="Oswin")
    await flee(party.bo)
    assert "Left standing: Wren" in live(party).text and live(party).button("End the combat")


async def test_one_who_is_taken_out_gets_their_mark_and_leaves_no_pairing(ambush):
    await ambush.ana.slash("leaf attack", target="Footpad", using="Wary")
    await play(ambush.ana, ambush.gm, "AA")
    await ambush.gm.press("GM…")
    await ambush.gm.press("Fighters and NPCs")
    await ambush.gm.choose("Add to the combat", "Oswin")
    await ambush.gm.choose("Take out", "Wren")
    assert not await contests(ambush) and await marks(ambush, "Wren") == ["Wary"]
    assert "Oswin · Life 12/12 · will take on Footpad" in live(ambush).text


async def test_a_pairing_outlasts_the_game_session_with_its_token(ambush):
    await ambush.ana.slash("leaf attack", target="Footpad", using="Wary, Hardy, Patient")
    await ambush.ana.press("Attack")
    await ambush.gm.slash("campaign session")
    await ambush.gm.press("Move", on=live(ambush))
    assert await life(ambush, "Footpad") == 4


async def test_refusals(ambush):
    ana = ambush.ana
    await ambush.refused(ana.slash("leaf attack", target="Wren"), "someone else")
    await ambush.refused(ana.slash("leaf attack", target="Footpad", unaware=True), "ranged")
    await ambush.refused(ana.slash("leaf attack", target="Footpad", using="Rope"), "no entry")
    await ana.slash("leaf attack", target="Footpad")
    await ambush.refused(ana.slash("leaf attack", target="Footpad"), "paired already")
    await ambush.refused(ambush.cy.press("Flee"), "None of your characters")
    await ambush.refused(ambush.cy.press("Attack"), "not for any character of yours")
    await ambush.refused(ambush.cy.press("Pick by DM"), "None of your characters")
    await ambush.refused(ana.press("GM…"), "for GMs")
    elsewhere = ambush.guild.create_text_channel("annex")
    await ambush.gm.slash("campaign channel", where=elsewhere)
    await ambush.refused(
        ambush.gm.at(elsewhere).slash("leaf combat", foes="Footpad"), "in another combat"
    )


async def test_sixty_npcs_and_thirty_fighters(party):
    gm, long = party.gm, "W" * 36
    for name in (long, "Bystander"):
        await gm.slash("leaf npc", name=name, count=30, abilities="a, b", ranged="Bow")
    card = (await gm.slash("leaf combat", foes=long)).card
    await party.ana.press("Next ▶", on=card)
    await party.ana.choose("Attack…", f"{long} 30")
    await gm.choose("Attack…", "Wren", on=(await gm.press("Next ▶", on=card)).card)
    await gm.choose("Pick one", *(f"{long} {n}" for n in range(26, 30)))
    assert "and 2 more" in live(party).text
    hand = (await party.ana.press("My pairings", on=live(party))).card
    assert "+4 for 4 allies" in hand.text and not (await party.ana.press("Attack")).refused
    assert len((await gm.slash("screen")).card.buttons) > 5
    assert len((await gm.slash("leaf combat")).card.menus["Add to the combat"]) == 25


@pytest.mark.parametrize("seed", [5])
async def test_a_combat_played_from_offered_controls(party, seed):
    await party.gm.slash("character opponent", name="Fen Wolf", count=2)
    await party.gm.slash("leaf combat", foes="Fen Wolf", characters="Wren")

    async def over():
        return "The combat is over" in story(party)

    rarely = ["GM…", "Flee", "Pick by DM", "Stop shooting", "Have someone", "Add to the", "My p"]
    never = ["My answers", "Undo", "Always by DM"]
    assert await play_offered(party, seed, until=over, rarely=rarely, never=never, most=1500)
