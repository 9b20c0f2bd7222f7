"""Forms that show a sheet: what they write, keep and say."""

from rules.blessed.characters.sheet import Sheet
from tests.bot.games.blessed.helpers import fields, house_rule
from tests.rules.blessed.bench import sheet


async def edit(member, name, label):
    await member.slash("sheet", character=name)
    card = (await member.press("Edit")).card
    return await (member.press(label) if card.button(label) else member.choose("As the GM", label))


async def test_a_form_takes_back_nothing_that_changed_while_it_was_open(party):
    await party.put_sheet("Marisol", sheet("Excessive", items=["Accordion", "Hat"]))
    for member in (party.gm, party.ana):
        await edit(member, "Marisol", "Items and appearance")
    elsewhere = party.ana.at(party.channel)
    await elsewhere.slash("blessed use")
    await elsewhere.choose("Use…", "Excessive")
    await elsewhere.fill({"The item": "Hat", "What comes": "Rain"})
    await party.refused(party.ana.fill({"Items": "Hat\nRope"}), "changed while your form was open")
    await party.gm.fill({"Age": "31"})
    now = await party.sheet("Marisol", Sheet)
    assert (now.items, now.age) == (("Accordion",), "31")
    assert "Marisol's sheet: new age." in (await party.bo.slash("log")).text


async def test_answers_to_prompts_do_not_wipe_a_backstory_that_came_meanwhile(party):
    await party.put_sheet("Marisol", sheet(draft=True))
    for member in (party.ana, party.gm):
        await edit(member, "Marisol", "Backstory")
    await party.gm.fill({"Whom": "Her gran"})
    await party.refused(party.ana.fill({"Whom": "Her aunt"}), "changed while your form was open")


async def test_a_reworded_aptitude_keeps_its_power_its_uses_and_its_claim(party):
    await party.put_sheet(
        "Marisol", sheet({"name": "Favored", "used_this_session": 1}, blessings=[3, 3])
    )
    party.dice.script(3, 2)
    card = (await party.ana.slash("blessed check", stat="Head", aptitude="Sailing")).card
    await edit(party.gm, "Marisol", "Reword Aptitudes")
    await party.gm.fill({"Aptitudes": "Seafaring\nCards"})
    assert party.bo.card("Sailing is now Seafaring")
    await party.ana.press("Spark…", on=card)
    await party.ana.fill({})
    assert "1 boon" in card.text and "aid (Seafaring)" in card.text and "Sailing" not in card.text
    assert (await party.sheet("Marisol", Sheet)).specializations[0].used_this_session == 1
    await party.gm.press("GM…", on=card)
    await party.gm.press("Strike Marisol's Seafaring")
    assert not card.button("Claim Seafaring")
    await edit(party.gm, "Marisol", "Reword Aptitudes")
    await party.gm.fill({"Aptitudes": "Cards"})
    assert party.bo.card("Aptitudes removed: Seafaring (with Favored)")


async def test_adding_a_gain_never_replaces_one(party):
    await party.put_sheet("Marisol", sheet(gains=[{"name": "Reeds", "effect": "Calms dogs"}]))
    await edit(party.gm, "Marisol", "Add a Gain")
    await party.refused(party.gm.fill({"The exceptional": "reeds"}), "is there already")
    await edit(party.gm, "Marisol", "Change Reeds")
    await party.gm.fill({"The exceptional": "Silver reeds"})
    assert "Silver reeds: Calms dogs" in (await party.ana.slash("sheet")).text


async def test_a_new_ethic_says_what_it_loses(party):
    await party.put_sheet("Marisol", sheet(upgraded_ethic="Greed & Vanity", banked=4))
    await edit(party.gm, "Marisol", "Lifestyle and Ethic")
    await party.gm.fill({"Upgraded": "Pride"})
    assert party.bo.card("Pride & Prudence; 4 banked boons or busts lost.")


async def test_the_creation_form_says_what_is_raised_and_remembers_the_choices(table):
    await table.start("blessed")
    form = (await table.ana.slash("blessed create")).form
    assert fields(form)["Lifestyle"]["options"][1]["description"] == (
        "Raises Hand and Hurt with Vice; Heart and Home with Fate; Head and Hurry with Cunning"
    )
    made = await table.ana.fill(
        {"Name": "Nell", "Highest": "Head", "Lifestyle": "Eager", "Ethic": "Fate"}
    )
    assert "Together they raise Heart and Home" in made.text
    await table.ana.press("Stat, Lifestyle and Ethic")
    await table.ana.fill({"Ethic": "Cunning"})
    assert (await table.sheet("Nell", Sheet)).stats == {"Head": 8, "Hurry": 6}
    assert "The GM awards them" in (await table.ana.slash("sheet")).text


async def test_a_house_rule_gives_a_new_character_blessings(table):
    await table.start("blessed")
    await house_rule(table, "A new character's Blessings: Three")
    await table.ana.slash("blessed create")
    await table.ana.fill({"Name": "Nell", "Highest": "Head", "Lifestyle": "Eager", "Ethic": "Fate"})
    assert (await table.sheet("Nell", Sheet)).blessings == (2, 2, 4)
