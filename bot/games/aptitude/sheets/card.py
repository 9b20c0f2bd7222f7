"""The character sheet."""

from collections.abc import Iterator

from bot.cards import Card, Listing, Markup, bold, dotted, join, md, small
from bot.core import Press, Sight, Table
from bot.games.aptitude.fights.damage import stance_buttons
from bot.games.aptitude.frame import AA, BUILDER, EQUIPMENT, sees_aptitude, sheet_of
from bot.games.aptitude.options import roll_choices, rollable
from bot.games.aptitude.rolls.commands import start_roll
from bot.games.aptitude.sheets.glance import glance
from bot.shared.sheet import has_controls, readable, title_lines
from rules.aptitude.affinities import RANKS, Group, rank
from rules.aptitude.pool import Attempt, fitted
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import Sheet
from rules.aptitude.shorthand import item_line, specialty_line
from rules.core import count

_TRAINED = list(RANKS)[1]


def _score(sheet: Sheet, name: str) -> Markup:
    score = sheet.score(name)
    shown = md("{}\u00a0**{}**", name, score)
    return md("{}\u00a0({})", shown, rank(score)) if score >= _TRAINED else shown


def sheet_lines(sheet: Sheet, setup: Setup, *, whole: bool = True) -> Iterator[str]:
    """The numbers, as both the sheet and the builder show them.

    Unless it is `whole`, it lacks those that would tell of a hidden roll.
    """
    for group in (group for group in Group if setup.group(group)):
        yield small(group.upper())
        yield dotted(*(_score(sheet, name) for name in setup.group(group)))
    pools = [pool for pool in (None, *setup.names) if pool is None or sheet.aptitude(pool)]
    yield small("APTITUDE")
    held = (md("{}\u00a0**{}**", pool or "Generic", sheet.aptitude(pool)) for pool in pools)
    yield dotted(*held) if whole else "Seen only by their player and the GMs"
    items = fitted(sheet, setup).equipment
    lists = {
        "SPECIALTIES": [specialty_line(each) for each in sheet.specialties],
        "EQUIPMENT": [item_line(item, counted=whole) for item in items],
        "CONSEQUENCES": list(sheet.consequences),
    }
    for title, lines in lists.items():
        yield from [small(title), *lines] if lines else []


@AA.action("sheet_roll")
def roll_from_sheet(table: Table, press: Press) -> None:
    character = table.characters.controlled(press.subject)
    affinity = press.pick.tagged(rollable(sheet_of(table, character.id), table.setup(AA)))
    start_roll(table, character, Attempt(affinity=affinity))


@AA.sheet_panel.draws
def sheet_card(sight: Sight, character_id: int) -> Card:
    character, sheet = readable(sight, character_id, Sheet)
    setup, whole = sight.setup(AA), sees_aptitude(sight, character_id)
    waiting = (
        sheet.help and f"{count(sheet.help, 'success', 'successes')} for the next roll",
        sheet.guard and f"{sheet.guard} damage blocked in advance",
    )
    controls = [
        roll_from_sheet.menu("Roll…", roll_choices(sheet, setup)),
        stance_buttons(character_id, sheet.stance) if sheet.health <= 0 else None,
        EQUIPMENT.button("Equipment"),
        BUILDER.button("Edit"),
    ]
    return Card(
        title_lines(character, sheet.concept, draft=sheet.draft),
        dotted(bold(glance(sheet)), f"defends with {fitted(sheet, setup).defence}"),
        join(" · ", filter(None, waiting)) if whole else None,
        Listing(list(sheet_lines(sheet, setup, whole=whole))),
        controls if has_controls(sight, character) else None,
    )
