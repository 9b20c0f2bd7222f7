"""Making, editing and showing sheets."""

from bot.cards.pictures import Label, legible
from bot.games.leaf import GAME
from bot.games.leaf.sheets.picture import circles_picture
from rules.leaf.circles import Circle, Which, rewrite
from rules.leaf.gear import Armour, RangedWeapon
from rules.leaf.ready_made import CHARACTERS, OPPONENTS
from rules.leaf.setup import Setup
from rules.leaf.sheet import Sheet
from tests.rules.leaf.plays import play
from tests.support.screen import nodes

ABILITIES = {
    "Main": "Sailor: Rigging, Swimming, Cutlass",
    "Sec": "Trader: Sums, Bluff",
    "Minor": "Music",
}
TRAITS = {"Main": "Daring: Rash, Proud, Hardy", "Sec": "Friendly: Warm, Chatty", "Minor": "Pious"}


def fullest():
    def circle(letter):
        names = [f"{'*_' * 19}{letter}{n}" for n in range(9)]
        lines = ["{0}: {1}, {2}, {3}", "{4}: {5}, {6}", "{7}: {8}"]
        made = rewrite(Circle(), [line.format(*names) for line in lines])
        return made.with_each(lambda entry: entry.but(bonus=True, life_point=True))

    return Sheet(
        description="*" * 200,
        background="_" * 1000,
        notes="|\n" * 500,
        abilities=circle("a"),
        traits=circle("t"),
        equipment=[f"{'~' * 38}{n:02}" for n in range(20)],
        weapon="`" * 40,
        base_life=999,
    )


async def test_a_character_in_two_forms(table):
    ana = table.ana
    await table.start("leaf")
    await ana.slash("leaf create")
    short = ana.fill({"Name": "Maro", **ABILITIES, "Sec": "Trader: Sums"})
    assert "Rigging" in (await table.refused(short, "needs 2 entries")).text
    await ana.slash("leaf create")
    await ana.fill({"Name": "Maro", "Description": "A deckhand", **ABILITIES})
    await table.refused(ana.slash("leaf action", obstacle="Mast"), "needs both circles")
    await ana.press("Next: Traits")
    await ana.fill({**TRAITS, "Background": "Born at sea.", "Equipment": "Spyglass, Twine"})
    await ana.choose("Entries that give", "Hardy")
    await ana.press("Equipment")
    await ana.fill({"Weapon": "Cutlass", "Ranged": "Short bow", "Armour": "Leather"})
    await ana.press("Done")
    assert table.bo.card("plays Maro")
    sheet = await table.sheet("Maro", Sheet)
    assert (sheet.life, sheet.draft, sheet.equipment) == (11, False, ("Spyglass", "Twine"))
    assert (sheet.ranged_weapon, sheet.armour) == (RangedWeapon.SHORT_BOW, Armour.LEATHER)
    card = (await table.bo.slash("sheet", character="Maro")).card
    assert "Daring: ① Rash ② Proud ③ Hardy ♡" in card.text and "Born at sea." in card.text
    assert card.files and not card.buttons


async def test_in_play_only_a_gm_changes_the_circles(party):
    await party.ana.slash("sheet")
    builder = (await party.ana.press("Edit")).card
    assert builder.buttons == ["Equipment", "Story and notes", "Back"] and not builder.menus
    await party.ana.press("Story")
    await party.ana.fill({"Notes": "Owes Oswin a goat"})
    assert (await party.sheet("Wren", Sheet)).notes == "Owes Oswin a goat"

    await party.gm.slash("sheet", character="Wren")
    await party.gm.press("Edit")
    await party.gm.press("Traits")
    await party.gm.fill({"Minor": "Kind: Generous"})
    assert "Generous" in party.bo.card("Wren: Traits now").text
    assert (await party.sheet("Wren", Sheet)).life == 11


async def test_adversaries_and_obstacles_take_one_command_and_can_be_edited(party):
    gm = party.gm
    made = await gm.slash("leaf npc", name="Smith", abilities="Hammer, Bellows", armour="Plate")
    assert made.private and "Life 5/5" in made.text and "plate armour" in made.text
    await gm.press("Edit")
    await gm.press("Traits")
    assert "① Gruff" in (await gm.fill({"Main": "Gruff"})).text
    await gm.slash("leaf obstacle", name="Anvil", qualities="Heavy")
    await gm.press("Edit")
    await gm.press("Qualities")
    assert "Obstacle with 2 Qualities" in (await gm.fill({"Up to 3": "Heavy, Hot"})).text
    await party.refused(gm.slash("leaf npc", name="x", traits="a,b,c,d,e,f,g"), "room for 6")


def test_the_picture_shows_marks_and_bonuses_and_only_letters_that_it_can_draw():
    traits = rewrite(Circle(), ["龍: 慎重, Zoë, Храбрый", "B: 🐉, D", "E"])
    traits = traits.with_entry(traits.entries[0].but(marked=True, bonus=True))
    picture = circles_picture(CHARACTERS["Wren"].with_circle(Which.TRAITS, traits))
    labels = [shape.text for shape in picture.shapes if isinstance(shape, Label)]
    assert all(legible(label, "") == label for label in labels)
    assert {"1  (named below)", "2  Zoe", "1  Climbing", "x2", "1/6", "0/6"} <= set(labels)


def test_every_dial_holds_at_its_bounds():
    for sheet in (CHARACTERS["Wren"], OPPONENTS["Rusted Gate"], fullest()):
        for dial in GAME.dials(sheet, Setup()):
            for value in (dial.low, dial.high):
                after = {each.name: each.value for each in GAME.dials(dial.set(value), Setup())}
                assert after[dial.name] == value


async def test_a_sheet_with_every_field_at_its_limit(party):
    ana, bo, gm, sheet = party.ana, party.bo, party.gm, fullest()
    for name in ("Wren", "Oswin"):
        await party.put_sheet(name, sheet)
    assert "Page 1 of" in (await ana.slash("sheet")).text
    await ana.press("Edit")
    await ana.press("Equipment")
    assert not (await ana.fill({})).refused and await party.sheet("Wren", Sheet) == sheet

    await ana.slash("sheet")
    await ana.press("Start an Action")
    await ana.fill({"What is": "Cliff", "More that applies": [sheet.equipment[-1]]})
    assert "Tally 1: " in ana.card("Wren against Cliff").text

    card = (await ana.slash("leaf challenge", target="Oswin", note="@everyone " * 20)).card
    for member, name in ((ana, "Wren"), (bo, "Oswin")):
        for prompt in (f"{name}: claim what applies", f"{name}: more to claim"):
            await member.choose(prompt, *card.menus[prompt], on=card)
    assert "Tally 44" in card.text
    await gm.press("GM…", on=card)
    await gm.press("Play for a side")
    await play(ana, bo, "AM", "AM", "AM", on="Tally 44")
    assert len(ana.card("earns a mark").menus["Mark…"]) == 12


async def test_the_commands_fit_discords_limit(table):
    (root,) = (
        c.to_dict(table.env.bot.tree) for c in table.env.bot.tree.get_commands() if c.name == "leaf"
    )
    words = (node.get(key, "") for node in nodes(root) for key in ("name", "description", "value"))
    assert len(root["options"]) <= 25 and sum(len(str(word)) for word in words) <= 8000
