"""Whatever autocomplete offers is accepted: as label or as value, alone or in a list."""

import re

import pytest

from bot.core.feature import Command
from bot.core.options import Suggestion, Text
from bot.core.signature import options_of
from bot.core.suggesting import offers
from rules.core import find_many

UNKNOWN = re.compile(r"There is no .* called|could be .* Type more")
LEAST = {3: "Zed", 4: 1, 5: False}
FILE = 11


def suggesting(table):
    """Each command's options that have suggestions, and whether they take a list."""
    catalog = table.env.bot.pipeline.catalog
    for command in (each for feature in catalog.features for each in feature.commands):
        for name, each in options_of(command, catalog).items() if type(command) is Command else ():
            if isinstance(each.option, Text) and each.option.suggest:
                yield command.name, name, each.option.many


async def test_every_option_takes_its_own_suggestions(table, game):
    hero, foe = game.ready_made[0].name, game.opponents[0].name
    gm = table.gm
    await table.start(game.key, game.ready_made[1].name)
    await gm.slash("character pick", name=hero)
    await gm.slash("character opponent", name=foe)
    await gm.slash("character rename", character=foe, name="Grim, the Tall")
    await gm.slash("character opponent", name=foe, hidden=True)
    table.dice.seed(1)

    async def offered(command, option, typed, filled):
        return await gm.actor.autocomplete(table.channel, command, option, typed, **filled)

    start, tried = await table.last_move(), 0
    for command, option, many in suggesting(table):
        if any(other["type"] == FILE for other in table.commands[command]):
            continue
        filled = {}
        for other in (o for o in table.commands[command] if o.get("required")):
            named = other.get("autocomplete") and await offered(command, other["name"], "", filled)
            choices = named or other.get("choices")
            least = other.get("min_value") if other["type"] == 4 else LEAST[other["type"]]
            filled[other["name"]] = choices[0]["value"] if choices else least
        filled.pop(option, None)
        choices = await offered(command, option, "", filled)
        picks = [choice["name"] for choice in (*choices[:1], *choices[1:][-1:])]
        if many:
            assert all(choice["name"] == choice["value"] for choice in choices)
            picks = [
                c["name"] for p in picks for c in await offered(command, option, f"{p}, ", filled)
            ]
            picks = [*picks[:2], *picks[2:][-1:]]
        for pick in picks:
            answer = await gm.slash(command, **filled, **{option: pick})
            assert not UNKNOWN.search(answer.text), (command, option, pick, answer.text)
            tried += 1
            while await table.last_move() != start:
                await gm.slash("undo")
    assert tried > 40


async def test_a_label_whose_figure_has_changed_since_is_still_taken(table, game):
    hero = game.ready_made[0]
    await table.start(game.key, hero.name)
    filled = {"character": hero.name}
    first, *_ = await table.gm.actor.autocomplete(
        table.channel, "character set", "what", "", **filled
    )
    for to in (2, 1):
        answer = await table.gm.slash("character set", **filled, what=first["name"], to=to)
        assert f"{first['value']} from" in answer.text and answer.text.startswith("The GM set")


AMONG = [Suggestion("Climbing", "Climbing (Ability)"), Suggestion("Rope, long"), Suggestion("Rope")]


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ("Climbing (Ability), Rope", "Climbing, Rope"),
        ("Climbing, Rope, l", "Climbing, Rope, long"),
        ("Rope, long, cl", "Rope, long, Climbing"),
    ],
)
def test_the_last_of_a_list_is_completed(typed, first):
    assert offers(Text("", many=True), typed, AMONG)[0] == Suggestion(first, first)


def test_a_name_with_a_comma_is_found_anywhere_in_a_list():
    names = ["Rope", "Rope, long", "Longbow"]
    assert find_many("rope,LONG , rope, longb", names, "tool") == ["Rope, long", "Rope", "Longbow"]
