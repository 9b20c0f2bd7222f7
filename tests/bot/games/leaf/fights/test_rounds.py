"""The round that all pairings share, and what is asked within it."""

from tests.bot.games.leaf.helpers import contests, flee, life, live, overrule, play, story
from tests.rules.leaf.plays import ATTACK, DEFEND, MOVE

FOUR = "Wary, Hardy, Stealth, Patient"  # one more than a Footpad has
THREE = "Wary, Hardy, Stealth"
NAMES = ("Wren", "Oswin", "Tamsin", "Footpad 1", "Footpad 2", "Footpad 3")


async def pairs(table):
    names = {(await table.character(name)).id: name for name in NAMES}
    return [tuple(names[who] for who in contest.cast) for contest in await contests(table)]


async def test_a_round_of_three_against_three_is_four_presses_on_one_row(gang):
    card = (await gang.gm.slash("leaf combat", foes="Footpad")).card
    assert card.buttons[:4] == ["Defend", "Attack", "Move", "Run the foes"]
    assert "Oswin · Life 12/12 · will take on Footpad 2" in card.text
    for player in gang.players:
        assert "You picked Attack" in (await player.press("Attack")).text
    assert await pairs(gang) == list(zip(NAMES[:3], NAMES[3:], strict=True))
    assert card.buttons[:4] == ["Run the foes", "Defend", "Attack", "Move"]
    assert not gang.dice.rolled
    gang.dice.script(ATTACK, DEFEND, MOVE)
    await gang.gm.press("Run the foes")
    assert card.text.splitlines()[:5] == [
        "⚔️ Wren and Footpad 1 both show Attack.",
        "🛡️ Footpad 2's Defend beats Oswin's Attack, and gains an Advantage.",
        "Footpad 2 plays an Advantage to add 1 damage.",
        "⚔️ Tamsin's Attack beats Footpad 3's Move, but Footpad 3's Advantage makes it a tie.",
        "Round 2: Pick your tokens",
    ]


async def test_a_round_is_left_behind_as_one_message(ambush):
    card = (await ambush.ana.slash("leaf attack", target="Footpad", using=THREE)).card
    await play(ambush.ana, ambush.gm, "AM", "MA")
    assert card.text.splitlines() == [
        "Round 1",
        "Wren fights Footpad, claiming Wary, Hardy and Stealth.",
        "⚔️ Wren's Attack beats Footpad's Move, and deals 1 damage.",
    ]
    assert live(ambush).text.startswith("⚔️ Footpad's Attack beats Wren's Move, and deals 1")


async def test_the_screen_takes_the_tokens_of_all_pairings_at_once(gang):
    gm = gang.gm
    await gm.slash("leaf combat", foes="Footpad")
    await gang.ana.press("Attack")
    await gang.refused(gm.press("Move"), "/screen")
    await gm.press("GM…")
    twice = gm.choose("The foes' tokens", "Footpad 1: Move", "Footpad 1: Attack")
    await gang.refused(twice, "one token for each")
    await gm.choose("The foes' tokens", "Footpad 1: Attack", "Footpad 2: Move", "Footpad 3: Defend")
    first, second, third = await contests(gang)
    assert first.rounds[0].tokens == ("attack", "attack")
    assert (second.sides[0].pick.token, third.sides[0].pick.token) == ("move", "defend")


async def test_a_quick_player_waits_for_the_round_to_pass(gang):
    ana = gang.ana
    await gang.gm.slash("leaf combat", foes="Footpad", bot=True)
    gang.dice.script(ATTACK)
    await ana.press("Attack")
    await gang.refused(ana.press("Attack"), "not for any character of yours")
    await gang.refused(ana.slash("leaf attack", target="Footpad 2"), "has had their turn")
    gang.dice.script(ATTACK, ATTACK)
    for player in (gang.bo, gang.cy):
        assert "Round 1" in live(gang).text
        await player.press("Attack")
    assert "Round 2" in live(gang).text


async def test_npcs_without_an_opponent_find_one(gang):
    await gang.gm.slash("leaf combat", foes="Footpad")
    for player in gang.players:
        await player.choose("Attack…", "Footpad 1")
    assert "▶️ Footpad 2" in live(gang).text and "▶️ Footpad 3" in live(gang).text
    await gang.gm.press("Run the foes")
    assert (await pairs(gang))[3:] == [("Footpad 2", "Oswin"), ("Footpad 3", "Tamsin")]


async def test_an_npc_that_is_shot_at_closes_in(ambush):
    await ambush.ana.slash("leaf attack", target="Footpad", ranged="Bow")
    await ambush.gm.slash("leaf combat", bot=True)
    ambush.dice.script(MOVE)
    await ambush.ana.press("Attack")
    assert await life(ambush, "Footpad") == 4
    assert [each.kind for each in await contests(ambush)] == ["melee"]


async def test_a_fighter_presses_one_attack_and_is_an_ally_against_one_opponent(gang):
    ana = gang.ana
    await gang.gm.slash("leaf combat", foes="Footpad")
    for number, player in enumerate(gang.players, 1):
        await player.slash("leaf attack", target=f"Footpad {number}")
    for number in (2, 3):
        await ana.slash("leaf attack", target=f"Footpad {number}", ranged="Bow")
    assert (await pairs(gang))[1:] == [("Tamsin", "Footpad 3"), ("Wren", "Footpad 3")]
    assert [each.sides[0].allies for each in await contests(gang)] == [0, 1, 1]


async def test_one_who_is_set_upon_by_two_picks_a_token_for_each_and_can_turn(gang):
    ana, gm = gang.ana, gang.gm
    for number in (1, 2):
        await gm.slash("leaf attack", character=f"Footpad {number}", target="Wren")
    assert "for Wren, against Footpad 1" in (await ana.press("Defend")).text
    assert "for Wren, against Footpad 2" in (await ana.press("Move")).text
    hand = (await ana.press("My pairings")).card
    assert "you picked Defend" in hand.text and "you picked Move" in hand.text
    await ana.choose("Attack…", "Footpad 2")
    assert "Wren turns on Footpad 2." in story(gang) and len(await contests(gang)) == 2


async def test_an_idle_player_holds_up_the_round_until_they_stand_by(ambush):
    await ambush.gm.slash("leaf combat", foes="Footpad", characters="Wren, Oswin")
    await play(ambush.ana, ambush.gm, "AA")
    assert "Round 1: Oswin's token" in live(ambush).text
    await ambush.refused(ambush.ana.press("Stand by"), "has had their turn")
    await ambush.bo.press("Stand by")
    assert "Oswin stands by.\nRound 2" in live(ambush).text


async def test_an_action_takes_an_idle_fighters_turn_and_a_second_waits_for_the_gm(ambush):
    bo = ambush.bo
    await ambush.gm.slash("leaf combat", foes="Footpad")
    await bo.slash("leaf action", obstacle="Portcullis")
    await ambush.refused(bo.slash("leaf attack", target="Footpad"), "has had their turn")
    await bo.slash("leaf action", obstacle="Winch")
    assert len(await contests(ambush)) == 1
    await ambush.gm.press("Allow it")
    assert bo.card("Oswin against Winch").button("Attack")


async def test_a_winning_move_is_one_row_that_says_what_each_button_does(ambush):
    await ambush.ana.slash("leaf attack", target="Footpad", using=FOUR)
    await play(ambush.ana, ambush.gm, "MD")
    row = ["Deal 2 damage, for an Advantage", "Deal 1 damage", "Gain 1 Advantage"]
    assert live(ambush).buttons[:3] == row and "Attack" not in live(ambush).buttons
    await ambush.ana.press("Deal 2")
    assert await life(ambush, "Footpad") == 3 and "Round 2" in live(ambush).text


async def test_a_standing_answer_takes_a_moves_damage(ambush):
    await ambush.ana.slash("answers")
    await ambush.ana.choose("More answers", "A winning Move")
    await ambush.ana.slash("leaf attack", target="Footpad", using=THREE)
    await play(ambush.ana, ambush.gm, "MD")
    assert await life(ambush, "Footpad") == 4


async def test_nobody_is_asked_about_an_advantage_that_can_change_nothing(ambush):
    await ambush.ana.slash("leaf attack", target="Footpad", ranged="Bow")
    await play(ambush.ana, ambush.gm, "MA")
    (shot,) = await contests(ambush)
    assert (len(shot.rounds), shot.advantages(0)) == (1, 1)


async def test_added_damage_waits_for_nobody_unless_it_would_defeat(ambush):
    ana, gm = ambush.ana, ambush.gm
    await ana.slash("leaf attack", target="Footpad", using=FOUR)
    for left in (4, 3, 2):
        await play(ana, gm, "AM")
        assert await life(ambush, "Footpad") == left
        assert live(ambush).buttons[0] == "Defend" and "Add 1 damage" in live(ambush).buttons
    await play(ana, gm, "AM")
    assert live(ambush).buttons[:2] == ["Add 1 damage", "Keep the Advantage"]
    await ana.press("Add 1 damage")
    assert "Round 4: The party has won" in live(ambush).text


async def test_advantages_cancel_on_the_card(ambush):
    ana, gm = ambush.ana, ambush.gm
    await ana.slash("leaf attack", target="Footpad", using="Wary, Hardy")
    await play(ana, gm, "DA", "MM")
    assert live(ambush).buttons[:2] == ["Cancel it", "Let it stand: take 1"]
    await ambush.refused(ambush.bo.press("Cancel it"), "can act for Wren")
    await ana.press("Cancel it")
    assert "both show Move. Two Advantages cancel out." in live(ambush).text
    assert await life(ambush, "Wren") == 11


async def test_a_lost_round_is_not_escaped_by_fleeing(ambush):
    card = (await ambush.ana.slash("leaf attack", target="Footpad", using=FOUR)).card
    await ambush.ana.press("Move")
    earlier = card.frozen()
    await ambush.gm.press("Attack")
    await flee(ambush.ana, on=earlier)
    assert await life(ambush, "Wren") == 10 and "Wren · fled" in live(ambush).text


async def test_a_lost_round_is_not_escaped_by_waiting_for_the_winner_to_fall(ambush):
    ana, bo, gm = ambush.ana, ambush.bo, ambush.gm
    await gm.slash("character set", character="Footpad", what="Life Points", to=1)
    await ana.slash("leaf attack", target="Footpad", using=THREE)
    await bo.slash("leaf attack", target="Footpad", using="Spear, Footwork")
    await play(ana, gm, "MA")
    await play(bo, gm, "AM")
    assert await life(ambush, "Footpad") == 0 and "has won" not in live(ambush).text
    await ana.press("Take the loss: take 1")
    assert await life(ambush, "Wren") == 10 and "The party has won" in live(ambush).text


async def test_two_whom_the_gm_parts_are_not_paired_again_in_that_round(gang):
    await gang.gm.slash("leaf combat", foes="Footpad", bot=True)
    await overrule(gang, "Footpad 1 fights Wren")
    await gang.gm.press("End this pairing")
    assert await pairs(gang) == [("Footpad 2", "Oswin"), ("Footpad 3", "Tamsin")]


async def test_where_the_foes_act_unasked_a_player_needs_no_gm(ambush):
    await ambush.gm.slash("screen")
    await ambush.gm.press("NPCs…")
    await ambush.gm.choose("Who plays the foes", "Foes act unasked")
    await ambush.ana.slash("leaf attack", target="Footpad", using=THREE)
    ambush.dice.script(*[MOVE] * 5)
    for _ in range(5):
        await ambush.ana.press("Attack")
    await ambush.ana.press("End the combat")
    assert "The combat is over, after 5 rounds" in live(ambush).text


async def test_three_players_claim_on_the_card_itself(gang):
    await gang.gm.slash("leaf combat", foes="Footpad")
    for player in gang.players:
        assert sum("claim what applies" in prompt for prompt in live(gang).menus) == 3
        await player.press("Attack")


async def test_a_hand_tells_an_exchange_by_what_its_tokens_stand_for(ambush):
    await ambush.ana.slash("leaf attack", target="Footpad", using=THREE)
    hand = (await ambush.ana.press("My pairings")).card
    await play(ambush.ana, ambush.gm, "AM", on="put it to flight")
    assert "Wren's blow cuts short Footpad's manoeuvre." in hand.text
