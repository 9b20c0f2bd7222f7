"""Cards that were open before the flow of play go on from their buttons, and land nothing twice.

`released.json` has what that release stored and offered, with `@name` for each ID. In each case
Hesper began with 2 Advantage, in round 1 of a combat against two Ogres with 99 Life and +0.
"""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from bot.cards.address import Address, code, token
from bot.core.ids import map_ids
from rules.three_d20.sheet import Fate
from storage import Character, Ledger, Scene
from tests.bot.games.three_d20.helpers import change, fate, headline, life, pools, reads
from tests.support.screen import nodes

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text(encoding="utf-8"))


@pytest.fixture
def upgraded(party):
    """Restores a case, and returns a way to press the buttons that its cards had."""

    async def restore(case):
        await party.gm.slash("3d20 npc", name="Ogre", life=99, count=2)
        characters = await party.read(lambda ledger: ledger.current(Character))
        ids = {f"@{each.name}": each.id for each in characters}
        ids |= {"@gm": party.gm.id, "@ana": party.ana.id, "@cy": party.cy.id}
        stored = map_ids(RELEASED[case], int, lambda text: ids.get(text, text))
        for name, fields in stored["sheets"].items():
            await change(party, name, **fields)

        def write(store):
            campaign = store.campaign_in(party.guild.id, [party.channel.id])
            ledger = Ledger(store, campaign, stored=True)
            ledger.campaign = campaign.but(setup=stored["setup"])
            for each in stored["scenes"]:
                fields = {key: value for key, value in each.items() if key != "buttons"}
                fields |= {"id": ledger.new_id(), "audience": tuple(each["audience"])}
                each["id"] = ledger.add(Scene(channel_id=party.channel.id, **fields)).id
            ledger.flush()

        await party.env.bot.database.write(write)
        await party.gm.slash("resume")

        async def press(member, label):
            scene = next(each for each in stored["scenes"] if label in each["buttons"])
            action, *args = scene["buttons"][label]
            if scene["hidden"]:
                await member.slash("resume")
            shown, address = next(
                (shown, address)
                for shown in reversed(member.sees())
                for node in nodes(shown.components)
                if (address := Address.decode(node.get("custom_id", "")))
                if address.subject == scene["id"] and address.panel == code(scene["kind"])
            )
            old = replace(address, action=code(action), args=tuple(map(token, args)))
            use = member.use(shown, {"custom_id": old.encode(), "component_type": 2})
            (answer,) = await party.together(use)
            assert not answer.refused, answer
            return answer

        return press

    return restore


async def test_an_attack_that_was_declared_has_its_spend_and_uses_one_action(party, upgraded):
    press = await upgraded("ready")
    party.dice.script(2, 3, 10, *reads(10))
    await press(party.ana, "Roll")
    party.dice.script(4)
    await party.ana.press("Roll damage")
    assert await life(party, "Ogre 1") == 99 - 7 and await pools(party) == [0, 1, 0, 0]
    assert headline(party) == "Round 1: Ogre 1's turn"


async def test_dice_that_were_seen_can_be_increased(party, upgraded):
    press = await upgraded("seen")
    party.dice.script(4)
    await press(party.ana, "Increase")
    assert await life(party, "Ogre 1") == 99 - 7 and await pools(party) == [0, 1, 0, 0]


async def test_damage_that_waited_has_the_die_that_was_bought(party, upgraded):
    press = await upgraded("damage")
    await press(party.ana, "+1 die")
    party.dice.script(1, 2, 3)
    await press(party.ana, "Roll damage")
    assert await life(party, "Ogre 1") == 99 - (6 + 3) and await pools(party) == [0, 1, 0, 0]
    assert headline(party) == "Round 1: Ogre 1's turn"


async def test_a_hit_that_waited_for_its_answer_is_not_dealt_again(party, upgraded):
    await (await upgraded("answer"))(party.gm, "Take 1 Advantage")
    assert await life(party, "Ogre 1") == 99 - 7 and await pools(party) == [1, 2, 0, 0]
    assert headline(party) == "Round 1: Ogre 1's turn"


async def test_a_strike_back_that_waited_is_counted_once(party, upgraded):
    press = await upgraded("strike")
    party.dice.script(6)
    await press(party.gm, "Roll damage")
    assert [await life(party, name) for name in ("Hesper", "Ogre 1")] == [32 - 4, 99 - 7]
    combat = (await party.read(lambda ledger: ledger.current(Scene)))[0].state
    assert [each["attacks"] for each in combat["fighters"]] == [1, 0, 0, 1, 0]


async def test_a_healing_roll_that_left_a_choice_does_not_heal_again(party, upgraded):
    await (await upgraded("healed"))(party.cy, "Take 1 Advantage")
    assert await life(party, "Hesper") == 12 + 12 and await pools(party) == [0, 2, 0, 1]


async def test_what_a_hidden_card_had_earned_arrives_on_reveal(party, upgraded):
    press = await upgraded("withheld")
    party.dice.script(4)
    card = (await press(party.ana, "Roll damage")).card
    assert await life(party, "Ogre 1") == 99 - 7 and await pools(party) == [0, 2, 0, 0]
    await party.ana.press("Reveal", on=card)
    assert await pools(party) == [0, 3, 0, 0]
    await party.refused(party.ana.slash("3d20 attack", target="Ogre 1"), "Action")


async def test_a_group_roll_goes_into_another_round(party, upgraded):
    await (await upgraded("group"))(party.gm, "GM takes 2 Advantage")
    await party.gm.press("Another round")
    party.dice.script(*reads(20))
    await party.ana.press("Join and roll")
    assert party.ana.card("13 earlier + 23 = 36") and await pools(party) == [2, 1, 0, 0]


async def test_the_gm_still_chooses_a_fate(party, upgraded):
    await (await upgraded("defeat"))(party.gm, "Unstable")
    assert await fate(party, "Ogre 1") == Fate.UNSTABLE


@pytest.mark.parametrize("case", RELEASED)
async def test_all_of_it_is_settled_by_the_end_of_the_session(party, upgraded, case):
    await upgraded(case)
    party.dice.seed(1)
    await party.gm.slash("campaign session")
    (combat,) = await party.read(lambda ledger: ledger.current(Scene))
    assert combat.state["stage"] == "choosing"
