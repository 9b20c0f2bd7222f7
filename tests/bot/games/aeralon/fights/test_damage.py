import pytest


async def test_the_gm_changes_or_waives_damage(party):
    card = (await party.gm.slash("aeralon damage", characters="Tamsin", amount=5)).card
    assert card.pinged == [party.bo.id]
    await party.gm.press("GM…")
    await party.gm.press("Change the damage")
    await party.gm.fill({"Damage": 2})
    assert "faces 2 damage" in card.text
    await party.gm.press("GM…", on=card)
    await party.gm.press("Waive")
    assert "waived" in card.text and not card.buttons


@pytest.mark.parametrize(
    ("rule", "faces", "saying"),
    [
        ("pool", (5, 2), "Armour d6: 5 held, 2 failed, 1 die lost"),
        ("layered", (5, 2, 8, 1), "Armour d6: 5 held, 2 failed, 2 dice lost"),
    ],
)
async def test_a_house_rule_changes_the_defence(party, rule, faces, saying):
    await party.gm.slash("campaign rules")
    await party.gm.choose("Change a house rule", f"Defence: {rule}")
    await party.gm.slash("aeralon damage", characters="Tamsin", amount=2)
    party.dice.script(*faces)
    assert saying in (await party.bo.press("Defend")).text


async def test_damage_to_several_is_defended_by_each(party):
    cards = (await party.gm.slash("aeralon damage", characters="Tamsin, Osric", amount=1)).messages
    assert [card.pinged for card in cards] == [[party.bo.id], [party.cy.id]]
    party.dice.script(5)
    assert "Tamsin stops all" in (await party.bo.press("Defend", on=cards[0])).text
    assert "Defend" in cards[1].buttons
    await party.gm.slash("aeralon npc", name="Rat", count=11)
    await party.refused(party.gm.slash("aeralon damage", characters="Rat", amount=1), "10 at most")
