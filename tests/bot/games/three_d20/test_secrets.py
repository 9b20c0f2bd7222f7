"""What players must not learn."""

from tests.bot.games.three_d20.helpers import life, pools, reads


async def test_an_npcs_numbers_stay_off_public_cards(party):
    gm, ana = party.gm, party.ana
    options = {"life": 777, "block": 23, "skill": 27, "keywords": "Ranged, Piercing"}
    await gm.slash("3d20 npc", name="Wyrm", **options)
    await gm.slash("3d20 combat", foes="Wyrm")
    party.dice.seed(1)
    await ana.slash("3d20 oppose", skill="Shove", target="Wyrm")
    await gm.slash("3d20 collective", skill="Lift", magnitude=1, characters="Wyrm")
    await gm.press("Join and roll")
    party.dice.script(*reads(10, 10), 4)
    await ana.slash("3d20 attack", target="Wyrm", bonus=29)
    await gm.slash("3d20 award", gm=True)
    party.dice.script(*reads(10, 10))
    card = (
        await gm.slash(
            "3d20 attack", character="Wyrm", target="Corvin", distance="Adjacent", wait=False
        )
    ).card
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
    panel = (await gm.press("GM…", on=card)).card
    assert "Pierce" in panel.buttons and "10 + 27 Weapon = 37" in panel.text


async def test_a_hidden_npc_leaves_no_trace(party):
    gm, ana = party.gm, party.ana
    await gm.slash("3d20 npc", name="Thug")
    await gm.slash("3d20 npc", name="Lurker", hidden=True, life=1)
    await gm.slash("3d20 combat", foes="Thug")
    before = party.everything_shown_to(ana)
    await gm.slash("3d20 combat", foes="Lurker")
    party.dice.script(*reads(20, 1, 15))
    await gm.slash("3d20 roll", skill="Hide", character="Lurker")
    await gm.press("Take 1 Advantage")
    await gm.slash("3d20 attack", character="Lurker", target="Hesper")
    await gm.press("Take 2 Advantage")
    await gm.slash("3d20 call", skill="Hide", characters="Lurker")
    await gm.slash("3d20 cooperative", skill="Hide", characters="Lurker, Hesper")
    await gm.slash("3d20 damage", characters="Lurker", amount=5)
    await gm.press("Unstable")
    assert party.everything_shown_to(ana) == before and await pools(party) == [0, 0, 0, 0]
    await party.refused(ana.slash("3d20 attack", target="Lurker"), "no character called")
    assert "Lurker" not in await ana.suggest("3d20 attack", "target")
    log = (await ana.slash("log")).text
    assert "Combat began" in log and "Lurker" not in log and "Hide" not in log
    assert "No dice" in (await ana.slash("luck", everyone=True)).text


async def test_a_hidden_rolls_advantage_arrives_on_reveal(party):
    party.dice.script(*reads(20))
    assert (await party.ana.slash("3d20 roll", skill="Lift", hidden=True)).private
    assert "arrives on Reveal" in (await party.ana.press("Take 1 Advantage")).text
    assert await pools(party) == [0, 0, 0, 0]
    await party.ana.press("Reveal")
    assert "Very Good" in party.bo.sees()[-1].text and await pools(party) == [0, 1, 0, 0]


async def test_a_hidden_call_is_public_until_it_is_thrown(party):
    card = (await party.gm.slash("3d20 call", skill="Lift", characters="Hesper", hidden=True)).card
    party.dice.script(*reads(11))
    await party.ana.press("Roll")
    assert "Rolled in secret" in card.text and "= 14" in party.ana.sees()[-1].text
    assert "Good: success" not in party.everything_shown_to(party.bo)
    assert "Good" not in (await party.bo.slash("log")).text
    assert "No dice" in (await party.bo.slash("luck", everyone=True)).text


async def test_a_hidden_attack_uses_the_action_and_shows_nothing(party):
    gm, ana = party.gm, party.ana
    await gm.slash("3d20 npc", name="Thug")
    await gm.slash("3d20 combat", foes="Thug")
    before = party.everything_shown_to(party.bo)
    party.dice.script(*reads(10, 10), 1)
    await ana.slash("3d20 attack", target="Thug", hidden=True)
    assert party.everything_shown_to(party.bo) == before and await life(party, "Thug") == 6
    await party.refused(ana.slash("3d20 attack", target="Thug"), "has had its Action")
    assert (await ana.press("Act…")).messages[-1].buttons == ["End turn"]


async def test_an_npc_that_is_hidden_in_the_middle_of_its_action_gives_up_the_turn(party):
    gm = party.gm
    await gm.slash("3d20 npc", name="Thug")
    await gm.slash("3d20 combat", foes="Thug", first="The GM")
    await gm.slash("3d20 attack", character="Thug", target="Hesper", wait=True)
    await gm.slash("character hide", character="Thug")
    assert "the players' turn" in party.ana.card("PLAYERS").text
    party.dice.script(*reads(12, 7), 3)
    assert "Someone attacks Hesper" in (await gm.press("Roll")).text
    assert not any("Thug" in shown.text for shown in party.ana.sees())
