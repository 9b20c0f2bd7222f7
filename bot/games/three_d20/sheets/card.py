"""The character sheet."""

from collections.abc import Iterator

from bot.cards import Block, Card, Listing, Markup, bold, dotted, md, small
from bot.cards.paging import MENU_SIZE
from bot.core import Press, Sight, Table
from bot.games.three_d20.fights import potions
from bot.games.three_d20.fights.damage import fate_buttons, ruling_buttons
from bot.games.three_d20.frame import BUILDER, D20, pool_seen, sheet_of
from bot.games.three_d20.options import best_first, skill_choices, weapon_line
from bot.games.three_d20.rolls.commands import start_roll
from bot.games.three_d20.rolls.keeping import side_for
from bot.games.three_d20.sheets.glance import glance
from bot.shared.sheet import has_controls, readable, title_lines
from rules.core import count, signed
from rules.three_d20.attributes import Speed, Wealth
from rules.three_d20.building import past_limits, points_left
from rules.three_d20.potions import carried
from rules.three_d20.roll import Roll
from rules.three_d20.sheet import Sheet
from rules.three_d20.skills import GENERAL, MENTAL, PHYSICAL, UNTRAINED

AFFORDS = {
    Wealth.NONE: "can buy nothing",
    Wealth.WRETCHED: "a meal and a bed",
    Wealth.SQUALID: "everyday gear",
    Wealth.MODEST: "uncommon gear, a pack animal, a labourer",
    Wealth.COMFORTABLE: "a boat, a wagon, an expert",
    Wealth.LUXURIOUS: "a hired sword, a small building",
}


def speeds_line(sheet: Sheet) -> str:
    speeds = (
        f"{way.title()}\u00a0{speed.feet(sheet.size)}\u00a0ft ({speed.label})"
        for way, speed in sheet.speeds.by_name.items()
        if speed != Speed.NONE
    )
    return ", ".join(speeds) or "Cannot move"


def _general(sheet: Sheet) -> Iterator[Markup]:
    """A line for each bonus, which is far shorter than one for each skill."""
    for bonus in sorted(set(sheet.general.values()), reverse=True):
        names = [name for name, each in sheet.general.items() if each == bonus]
        yield md("**{}** {}", signed(bonus), ", ".join(names))
    if len(sheet.general) < len(GENERAL):
        yield md("**{}** {}", signed(UNTRAINED), "all the others" if sheet.general else "in all")


def sheet_lines(sheet: Sheet) -> Iterator[str]:
    """The numbers, as both the sheet and the builder show them."""
    defensive = " (1 from Defensive)" * (sheet.total_block > sheet.block)
    yield dotted(
        bold(glance(sheet)), f"Recovery {sheet.recovery}", f"Block {sheet.total_block}{defensive}"
    )
    yield f"{sheet.size.label} size ({sheet.size.scale} ft) · {speeds_line(sheet)}"
    yield f"Wealth: {sheet.wealth.label} ({AFFORDS[sheet.wealth]})"
    if sheet.potions:
        held = (f"{number} of {strength} Life" for strength, number in carried(sheet).items())
        yield f"Potions: {', '.join(held)}"
    sections = {
        "WEAPONS": [
            md("**{}** {} ({})", signed(w.bonus), w.name, weapon_line(w)) for w in sheet.weapons
        ],
        "GENERAL SKILLS": list(_general(sheet)),
        "SPECIALIZED SKILLS": [md("**{}** {}", signed(s.bonus), s.name) for s in sheet.specialized],
    }
    for title, lines in sections.items():
        yield from [small(title), *lines] if lines else []


@D20.action("sheet_roll")
def roll_from_sheet(table: Table, press: Press) -> None:
    """The card waits, because it has yet to be given a Difficulty."""
    character = table.characters.controlled(press.subject)
    skill = press.pick.tagged(sheet_of(table, character.id).skills)
    start_roll(table, Roll(sides=(side_for(table, character, skill),), unset=True), go=False)


def _roll_menus(sheet: Sheet) -> Iterator[Block]:
    """Trained and untrained, or by kind where that spares the sheet a second page."""
    lines = dict(zip(best_first(sheet), skill_choices(sheet), strict=True))
    untrained = [name for name in lines if name in GENERAL and name not in sheet.general]
    menus = {"Roll…": [n for n in lines if n not in untrained], "Roll untrained…": untrained}
    for prompt, names in menus.items():
        parts = {
            f"{prompt[:-1]}: physical…": [name for name in names if name in PHYSICAL],
            f"{prompt[:-1]}: mental…": [name for name in names if name in MENTAL],
            f"{prompt[:-1]}: specialized…": [name for name in names if name not in GENERAL],
        }
        split = len(names) > MENU_SIZE >= max(map(len, parts.values()))
        for title, part in parts.items() if split else [(prompt, names)]:
            yield roll_from_sheet.menu(title, (lines[name] for name in part))


@D20.sheet_panel.draws
def sheet_card(sight: Sight, character_id: int) -> Card:
    character, sheet = readable(sight, character_id, Sheet)
    left = 0 if character.npc else points_left(sheet)
    advantage = pool_seen(sight, character.owner_id)
    controls = [
        _roll_menus(sheet) if sheet.awake else None,
        potions.use.menu("Potion…", potions.choices(sight, character_id)),
        fate_buttons(character_id) if sheet.undecided else None,
        ruling_buttons(character_id, sheet.fate) if sheet.fate and sight.viewer.gm else None,
        BUILDER.button(f"Spend {count(left, 'point')}" if left > 0 else "Edit"),
    ]
    return Card(
        title_lines(
            character, sheet.concept, draft=sheet.draft and sight.viewer.controls(character)
        ),
        Listing(list(sheet_lines(sheet))),
        small(
            dotted(
                "" if advantage is None else f"{'GM ' * character.npc}Advantage {advantage}",
                "has rested today" * sheet.rested_today,
                "healed by a roll today" * sheet.healed_today,
            )
        ),
        None if character.npc else [small(f"⚠️ {line}") for line in past_limits(sheet)],
        controls if has_controls(sight, character) else None,
    )
