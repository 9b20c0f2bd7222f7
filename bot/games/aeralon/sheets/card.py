"""The character sheet."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from bot.cards import Block, Card, Listing, dotted, md, small
from bot.core import Sight
from bot.games.aeralon.fights import healing
from bot.games.aeralon.figures import peeked
from bot.games.aeralon.frame import AERALON, EDITOR, ENCOUNTER
from bot.games.aeralon.lines import LAYERS, ability_words
from bot.games.aeralon.rolls.card import barred, use_menu
from bot.games.aeralon.sheets.glance import state_word
from bot.games.aeralon.story import downtime
from bot.shared.sheet import has_controls, readable, title_lines
from rules.aeralon import defence, resolve
from rules.aeralon.abilities import FULL_RESOLVE, Ability
from rules.aeralon.action import possible
from rules.aeralon.defence import Layer
from rules.aeralon.figure import Figure
from rules.aeralon.sheet import ARMOUR_DICE, RESTS_A_DAY, Condition, Sheet
from rules.aeralon.tiers import Tier
from rules.core import count


def _pips(left: int, most: int) -> str:
    """A mark for each die, in fives. Lost dice are hollow."""
    marks = "◆" * left + "◇" * (most - left)
    return " ".join(marks[start : start + 5] for start in range(0, len(marks), 5))


def _layer(layer: Layer, sides: int, left: int, most: int) -> str:
    return md("{} **{}d{}** {}", LAYERS[layer], left, sides, _pips(left, most))


def _wards(layer: Layer, dice: tuple[int, ...]) -> Iterator[str]:
    for sides, run in groupby(dice):
        number = len(list(run))
        yield _layer(layer, sides, number, number)


def _layer_lines(sheet: Sheet) -> Iterator[str]:
    yield small(f"HIT DICE, outermost first · {count(defence.capacity(sheet), 'defence roll')}")
    yield from _wards(Layer.SPELL_ARMOUR, sheet.spell_armour)
    if sheet.shield:
        yield _layer(Layer.SHIELD, 12, 1 - sheet.shield_lost, 1)
    if sheet.armour:
        yield _layer(
            Layer.ARMOUR, sheet.armour.die, ARMOUR_DICE - sheet.armour_dice_lost, ARMOUR_DICE
        )
    yield from _wards(Layer.TEMPORARY, sheet.temporary_hit_dice)
    yield _layer(Layer.BODY, sheet.hit_die, sheet.hit_dice, sheet.max_hit_dice)


def _resolve_lines(sheet: Sheet) -> Iterator[str]:
    marks = "●" * sheet.resolve + "○" * (FULL_RESOLVE - sheet.resolve)
    yield md("Resolve **{}** {} {}", sheet.resolve, marks, resolve.STAGES[sheet.resolve])
    fewer = resolve.defence_penalty(sheet)
    penalties = (
        not resolve.may_attempt_expert(sheet) and "No Expert+ actions",
        resolve.surcharge(sheet, Tier.ADVANCED.threshold) and "Advanced+ needs 1 more success",
        fewer and f"{count(fewer, 'defence roll')} fewer, down to 1",
    )
    yield small(dotted(*filter(None, penalties))) if sheet.resolve else ""


def ability_lines(abilities: Iterable[Ability]) -> list[str]:
    return [md("**{}**: {}", each.name, ability_words(each)) for each in abilities]


def _details(sheet: Sheet) -> Iterator[str]:
    virtue = f" ({sheet.virtue.label})" if sheet.virtue else ""
    yield md("Affinity Dice **{}**/{}{}", sheet.affinity_dice, sheet.level, virtue)
    yield md(
        "Composure **{}d{}** at the start of a duel", sheet.composure_dice, sheet.composure_die
    )
    gained = f"{sheet.affinity_gained_today}/{sheet.proficiency} Affinity Dice gained"
    yield small(f"Today: {sheet.rests_today}/{RESTS_A_DAY} Rests · {gained}")
    lists = {
        "ABILITIES": ability_lines(each for each in sheet.abilities if not each.item),
        "ITEMS": ability_lines(each for each in sheet.abilities if each.item),
        "WAY": [sheet.way],
        "PATHS": [sheet.paths],
    }
    for title, lines in lists.items():
        yield from [small(title), *lines] if any(lines) else []


def _controls(sight: Sight, figure: Figure) -> Iterator[Block]:
    sheet = figure.sheet
    yield small(barred(figure))
    yield use_menu("Use…", figure, possible(figure))
    if (
        figure.conscious
        and sheet.rests_today < RESTS_A_DAY
        and not sight.is_in(ENCOUNTER, figure.id)
    ):
        yield downtime.rest_from_sheet.button("Rest")
    if sheet.concentrating_on:
        yield healing.let_go.button("Stop concentrating")
    yield EDITOR.button("Edit")
    if sheet.condition == Condition.COLLAPSED and sight.viewer.gm:
        yield healing.wake.button("GM: wake")


@AERALON.sheet_panel.draws
def sheet_card(sight: Sight, character_id: int) -> Card:
    character, sheet = readable(sight, character_id, Sheet)
    figure = peeked(sight, character_id)
    states = (
        state_word(figure).capitalize(),
        sheet.stabilized and "Stabilized",
        sheet.concentrating_on and f"Concentrating on {sheet.concentrating_on}",
    )
    return Card(
        title_lines(character, sheet.concept),
        dotted(
            f"Level {sheet.level} {sheet.character_class.label}",
            md("Proficiency **{}**", sheet.proficiency),
            count(sheet.actions, "action") if sheet.actions != 2 else "",
        ),
        dotted(*(md("**{}**", state) for state in states if state)),
        _layer_lines(sheet),
        _resolve_lines(sheet),
        Listing(list(_details(sheet))),
        _controls(sight, figure) if has_controls(sight, character) else None,
    )
