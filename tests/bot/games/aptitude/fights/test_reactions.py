"""Wait Your Turn."""

import pytest

from rules.aptitude.sheet import Sheet
from tests.bot.games.aptitude.fights.conftest import (
    PART,
    WAIT,
    WARDEN,
    begin,
    damage,
    live,
    warden_hits,
)


@pytest.fixture
async def fight(party):
    """The Warden goes first, and Quill waits."""
    return await begin(party, WARDEN)


async def test_play_stops_for_one_who_waits_when_an_ally_is_hit(fight):
    await warden_hits(fight, "Ilsabet")
    card = live(fight)
    assert "Round 1: Quill may react" in card.text and f"for {fight.cy.mention}" in card.text
    await fight.refused(fight.ana.slash("aa attack", target=WARDEN), "Play waits")
    fight.dice.script(6, 6, 6, 6, 3)
    await fight.cy.press("Block for Ilsabet · Weapon Training, 5 dice")
    assert await damage(fight, "Ilsabet") == 3 and "Brannoch acts" in live(fight).text
    await fight.cy.press("Bump: block 5 for Ilsabet · 1 Generic")
    assert await damage(fight, "Ilsabet") == 2
    await fight.refused(fight.cy.slash("aa roll", affinity="Air", ally="Ilsabet"), "one action")


async def test_one_who_does_not_wait_cannot_block_out_of_turn(fight):
    await warden_hits(fight, "Quill")
    await fight.cy.press("Not now")
    block = fight.bo.slash("aa roll", affinity="Prowess", ally="Quill")
    await fight.refused(block, "not this character's turn")
    await fight.refused(fight.bo.press("React…"), "chose Wait Your Turn")


async def test_one_who_waits_blocks_for_themselves_and_the_rest_lasts_the_round(fight):
    await warden_hits(fight, "Quill", 5)
    fight.dice.script(*[6] * 5)
    blocked = await fight.cy.choose("Block for Quill with", "Acuity")
    assert "3 damage to Quill is blocked, and 2 more will be." in blocked.text
    hit = await fight.gm.slash("aa damage", characters="Quill", amount=1)
    assert "takes 0 damage (1 blocked)" in hit.text
    await fight.ana.press("End turn")
    await fight.bo.press("End turn")
    sheet = await fight.sheet("Quill", Sheet)
    assert "Round 2" in live(fight).text and (sheet.damage, sheet.guard) == (0, 0)


async def test_a_reaction_blocks_damage_that_the_gm_deals(fight):
    await fight.gm.slash("aa damage", characters="Ilsabet", amount=3)
    fight.dice.script(6, 6, 6)
    await fight.cy.slash("aa roll", affinity="Prowess", ally="Ilsabet")
    assert await damage(fight, "Ilsabet") == 0


async def test_a_block_comes_before_the_choice_at_zero(fight):
    await fight.gm.slash("character set", character="Ilsabet", what="Health", to=6)
    await warden_hits(fight, "Ilsabet")
    assert "Lay Low" not in live(fight).buttons
    fight.dice.script(6, 6, 1, 1, 1)
    await fight.cy.press("Block for Ilsabet")
    assert "Brannoch acts" in live(fight).text and "Health 1/9" in live(fight).text


async def test_blocking_one_hit_leaves_an_earlier_hits_consequence(fight):
    await fight.gm.slash("character set", character="Ilsabet", what="Health", to=0)
    await fight.bo.press("Keep Fighting")
    await fight.gm.slash("aa damage", characters="Ilsabet", amount=4)
    await fight.cy.press("Not now")
    await warden_hits(fight, "Ilsabet", 3)
    fight.dice.script(6, 6, 6, 1, 1)
    await fight.cy.press("Block for Ilsabet")
    after = await fight.sheet("Ilsabet", Sheet)
    assert (after.health, after.consequence_due) == (-4, True)


async def test_a_reaction_that_was_held_is_offered_before_the_round_ends(fight):
    for member in (fight.gm, fight.ana, fight.bo):
        await member.press("End turn")
    assert "Round 1: Quill may still react" in live(fight).text
    fight.dice.script(*[6] * 5)
    assert "Round 2" in (await fight.cy.press("Attack Kiln Warden")).text
    assert await damage(fight, WARDEN) == 2


async def test_a_reaction_passes_successes_to_a_roll_that_fell_short(party):
    await begin(party)
    party.dice.script(6, 6, 1, 1, 1, 1, 1)
    await party.ana.press("Attack Kiln Warden")
    await party.cy.press("React…")
    party.dice.script(6, 6, 6)
    await party.cy.choose("Quill reacts with", "Prowess")
    assert await damage(party, WARDEN) == 3 and (await party.sheet("Brannoch", Sheet)).help == 0


async def test_an_npc_that_waits_blocks_by_itself_and_only_once(party):
    await begin(party, cy=PART, gm=WAIT)
    party.dice.script(*[6] * 7, 6, 6, 1, 1, 1, 1, 1)
    await party.ana.press("Attack Kiln Warden")
    assert await damage(party, WARDEN) == 3 and "Ilsabet acts" in live(party).text
    await party.gm.press("GM…")
    await party.gm.press("Call it off")
    assert await damage(party, WARDEN) == 5


async def test_an_opening_travels_with_its_campaign(fight):
    await warden_hits(fight, "Ilsabet")
    (file,) = (await fight.gm.slash("campaign export")).card.files.items()
    gm = fight.gm.at(fight.guild.create_text_channel("elsewhere"))
    await gm.slash("campaign import", file=file)
    await gm.press("Import")
    await gm.slash("resume")
    fight.dice.script(*[6] * 5)
    assert "5 damage to Ilsabet is blocked" in (await gm.press("Block for Ilsabet")).text


async def test_a_block_is_kept_when_the_next_fighter_rolls_straight_after(fight):
    await warden_hits(fight, "Ilsabet")
    fight.dice.script(*[6] * 5, *[6] * 7)
    await fight.cy.press("Block for Ilsabet")
    await fight.ana.press("Attack Kiln Warden")
    sheet = await fight.sheet("Ilsabet", Sheet)
    assert (sheet.damage, sheet.guard) == (7 - 5, 0)


async def test_one_who_waits_turns_a_miss_into_a_hit_with_one_press(party):
    await begin(party)
    party.dice.script(6, 6, 1, 1, 1, 1, 1, 6, 6, 3, 1, 1)
    await party.ana.press("Attack Kiln Warden")
    await party.cy.press("Quill helps Brannoch · Weapon Training, 5 dice")
    assert await damage(party, WARDEN) == 2 and "Ilsabet acts" in live(party).text
    await party.cy.press("Bump: pass 3 to Brannoch · 1 Generic")
    assert await damage(party, WARDEN) == 3 and "Quill · has reacted" in live(party).text


async def test_help_for_the_rounds_last_roll_counts_before_the_round_ends(party):
    await begin(party, WARDEN, "Ilsabet")
    for member in (party.gm, party.bo):
        await member.press("End turn")
    party.dice.script(6, 6, 1, 1, 1, 1, 1, 6, 6, 1, 1, 1)
    await party.ana.press("Attack Kiln Warden")
    await party.ana.press("Keep it: miss")
    await party.cy.press("Quill helps Brannoch")
    assert await damage(party, WARDEN) == 2 and "Round 2" in live(party).text


async def test_healing_leaves_a_block_that_is_held(fight):
    await warden_hits(fight, "Quill", 5)
    fight.dice.script(*[6] * 5)
    await fight.cy.press("Block for Quill")
    healed = await fight.gm.slash("aa recover", characters="Quill")
    assert "Quill has nothing to recover." in healed.text and "2 to be blocked" in healed.text


async def test_the_next_fighter_can_spend_their_turn_on_late_help(party):
    await begin(party, cy=PART)
    party.dice.script(6, 6, 1, 1, 1, 1, 1, 6, 6, 1, 1, 1)
    await party.ana.press("Attack Kiln Warden")
    await party.ana.press("Keep it: miss")
    await party.bo.slash("aa roll", affinity="Prowess", ally="Brannoch")
    assert await damage(party, WARDEN) == 2 and "Round 1: Quill acts" in live(party).text
    await party.refused(party.ana.slash("aa attack", target=WARDEN), "one action")


@pytest.mark.parametrize(
    ("whose", "passed", "quill"), [("Brannoch", 2, "has reacted"), ("Quill", 0, "Wait Your Turn")]
)
async def test_either_a_helped_attack_or_its_help_can_be_called_off(party, whose, passed, quill):
    await begin(party)
    party.dice.script(6, 6, 1, 1, 1, 1, 1, 6, 6, 1, 1, 1)
    await party.ana.press("Attack Kiln Warden")
    await party.cy.press("Quill helps Brannoch")
    await party.gm.press("GM…")
    await party.gm.choose("Open…", f"{whose}'s Weapon Training roll")
    await party.gm.press("Call it off")
    assert await damage(party, WARDEN) == 0 and f"Quill · {quill}" in live(party).text
    assert (await party.sheet("Brannoch", Sheet)).help == passed
    assert "Round 1: Brannoch" in live(party).text


async def test_two_who_wait_can_tell_their_buttons_apart(party):
    await begin(party, WARDEN, bo=WAIT)
    await warden_hits(party, "Brannoch")
    assert live(party).buttons[:4] == [
        "Block for Brannoch · Ilsabet's Fire, 7 dice",
        "Not now · Ilsabet",
        "Block for Brannoch · Quill's Weapon Training, 5 dice",
        "Not now · Quill",
    ]


async def test_a_block_and_help_are_offered_as_the_overflow_table_has_them(party):
    await begin(party)
    await party.gm.slash("campaign rules")
    await party.gm.choose("Remove an entry", "Pass")
    await party.gm.press("Add an entry")
    await party.gm.fill({"Name": "Block 1 damage", "What": "Bonus: blocks", "Overflow": 2})
    party.dice.script(*[1] * 7)
    await party.ana.press("Attack Kiln Warden")
    assert not live(party).button("Quill helps")
    await party.ana.press("Hit for 2, take 4")
    assert "Every 2 successes take back 1 damage." in live(party).text
    await party.gm.choose("Remove an entry", "Block")
    assert "Round 1: Ilsabet acts" in live(party).text and not live(party).button("Block for")


async def test_one_who_has_paid_for_a_hit_is_offered_a_block_and_no_help(party):
    await begin(party)
    party.dice.script(*[1] * 7)
    await party.ana.press("Attack Kiln Warden")
    await party.ana.press("Hit for 2, take 4")
    assert live(party).button("Block for Brannoch") and not live(party).button("Quill helps")


async def test_a_round_waits_for_a_helpers_bump_that_would_make_a_hit(party):
    await party.put_sheet("Brannoch", Sheet(base=0, scores={"Fire": 1, "Resistance": 1}))
    await begin(party, WARDEN, "Ilsabet")
    await party.gm.press("End turn")
    await party.bo.press("End turn")
    party.dice.script(1, 6, 6, 6, 3, 1)
    await party.ana.press("Attack Kiln Warden")
    await party.cy.press("Quill helps Brannoch")
    assert "Round 1" in live(party).text
    await party.cy.press("Bump: pass 4 to Brannoch · 1 Generic")
    assert "Brannoch hits" in live(party).text and "Round 2" in live(party).text
