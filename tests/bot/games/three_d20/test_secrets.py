"""What players must not learn."""

from storage import Scene
from tests.bot.games.three_d20.helpers import headline, house_rule, life, live, pools, reads


async def test_an_npcs_numbers_stay_off_public_cards(party):
    gm, ana = party.gm, party.ana
    options = {"life": 777, "block": 23, "skill": 27, "keywords": "Ranged, Piercing"}
    await gm.slash("3d20 npc", name="Wyrm", **options)
    await gm.slash("3d20 combat", foes="Wyrm")
    party.dice.seed(1)
    await ana.slash("3d20 oppose", skill="Shove", target="Wyrm", action=False)
    await gm.press("Allow it")
    await gm.slash("3d20 collective", skill="Lift", magnitude=1, characters="Wyrm")
    await gm.press("Join and roll")
    party.dice.script(*reads(10, 10), 4)
    await ana.slash("3d20 attack", target="Wyrm", bonus=29)
    await gm.slash("3d20 award", gm=True)
    party.dice.script(*reads(10, 10))
    party.dice.script(1)
    await gm.slash("3d20 attack", character="Wyrm", target="Hesper", distance="Adjacent")
    await party.refused(
        ana.slash("3d20 oppose", skill="Run", target="Wyrm", against="Weapon"), "general"
    )
    shown = "\n".join(f"{each.text} {each.buttons}" for each in ana.sees())
    shown = shown.replace(gm.mention, "")
    for player in party.players:
        shown = shown.replace(player.mention, "")
    for secret in ("777", "23", "27", "37", "Pierce", "Melee weapon"):
        assert secret not in shown
    assert "Weapon (Weapon)" not in await ana.suggest("3d20 oppose", "against", "Weap")
    screen = (await gm.slash("screen")).card
    assert screen.button("Pierce") and "Life 777/777 · Defend +27, Block 23" in screen.text
    assert "10 + 27 Weapon = 37" in (await gm.press("Numbers…")).text


async def test_a_hidden_npc_leaves_no_trace(party):
    gm, ana = party.gm, party.ana
    await gm.slash("3d20 npc", name="Thug")
    await gm.slash("3d20 npc", name="Lurker", hidden=True, life=1)
    await gm.slash("3d20 combat", foes="Thug")
    before = party.everything_shown_to(ana)
    await gm.slash("3d20 combat", foes="Lurker")
    party.dice.script(*reads(20))
    await gm.slash("3d20 roll", skill="Hide", character="Lurker")
    await gm.press("Take 1 Advantage")
    await gm.slash("3d20 call", skill="Hide", characters="Lurker")
    await gm.slash("3d20 cooperative", skill="Hide", characters="Lurker, Hesper")
    await gm.slash("3d20 damage", characters="Lurker", amount=5)
    assert party.everything_shown_to(ana) == before and await pools(party) == [1, 0, 0, 0]
    await party.refused(ana.slash("3d20 attack", target="Lurker"), "no character called")
    assert "Lurker" not in await ana.suggest("3d20 attack", "target")
    log = (await ana.slash("log")).text
    assert "Combat began" in log and "Lurker" not in log and "Hide" not in log
    assert "No dice" in (await ana.slash("luck", everyone=True)).text


async def test_a_hidden_npcs_spending_changes_nothing_that_players_see(party):
    gm = party.gm
    await gm.slash("3d20 npc", name="Thug")
    await gm.slash("3d20 npc", name="Lurker", hidden=True)
    await gm.slash("3d20 combat", foes="Thug", first="The GM")
    await gm.slash("3d20 award", gm=True)
    card = (await gm.slash("3d20 roll", skill="Hide", character="Lurker", wait=True)).card
    before = party.everything_shown_to(party.ana)
    await gm.press("Increase", on=card)
    assert party.everything_shown_to(party.ana) == before and await pools(party) == [0, 0, 0, 0]


async def test_the_target_of_a_hidden_npc_is_told_and_answers_for_themselves(party):
    gm, ana = party.gm, party.ana
    await gm.slash("3d20 npc", name="Lurker", hidden=True)
    party.dice.script(*reads(13, 10), 6)
    await gm.slash("3d20 attack", character="Lurker", target="Hesper")
    assert party.bo.card("Something unseen hits Hesper for 4")
    await ana.press("Answer…")
    await ana.press("Take 1 Advantage")
    assert await pools(party) == [0, 1, 0, 0] and "Lurker" not in party.everything_shown_to(ana)


async def test_a_player_is_told_of_another_players_hidden_hit(party):
    party.dice.script(*reads(12, 8), 8)
    await party.bo.slash("3d20 attack", target="Hesper", hidden=True)
    assert party.ana.card("Something unseen hits Hesper for 9")
    assert "Corvin's attack" not in (await party.ana.slash("log")).text


async def test_a_hidden_roll_earns_and_costs_what_an_open_one_does(party):
    await party.gm.slash("3d20 damage", characters="Hesper", amount=22)
    await house_rule(party, "Mixed or worse: The GM always")
    party.dice.script(*reads(1, 1, 1, 20))
    for _ in range(3):
        await party.cy.slash("3d20 heal", target="Hesper", time="1 minute (Very Hard)", hidden=True)
    assert (await party.ana.slash("3d20 roll", skill="Lift", hidden=True)).private
    await party.ana.press("Take 1 Advantage")
    assert await pools(party) == [6, 1, 0, 0]
    await party.ana.press("Reveal")
    assert "Very Good" in party.bo.sees()[-1].text and await pools(party) == [6, 1, 0, 0]


async def test_hidden_choices_wait_on_the_gms_screen_and_lapse_with_the_session(party):
    await party.gm.slash("3d20 call", skill="Perceive", characters="Hesper", hidden=True)
    party.dice.script(*reads(3))
    await party.ana.press("Roll")
    assert party.gm.card("Hesper rolls Perceive, at Medium · Very Bad").private
    assert (await party.gm.slash("screen")).card.button("GM takes 2 Advantage")
    await party.gm.slash("campaign session")
    assert await party.read(lambda ledger: ledger.current(Scene)) == []
    assert await pools(party) == [2, 0, 0, 0]


async def test_a_hidden_call_is_public_until_it_is_thrown(party):
    card = (await party.gm.slash("3d20 call", skill="Lift", characters="Hesper", hidden=True)).card
    party.dice.script(*reads(11))
    await party.ana.press("Roll")
    assert "Rolled in secret" in card.text and "= 14" in party.ana.sees()[-1].text
    assert "Good: success" not in party.everything_shown_to(party.bo)
    assert "Good" not in (await party.bo.slash("log")).text
    assert "No dice" in (await party.bo.slash("luck", everyone=True)).text


async def test_a_hidden_attack_takes_the_turn_and_shows_no_more(party):
    gm, ana = party.gm, party.ana
    await gm.slash("3d20 npc", name="Thug")
    await gm.slash("3d20 combat", foes="Thug")
    party.dice.script(*reads(10, 10), 1)
    await ana.slash("3d20 attack", target="Thug", hidden=True)
    assert await life(party, "Thug") == 6 and headline(party) == "Round 1: Thug's turn"
    assert "Hesper acts unseen" in live(party).text and "Halberd" not in party.everything_shown_to(
        party.bo
    )
    await party.refused(party.bo.slash("3d20 attack", target="Thug", hidden=True), "other side")


async def test_a_hidden_npc_attacks_once_a_round_at_any_time(party):
    gm = party.gm
    await gm.slash("3d20 npc", name="Lurker", hidden=True)
    await gm.slash("3d20 npc", name="Thug")
    await gm.slash("3d20 combat", foes="Thug, Lurker")
    party.dice.script(*reads(16, 10), 4)
    await gm.slash("3d20 attack", character="Lurker", target="Hesper")
    assert headline(party) == "Round 1: the players' turn"
    await party.refused(gm.slash("3d20 attack", character="Lurker", target="Hesper"), "has acted")


async def test_an_npc_that_is_hidden_in_the_middle_of_its_action_gives_up_the_turn(party):
    gm = party.gm
    await gm.slash("3d20 npc", name="Thug")
    await gm.slash("3d20 combat", foes="Thug", first="The GM")
    await gm.slash("3d20 attack", character="Thug", target="Hesper", wait=True)
    await gm.slash("character hide", character="Thug")
    party.dice.script(*reads(12, 7), 3)
    assert "Someone hits Hesper" in (await gm.press("Roll")).text
    assert not any("Thug" in shown.text for shown in party.ana.sees())


async def test_a_hidden_npcs_last_advantage_takes_no_button_off_an_open_card(party):
    gm = party.gm
    await gm.slash("3d20 npc", name="Lurker", hidden=True)
    await gm.slash("3d20 award", gm=True)
    await gm.slash("3d20 call", skill="Lift", characters="Corvin")
    before = party.everything_shown_to(party.bo)
    party.dice.script(3, 12, 13)
    await gm.slash("3d20 roll", skill="Hide", character="Lurker")
    await gm.press("Increase Lurker")
    assert party.everything_shown_to(party.bo) == before and await pools(party) == [0, 0, 0, 0]


async def test_advantage_from_a_hidden_roll_puts_no_button_on_the_combats_card(party):
    await party.gm.slash("3d20 combat", foes="Ditch Robber")
    before = party.everything_shown_to(party.bo)
    party.dice.script(*reads(20))
    await party.ana.slash("3d20 roll", skill="Lift", hidden=True)
    await party.ana.press("Take 1 Advantage")
    await party.gm.press("Allow the Advantage", on=(await party.gm.slash("screen")).card)
    assert party.everything_shown_to(party.bo) == before and await pools(party) == [0, 1, 0, 0]
