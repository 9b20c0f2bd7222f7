"""What in a file is a GM's to allow, in each game. Sheets are edited as their JSON is."""

from copy import deepcopy

import pytest

from bot.games import PACKAGES
from bot.transfer.vetting import vetted
from rules.core import Refusal
from storage import Character
from tests.bot.play.test_laws import enrolled
from tests.support.sandbox import GM, PLAYERS, Seeded, World

NEW, DRAFT, IN_PLAY, FIGHTING = "new", "draft", "in play", "fighting"
ENTRY = "abilities.families.0.entries.0"
POTION = {"name": "Tonic", "uses": 3, "per": "never", "healing": "major"}
SALVE = {"name": "Salve", "uses": 3}


def edited(sheet, edits):
    """Each edit is by its path. A last step of `+` adds to a list, and of `-` removes from it."""
    sheet = deepcopy(sheet)
    for path, value in edits.items():
        *steps, last = (int(step) if step.isdigit() else step for step in path.split("."))
        node = sheet
        for step in steps:
            node = node[step]
        if last in ("+", "-"):
            (node.append if last == "+" else node.pop)(value)
        else:
            node[last] = value
    return sheet


def vet(key, state, edits, stored=None):
    """Of the first ready-made character, with `stored` already on their sheet."""
    world = World(*enrolled(key), Seeded(1), fight=state == FIGHTING)
    sheet = edited(world.game.ready_made[0].sheet.dump(), stored or {})
    sheet |= {"draft": True} if state == DRAFT else {}
    sheet, who = world.game.sheet.load(sheet), world.characters[0].id
    world.box.move(GM, lambda table: table.characters.save(who, sheet))
    over = None if state == NEW else world.box.ledger.get(Character, who)
    file = edited(over.sheet if over else sheet.dump(), edits)
    return world.box.move(PLAYERS[0], lambda table: vetted(table, file, over))


@pytest.mark.parametrize(
    ("key", "state", "edits", "stored"),
    [
        ("aa", NEW, {"scores.Fire": 9, "equipment.+": SALVE, "damage": 3}, {}),
        ("aa", IN_PLAY, {"scores.Fortune": 1, "aptitudes.Air": 0}, {}),
        ("aa", DRAFT, {"scores.Fire": 9, "generic": 6, "draft": False}, {}),
        ("aa", FIGHTING, {"concept": "Old", "equipment.0.name": "Pole", "equipment.-": 1}, {}),
        (
            "aa",
            IN_PLAY,
            {"equipment.2.uses": 1, "equipment.0.in_use": False},
            {"equipment.+": SALVE},
        ),
        ("aa", IN_PLAY, {"concept": "Old"}, {"scores.Fire": 20, "generic": 99}),
        ("blessed", NEW, {"notes": "Owes Bo", "items.+": "Rope", "blessings": [3]}, {}),
        (
            "blessed",
            NEW,
            {"blessings": [], "stats": {"Heart": "d6", "Hurry": 6, "Head": 6}, "aptitudes.-": 0},
            {},
        ),
        ("blessed", NEW, {"stats": {"Heart": "d8"}, "backstory": "Born at sea."}, {}),
        ("blessed", DRAFT, {"lifestyle": "Eager", "stats": {"Hurt": 8, "Hand": 6}}, {}),
        ("blessed", FIGHTING, {"age": "40", "items.-": 0}, {}),
        ("leaf", NEW, {f"{ENTRY}.life_point": True, "armour": "plate", "damage": 2}, {}),
        ("leaf", DRAFT, {f"{ENTRY}.name": "Juggling", f"{ENTRY}.life_point": True}, {}),
        ("leaf", IN_PLAY, {"notes": "Owes Bo", "armour": "plate", "equipment.+": "Hat"}, {}),
        ("aeralon", NEW, {"level": 9, "abilities.+": {"name": "Axe", "damage": 3}}, {}),
        ("aeralon", IN_PLAY, {"armour": "light", "abilities.0.damage": 3, "way": "Stone"}, {}),
        ("aeralon", FIGHTING, {"abilities.0.name": "Pick", "concept": "Old"}, {"resolve": 3}),
        ("3d20", NEW, {"max_life": 10, "life_lost": 3}, {}),
        ("3d20", DRAFT, {"max_life": 10, "recovery": 12}, {}),
        ("3d20", FIGHTING, {"concept": "Old", "weapons.0.name": "Edge"}, {}),
    ],
)
def test_what_a_player_could_do_by_hand_needs_nobody(key, state, edits, stored):
    assert vet(key, state, edits, stored).concerns == []


@pytest.mark.parametrize(
    ("key", "state", "edits", "stored", "told"),
    [
        ("aa", NEW, {"scores.Fire": 20}, {}, "Scores at Mastery: Fire 20."),
        ("aa", NEW, {"base": 20}, {}, "Scores at Mastery: every other Affinity 20."),
        ("aa", NEW, {"generic": 99}, {}, "More than 12 Aptitude in all."),
        ("aa", NEW, {"damage": 90}, {}, "Damage: 90, where a new character has 0"),
        (
            "aa",
            NEW,
            {"extra_health": 9},
            {},
            "Extra Maximum Health: 9, where a new character has 0",
        ),
        ("aa", NEW, {"guard": 9}, {}, "Damage blocked: 9, where a new character has 0"),
        ("aa", IN_PLAY, {"scores.Fortune": 5}, {}, "Fortune: 1 → 5"),
        ("aa", IN_PLAY, {"draft": True}, {}, "Draft: no → yes"),
        ("aa", IN_PLAY, {"equipment.+": SALVE}, {}, "Equipment: gains Salve (uses 3)"),
        (
            "aa",
            IN_PLAY,
            {"equipment.2.uses": None},
            {"equipment.+": SALVE},
            "Equipment, Salve, uses: 3 → none",
        ),
        (
            "aa",
            IN_PLAY,
            {"consequences": []},
            {"consequences": ["Limp"]},
            "Consequences: loses Limp",
        ),
        ("aa", FIGHTING, {"damage": 0}, {"damage": 5}, "Damage: 5 → 0"),
        ("aa", DRAFT, {"scores.Fame": 5}, {"by_gm": True}, "Fame: 2 → 5"),
        (
            "blessed",
            NEW,
            {"stats.Heart": 10},
            {"blessings": []},
            "Stat Die, Heart: 10, where a new character has 8",
        ),
        ("blessed", NEW, {"blessings": [6, 6]}, {}, "Blessings: has 6 and 6"),
        ("blessed", NEW, {"aptitudes.+": {"name": "All"}}, {"blessings": []}, "Aptitudes: has All"),
        ("blessed", IN_PLAY, {"upgrades.d10": 2}, {}, "Session Shop upgrades, d10: 0 → 2"),
        (
            "blessed",
            IN_PLAY,
            {"conditions": []},
            {"conditions": [{"name": "Cursed"}]},
            "Conditions: loses Cursed",
        ),
        ("blessed", IN_PLAY, {"backstory": "Rich. " * 9}, {}, "Backstory: rewritten"),
        ("leaf", NEW, {"base_life": 99}, {}, "Base Life Points: 99, where a new character has 10"),
        ("leaf", DRAFT, {"traits.bonuses_due": 2}, {}, "Traits, bonuses due: 0 → 2"),
        ("leaf", IN_PLAY, {"damage": 0}, {"damage": 4}, "Damage: 4 → 0"),
        ("aeralon", NEW, {"actions": 6}, {}, "Actions a turn: 6, where a new character has 2"),
        (
            "aeralon",
            NEW,
            {"abilities.+": POTION},
            {},
            "Abilities: has Tonic (healing major, uses 3, per never)",
        ),
        ("aeralon", IN_PLAY, {"level": 4}, {}, "Level: 3 → 4"),
        (
            "aeralon",
            IN_PLAY,
            {"abilities.1.used": 0},
            {"abilities.1.used": 1},
            "Abilities, Overhead Blow, used: 1 → 0",
        ),
        (
            "aeralon",
            IN_PLAY,
            {"abilities.-": 1},
            {"abilities.1.used": 1},
            "Abilities: loses Overhead Blow (tier expert, required 2, damage 4, uses 1, used 1)",
        ),
        ("aeralon", FIGHTING, {"abilities.0.damage": 9}, {}, "Abilities, War Pick, damage: 2 → 9"),
        ("3d20", NEW, {"potions": [9]}, {}, "It carries 1 potion, which only a GM can give."),
        ("3d20", IN_PLAY, {"life_lost": 0}, {"life_lost": 5}, "Life lost: 5 → 0"),
        (
            "3d20",
            IN_PLAY,
            {"rested_today": False},
            {"rested_today": True},
            "Rested today: yes → no",
        ),
        ("3d20", FIGHTING, {"max_life": 11}, {"max_life": 10}, "Maximum Life: 10 → 11"),
    ],
)
def test_the_rest_is_told_plainly(key, state, edits, stored, told):
    assert vet(key, state, edits, stored).concerns == [told]


def test_points_that_were_kept_back_raise_the_maximum_and_heal_nothing():
    file = vet("3d20", IN_PLAY, {"max_life": 12}, {"max_life": 10})
    assert (file.concerns, file.sheet.life, file.sheet.max_life) == ([], 10, 12)


def test_a_thing_that_is_renamed_in_a_file_keeps_its_id():
    item = vet("aa", IN_PLAY, {"equipment.0.name": "Pole"}).sheet.equipment[0]
    assert (item.name, item.id) == ("Pole", "Boat hook")


def test_a_file_cannot_refer_to_other_characters():
    assert vet("aa", NEW, {"helped_by": {str(10**17): 2}}).sheet.helped_by == {}


def test_a_full_circle_of_marks_is_refused():
    entries = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (2, 0)]
    with pytest.raises(Refusal, match="five marks at most"):
        vet("leaf", NEW, {f"traits.families.{f}.entries.{e}.marked": True for f, e in entries})


@pytest.mark.parametrize("key", PACKAGES)
def test_ready_made_characters_go_straight_in(key):
    world = World(*enrolled(key), Seeded(1), fight=False)
    for made in world.game.ready_made:
        data = made.sheet.dump()
        assert world.box.move(PLAYERS[0], lambda t, d=data: vetted(t, d, None)).concerns == []


@pytest.mark.parametrize("key", PACKAGES)
def test_no_file_that_needs_nobody_makes_a_fighter_richer(key):
    game, ways = enrolled(key)
    world, judged = World(game, ways, Seeded(1)), 0
    who, setup = world.characters[0], world.box.sight().setup(game)
    before, over = world.sheet(who.id), world.box.ledger.get(Character, who.id)
    for dial in (each for each in game.dials(before, setup) if each.value < each.high):
        try:
            after = dial.set(dial.value + 1)
        except Refusal:
            continue
        file = world.box.move(who.owner_id, lambda t, a=after: vetted(t, a.dump(), over))
        assert file.concerns, dial.name
        judged += 1
    assert judged > 10


@pytest.mark.parametrize("also", [{}, {"concentrating_on": "Pick"}])
def test_concentration_follows_an_ability_to_its_new_name(also):
    edits = {"abilities.0.name": "Pick", **also}
    file = vet("aeralon", FIGHTING, edits, {"concentrating_on": "War Pick"})
    assert (file.sheet.concentrating_on, file.concerns) == ("Pick", [])
