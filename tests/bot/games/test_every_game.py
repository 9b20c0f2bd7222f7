import re

import grimp

from bot.games import PACKAGES
from bot.reference import reference
from tests.support.process import ROOT
from tests.support.screen import nodes


def test_the_command_reference_is_current():
    assert (ROOT / "docs/commands.md").read_text(encoding="utf-8") == reference(), "run make docs"


def test_only_its_own_commands_import_a_games_rules():
    graph = grimp.build_graph("bot", "rules", cache_dir=None)
    for package in PACKAGES.values():
        users = graph.find_downstream_modules(f"rules.{package}", as_package=True)
        assert users and all(user.startswith(f"bot.games.{package}") for user in users)


async def test_commands_fit_discords_limits(table):
    tree = table.env.bot.tree
    for command in tree.get_commands():
        words = (
            n.get(k, "")
            for n in nodes(command.to_dict(tree))
            for k in ("name", "description", "value")
        )
        assert sum(len(str(word)) for word in words) <= 8000
        assert all(len(node.get("options") or ()) <= 25 for node in nodes(command.to_dict(tree)))


async def test_help_links_to_commands_that_exist(table, game):
    await table.start(game.key)
    for card in (
        (await table.ana.slash("help")).card.frozen(),
        (await table.ana.press("Commands")).card,
    ):
        assert "`/" not in card.markdown and len(re.findall(r"</[\w ]+:\d+>", card.markdown)) >= 4
    page = (ROOT / "docs/games" / f"{PACKAGES[game.key]}.md").read_text(encoding="utf-8")
    for written in re.findall(r"`/([\w ]+)", page):
        assert written == game.key or any(written.startswith(name) for name in table.commands)


async def test_help_explains_terms(table, game):
    name, explanation = next(iter(game.terms.items()))
    assert name in await table.ana.suggest("help", "term", name[:4].lower())
    exact, near = [await table.ana.slash("help", term=t) for t in (name.upper(), name + "x")]
    assert explanation in exact.text and "a guess" not in exact.text
    assert explanation in near.text and "This is a guess" in near.text
    assert (await table.ana.slash("help", term="xqzzy")).refused


async def test_each_ready_made_sheet_opens_and_any_number_on_it_can_be_set(table, game):
    await table.start(game.key)
    for made in game.ready_made:
        assert made.name in (await table.ana.slash("character pick", name=made.name)).text
    for made in game.opponents:
        assert made.name in (await table.gm.slash("character opponent", name=made.name)).text
        await table.refused(table.ana.slash("sheet", character=made.name), "GMs' eyes only")
    made = game.ready_made[0]
    dial = next(iter(game.dials(made.sheet, game.setup())))
    before = (await table.ana.slash("sheet", character=made.name)).text
    to = dial.value - 1 if dial.value > dial.low else dial.value + 1
    await table.gm.slash("character set", character=made.name, what=dial.name, to=to)
    assert (await table.ana.slash("sheet", character=made.name)).text != before
