from rules.aeralon.abilities import Ability
from tests.bot.games.aeralon.helpers import (
    ability,
    change,
    edit,
    end_turns,
    fight,
    live,
    roll,
    sheet,
)


async def test_changing_one_number_leaves_the_rest_and_says_what_changed(party):
    answer = await party.cy.slash("aeralon ability", name="bind wounds", uses=4)
    assert answer.text == "Osric: changed Bind Wounds (uses 3 → 4)."
    expected = Ability(name="Bind Wounds", healing="minor", domain="medicine", uses=4)
    assert await ability(party, "Osric", "Bind Wounds") == expected
    answer = await party.cy.slash("aeralon ability", name="Bind Wounds", uses=0, healing="None")
    assert "(healing Minor → none, uses 4 → unlimited)" in answer.text


async def test_an_edit_that_cannot_be_meant_is_refused(party):
    for options, why in (
        ({"name": "Bind Wound", "uses": 4}, "Did you mean Bind Wounds?"),
        ({"name": "Bind", "uses": 4}, "Did you mean Bind Wounds?"),
        ({"name": "Iron Ladel", "rename": "Pan", "damage": 2}, "Did you mean Iron Ladle?"),
        ({"name": "Spoon", "rename": "Pan"}, "There is no ability called “Spoon”."),
        ({"name": "Tonic", "template": "Potion", "uses": 0}, "at least 1"),
        ({"name": "Bind Wounds", "uses": 3}, "nothing was changed"),
        ({"name": "Bind Wounds", "template": "Ward"}, "is there already"),
        ({"name": "Bind Wounds", "rename": "kind word"}, "is there already"),
        ({"name": "Bind Wounds", "rename": "Dash"}, "Everyone can Dash"),
        ({"name": "Lore", "bonus": 1}, "one domain"),
        ({"name": "Axe", "damage": 1, "character": "Hedda"}, "or a GM can act for Hedda"),
    ):
        await party.refused(party.cy.slash("aeralon ability", **options), why)


async def test_a_template_is_a_beginning_by_command_and_in_the_editor(party):
    await party.ana.slash("aeralon ability", name="Maul", template="Heavy weapon", damage=3)
    assert await ability(party, "Hedda", "Maul") == Ability(name="Maul", required=2, damage=3)
    await edit(party.ana)
    await party.ana.choose("Add from a template", "Ward")
    await party.ana.fill({"Name": "Bulwark", "Their size": "d10"})
    expected = Ability(name="Bulwark", tier="advanced", spell_armour=2, spell_armour_die=10, uses=2)
    assert await ability(party, "Hedda", "Bulwark") == expected


async def test_adding_never_overwrites_and_the_refused_form_comes_back(party):
    await edit(party.ana)
    await party.ana.press("Add a weapon")
    refusal = await party.refused(
        party.ana.fill({"Name": "war pick", "Base": 7}), "is there already"
    )
    await party.ana.press(refusal.card.buttons[0], on=refusal.card)
    await party.ana.fill({"Name": "Great Pick"})
    assert (await ability(party, "Hedda", "Great Pick")).damage == 7


async def test_every_part_of_an_ability_is_edited_on_its_card(party):
    await edit(party.ana)
    await party.ana.choose("Change an ability", "Riposte")
    for form, answers in {
        "Name, roll": {
            "Name": "Whirl",
            "Tier": "Basic",
            "Successes": 3,
            "Uses": 2,
            "What": "Recover",
        },
        "Harm": {"Base": 2, "Damage to": 1, "Most": 4, "Also": ["Its damage", "It forces"]},
        "Healing": {"Healing": "Major", "Resolve": 2, "Spell": 1, "Their": "d6"},
        "Bonus": {"Domain": "Craft", "Bonus": 2, "Also": ["It takes"]},
    }.items():
        await party.ana.press(form)
        answer = await party.ana.fill(answers)
    assert answer.card.private and answer.card.text.startswith(
        "Hedda's Whirl\nBasic (2+), needs 3 · 2 damage past armour · 1 damage to Resolve"
        " · major healing · Restore 2 · 1d6 spell armour · forces a check · up to 4 targets"
        " · +2d6 in Craft · concentration · 2/2 per Recover\n"
    )
    await party.ana.press("Remove it")
    assert len((await sheet(party, "Hedda")).abilities) == 3


async def test_an_abilitys_form_takes_back_nothing_that_changed_while_it_was_open(party):
    await edit(party.ana)
    await party.ana.choose("Change an ability", "War Pick")
    await party.ana.press("Harm")
    await party.gm.slash("aeralon ability", character="Hedda", name="War Pick", damage=5)
    await party.ana.fill({"Most targets": 2})
    pick = await ability(party, "Hedda", "War Pick")
    assert (pick.damage, pick.targets) == (5, 2)


async def test_a_form_that_waits_for_a_gm_is_written_once_it_is_allowed(party):
    await change(party, "Hedda", hit_dice=3)
    await edit(party.ana)
    await party.ana.choose("Change an ability", "War Pick")
    await party.ana.press("Harm")
    await party.ana.fill({"Base damage": 9})
    assert party.gm.card("Hedda asks to change War Pick (damage 2 → 9)")
    assert (await ability(party, "Hedda", "War Pick")).damage == 2
    await party.gm.press("Allow it")
    assert (await ability(party, "Hedda", "War Pick")).damage == 9


async def test_a_renamed_ability_keeps_its_spent_uses_its_buttons_and_its_declaration(party):
    await fight(party, "Quarry Troll")
    await end_turns(party.ana)
    before = live(party.bo).frozen()
    await party.bo.slash("aeralon ability", name="Pinning Shot", rename="Nail")
    await party.bo.choose("Another attack", "Pinning Shot at Quarry Troll", on=before)
    await party.bo.slash("aeralon ability", name="Nail", rename="Spike")
    assert "Tamsin's Spike misses" in (await roll(party, party.bo, 1, 1)).text
    await party.bo.slash("aeralon ability", name="Spike", rename="Pinning Shot")
    assert (await ability(party, "Tamsin", "Pinning Shot")).uses_left == 1


async def test_a_declared_attack_follows_its_ability_and_goes_with_it(party):
    card = (await party.bo.slash("aeralon attack", target="Osric")).card
    await party.gm.slash("aeralon ability", character="Tamsin", name="Horn Bow", required=3)
    assert "3 successes needed" in card.text
    await edit(party.gm, character="Tamsin")
    await party.gm.choose("Remove an ability", "Horn Bow")
    assert "Cancelled" in card.text


async def test_one_entry_arms_a_whole_group_of_npcs_unseen(party):
    await party.gm.slash("aeralon npc", name="Bandit", count=3)
    before = party.everything_shown_to(party.ana)
    answer = await party.gm.slash("aeralon ability", character="Bandit", name="Axe", damage=2)
    assert "Bandit 1, Bandit 2 and Bandit 3: wrote in Axe" in answer.text
    assert "in place of Weapon" in answer.text
    await edit(party.gm, character="Bandit 2")
    await party.gm.choose("Change an ability", "Axe")
    await party.gm.press("Name, roll")
    await party.gm.fill({"Name": "Hatchet", "Uses": 2})
    await party.gm.press("Copy to the other 2")
    for n in (1, 2, 3):
        (own,) = (await sheet(party, f"Bandit {n}")).abilities
        assert (own.name, own.damage, own.uses) == ("Hatchet", 2, 2)
    assert party.everything_shown_to(party.ana) == before


async def test_an_attack_that_names_no_weapon_spends_no_use(party):
    bomb, knife = Ability(name="Bomb", damage=5, uses=1), Ability(name="Knife", damage=1)
    await change(party, "Hedda", abilities=[bomb, knife])
    assert "Hedda's Knife" in (await party.ana.slash("aeralon attack", target="Osric")).text


async def test_an_ability_that_is_given_damage_later_replaces_the_plain_weapon(party):
    await change(party, "Hedda", abilities=[Ability(name="Weapon", damage=1)])
    await party.ana.slash("aeralon ability", name="Heirloom")
    answer = await party.ana.slash("aeralon ability", name="Heirloom", damage=2)
    assert answer.text == "Hedda: changed Heirloom (damage 0 → 2), in place of Weapon."


async def test_an_edit_between_the_rolls_of_a_task_or_a_duel_waits_for_a_gm(party):
    await party.gm.slash("aeralon call", required=9, domain="Lore", characters="Hedda, Tamsin")
    await roll(party, party.ana, 3, 3)
    answer = await party.bo.slash("aeralon ability", name="Genius", domain="Lore", bonus=6)
    assert "Tamsin asks to write in Genius" in answer.text
    await party.gm.slash("aeralon npc", name="Clerk")
    await party.gm.slash("aeralon duel", character="Osric", target="Clerk")
    await party.cy.press("Assert")
    await roll(party, party.cy, 2, 2, 2)
    await edit(party.cy)
    await party.cy.press("Armour and class")
    assert "asks to change to d10" in (await party.cy.fill({"Composure": "Masterful"})).text
    assert (await sheet(party, "Osric")).composure_die == 6
