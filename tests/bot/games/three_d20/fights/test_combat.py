"""Attacks and combat, through the bot.

Hesper has Defend +3, Block 2 and a Halberd at +3; Corvin Defend +2, Block 1 and a Longbow at +3;
Maribel Defend +1 and Cinder Spray at +3. A Ditch Robber has 8 Life, Defend 0 and a Cudgel at +1.
"""

import pytest

from rules.three_d20.sheet import Fate
from tests.bot.games.three_d20.helpers import house_rule, life, pools, reads, sheet
from tests.support.offered import play_offered

ONE, TWO = "Ditch Robber 1", "Ditch Robber 2"


@pytest.fixture
async def ambush(party):
    await party.gm.slash("character opponent", name="Ditch Robber", count=2)
    return party


@pytest.fixture
async def fight(ambush):
    await ambush.gm.slash("3d20 combat", foes="Ditch Robber")
    return ambush


def headline(table):
    return table.cy.card("PLAYERS").text.splitlines()[0]


async def skip(member, name=None):
    await (member.choose("Who acts", name) if name else member.press("Act…"))
    await member.press("Do something else")


async def test_three_rounds_with_a_strike_back_a_multihit_and_a_defeat(fight):
    gm, ana, bo, cy, dice = fight.gm, *fight.players, fight.dice

    # Round 1. Hesper's Mixed hit is answered, which leaves the robber no die for its own attack.
    await ana.press("Act…")
    dice.script(*reads(8, 11), 2)
    await ana.choose("Attack with Halberd", ONE)
    assert "Mixed: a hit" in cy.card("attacks").text and await life(fight, ONE) == 3
    await fight.refused(bo.slash("3d20 attack", target=TWO), "under way")
    dice.script(6)
    await gm.press("Strike back")
    assert await life(fight, "Hesper") == 32 - (6 + 1 - 2)
    assert headline(fight) == "Round 1: the GM's turn"
    await gm.choose("Who acts", ONE)
    dice.script(*reads(12, 8))
    await gm.choose("Attack with Cudgel", "Maribel")
    assert await life(fight, "Maribel") == 19 and "0 dice" in cy.card("attacks").text
    await fight.refused(ana.slash("3d20 attack", target=TWO), "nobody acts twice")
    await bo.press("Pass")
    assert headline(fight) == f"Round 1: {TWO} acts"
    dice.script(*reads(3, 12))
    await gm.slash("3d20 attack", character=TWO, target="Hesper")
    await ana.press("Take 2 Advantage")
    await skip(bo)
    await cy.press("End turn")

    # Round 2. A Multihit: one roll, a Very Good and a Bad, and a die bought with what it earned.
    assert headline(fight) == "Round 2: the players' turn"
    await fight.restart()
    await ana.press("Act…")
    await ana.choose("Other distance or Multihit", ONE)
    await ana.fill({"Distance": "Near", "Multihit": [TWO]})
    assert await pools(fight) == [0, 1, 0, 0]
    dice.script(*reads(10, 7, 16))
    card = (await ana.press("Roll")).card
    assert "Multihit: 1 of 2 hit" in card.text and "0d8 + 3" in card.text
    await ana.press("+1 die")
    dice.script(1)
    await ana.press("Roll damage")
    assert "and is Defeated" in card.text
    await gm.press("Unconsciousness")
    await gm.press("Take 1 Advantage")
    assert await pools(fight) == [1, 1, 0, 0] and headline(fight) == f"Round 2: {TWO} acts"
    await gm.press("End turn")
    await skip(cy)
    await bo.press("End turn")

    # Round 3. The players pay to go twice, and Corvin ends it.
    await ana.press("Go twice")
    await skip(ana)
    dice.script(*reads(10, 10))
    await bo.slash("3d20 attack", target=TWO, wait=False)
    dice.script(5)
    await bo.press("Roll damage")
    await gm.press("Unconsciousness")
    assert (await sheet(fight, TWO)).fate == Fate.UNCONSCIOUS
    assert "over, after 3 rounds" in (await gm.press("End combat")).text


async def test_the_gm_adds_no_more_dice_than_the_round_number(fight):
    gm, ana = fight.gm, fight.ana
    await gm.slash("3d20 award", gm=True, amount=5, characters="Hesper")
    await gm.press("GM…")
    await gm.press("Next round")
    await gm.choose("Give the turn to", ONE)
    fight.dice.script(*reads(14, 10))
    await gm.slash("3d20 attack", character=ONE, target="Hesper", wait=False)
    await gm.press("+1 die")
    await gm.press("+1 die")
    await fight.refused(gm.press("+1 die"), "no more than 2")
    await ana.press("−1 die")
    fight.dice.script(8, 3)
    assert "2d8 (8, 3)" in (await gm.press("Roll damage")).text
    assert await life(fight, "Hesper") == 32 - (8 + 3 + 1 - 2)
    assert await pools(fight) == [3, 4, 0, 0]


async def test_piercing_is_the_attackers_to_buy(party):
    gm, cy = party.gm, party.cy
    await gm.slash("character opponent", name="Kiln Golem")
    await gm.slash("3d20 award")
    party.dice.script(*reads(10, 10), 4)
    await cy.slash("3d20 attack", target="Kiln", wait=False)
    await party.refused(party.ana.press("Pierce"), "can act for Maribel")
    assert "Pierce" not in (await cy.press("Pierce")).card.buttons
    await cy.press("Roll damage")
    assert await life(party, "Kiln Golem") == 45 - 7 and party.dice.rolled[-1] == (6, 4)


async def test_distance_and_keywords_decrease_an_attack(ambush):
    bo = ambush.bo
    ambush.dice.script(1, 10, 20, *reads(10))
    close = await bo.slash("3d20 attack", target=ONE, weapon="Longbow", distance="Adjacent")
    assert "[1] 10 20" in close.text and "not a Melee weapon" in close.text
    card = (await bo.slash("3d20 attack", target=ONE, distance="Adjacent", wait=True)).card
    assert "with Hatchet" in card.text and "Decreased" not in card.text
    await ambush.gm.press("GM…")
    await ambush.gm.choose("Change the roll of", "Corvin")
    await ambush.gm.fill({"Distance": "Far"})
    assert "counts as 1 (not a Ranged weapon and beyond Mid-Range)" in card.text


async def test_striking_back_with_a_chosen_weapon_or_out_of_reach(ambush):
    gm = ambush.gm
    ambush.dice.script(*reads(5, 10))
    far = await gm.slash("3d20 attack", character=ONE, target="Hesper", weapon="Sling")
    assert "the GM has to agree" in far.text and far.card.buttons[0] == "Take 2 Advantage"
    ambush.dice.script(*reads(5, 10), 4)
    await gm.slash("3d20 attack", character=ONE, target="Corvin")
    assert "Hatchet would deal 1d8 + 1" in ambush.bo.card("attacks").text
    await ambush.bo.press("Strike back with")
    await ambush.bo.fill({"With what": "Longbow"})
    assert await life(ambush, ONE) == 1


async def test_calling_an_attack_off_gives_back_the_action_and_the_multihit(fight):
    gm, ana = fight.gm, fight.ana
    await fight.refused(ana.slash("3d20 attack", target=ONE, multihit=TWO), "your pool has none")
    await gm.slash("3d20 award")
    await fight.refused(fight.bo.slash("3d20 attack", target=ONE, multihit=TWO), "Multihit")
    card = (await ana.slash("3d20 attack", target=ONE, multihit="Ditch Robber")).card
    await gm.press("GM…", on=card)
    await gm.press("Call it off")
    assert await pools(fight) == [0, 1, 1, 1]
    assert not (await ana.slash("3d20 attack", target=TWO)).refused


async def test_help_and_healing_are_actions(fight):
    gm, ana, bo, cy = fight.gm, *fight.players
    await gm.slash("3d20 damage", characters="Hesper", amount=22)
    await fight.refused(cy.slash("3d20 heal", target="Hesper", time="4 hours (Very Easy)"), "GM")
    await cy.press("Act…")
    fight.dice.script(14, 20, 20)
    await cy.choose("Heal", "Hesper")
    assert await life(fight, "Hesper") == 12 + 6 and "GM's turn" in headline(fight)
    await skip(gm)
    await bo.press("Act…")
    await bo.choose("Help", "Hesper")
    fight.dice.script(*reads(10))
    await bo.fill({"With which skill": "Track"})
    assert await pools(fight) == [0, 1, 0, 0] and headline(fight) == f"Round 1: {TWO} acts"
    await fight.refused(ana.slash("3d20 rest"), "in combat")


async def test_an_attacker_who_goes_down_before_the_dice_does_not_attack(fight):
    card = (await fight.ana.slash("3d20 attack", target=ONE, wait=True)).card
    await fight.gm.slash("3d20 fate", character="Hesper", fate="Unconscious")
    assert "the attack is off" in (await fight.ana.press("Roll", on=card)).text
    assert not fight.dice.rolled and headline(fight) == "Round 1: the players' turn"


async def test_moves_out_of_turn_are_refused(fight):
    gm, ana = fight.gm, fight.ana
    await fight.refused(gm.slash("3d20 attack", character=ONE, target="Hesper"), "other side")
    await fight.refused(ana.slash("3d20 attack", target="Hesper"), "other than the attacker")
    await fight.refused(ana.slash("3d20 attack", target=ONE, weapon="Bow"), "no weapon called")
    await ana.press("Pass")
    await fight.refused(ana.press("Act…"), "other side")
    await fight.refused(ana.choose("Who acts", ONE), "Only a GM")


async def test_attacking_a_fighter_joins_the_combat(fight):
    di = fight.join("di")
    await di.slash("character pick", name="Tansy")
    await di.slash("3d20 attack", target=ONE, wait=True)
    assert headline(fight) == "Round 1: Tansy acts"


@pytest.mark.parametrize(("seed", "late"), [(1, False), (2, True)])
async def test_a_combat_played_from_offered_controls(ambush, seed, late):
    if late:
        await house_rule(ambush, "Advantage on a roll: Also after")
    await ambush.gm.slash("3d20 award", characters="Hesper, Maribel", gm=True, amount=2)
    await ambush.gm.slash("3d20 combat", foes="Ditch Robber")

    async def third_round():
        return any("Round 3" in shown.text for shown in ambush.cy.sees())

    rarely = ["GM…", "Next round", "Take out", "Call it off", "Stop here", "Do something", "End "]
    assert await play_offered(ambush, seed, until=third_round, rarely=rarely, never=["End combat"])
