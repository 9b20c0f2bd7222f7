"""`/campaign rules`: the settings that a game leaves to the table."""

from collections.abc import Iterator
from typing import Any

from bot.cards import Card, Choice, heading, md, tag
from bot.commands.campaign import CAMPAIGN
from bot.commands.directing import foes_line, foes_menu
from bot.core import Game, HouseRule, Press, Sight, Table
from bot.core.catalog import game_of

RULES = CAMPAIGN.panel("rules")


def _settings(game: Game[Any, Any]) -> Iterator[tuple[HouseRule, str]]:
    return ((rule, label) for rule in game.house_rules for label in rule.choices)


def _key(setting: tuple[HouseRule, str]) -> str:
    return f"{setting[0].field} {setting[1]}"


@CAMPAIGN.command("rules", "See the house rules; a GM can change them", reads=True)
def rules(table: Table) -> None:
    table.reply.private(RULES)


@RULES.draws
def rules_card(sight: Sight, _subject: int) -> Card:
    setup = sight.setup(game_of(sight))
    lines, others = [], []
    for rule, label in _settings(game_of(sight)):
        if rule.choices[label] == getattr(setup, rule.field):
            lines.append(md("**{}:** {}", rule.name, label))
        else:
            others.append(Choice(f"{rule.name}: {label}", tag(_key((rule, label)))))
    more = Card(game_of(sight).more_rules(sight)).parts
    return Card(
        heading("House rules"),
        lines,
        set_rule.menu("Change a house rule", others) if sight.viewer.gm else None,
        more,
        foes_line(sight),
        foes_menu(sight) if sight.viewer.gm else None,
    )


@CAMPAIGN.action("rule", gm=True)
def set_rule(table: Table, press: Press) -> None:
    game = game_of(table.sight)
    rule, label = press.pick.tagged(_settings(game), _key)
    table.save_setup(table.setup(game).but(**{rule.field: rule.choices[label]}))
    table.announce(f"House rule. {rule.name}: {label}.")
