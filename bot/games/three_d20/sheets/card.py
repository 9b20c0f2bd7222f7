"""The character sheet."""

from collections.abc import Iterator

from bot.cards import Card, Listing, Markup, bold, dotted, md, small, tag
from bot.core import Press, Sight, Table
from bot.games.three_d20.fights.damage import fate_buttons, ruling_buttons
from bot.games.three_d20.frame import BUILDER, D20, sheet_of
from bot.games.three_d20.options import skill_choices, weapon_line
from bot.games.three_d20.rolls.commands import start_roll
from bot.games.three_d20.rolls.keeping import side_for
from bot.games.three_d20.sheets.glance import glance
from bot.shared.sheet import has_controls, readable, title_lines
from rules.core import count, signed
from rules.three_d20.attributes import Speed, Wealth
from rules.three_d20.building import past_limits, points_left
from rules.three_d20.roll import Roll
from rules.three_d20.sheet import Sheet
from rules.three_d20.skills import GENERAL, UNTRAINED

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


@D20.sheet_panel.draws
def sheet_card(sight: Sight, character_id: int) -> Card:
    character, sheet = readable(sight, character_id, Sheet)
    left = 0 if character.npc else points_left(sheet)
    advantage = sight.setup(D20).advantage(character.owner_id)
    untrained = {tag(name) for name in GENERAL if name not in sheet.general}
    skills = skill_choices(sheet) if sheet.awake else []
    controls = [
        roll_from_sheet.menu("Roll…", (c for c in skills if c.value not in untrained)),
        roll_from_sheet.menu("Roll untrained…", (c for c in skills if c.value in untrained)),
        fate_buttons(character_id) if sheet.undecided else None,
        ruling_buttons(character_id, sheet.fate) if sheet.fate and sight.viewer.gm else None,
        BUILDER.button(f"Spend {count(left, 'point')}" if left > 0 else "Edit"),
    ]
    return Card(
        title_lines(character, sheet.concept, draft=sheet.draft),
        Listing(list(sheet_lines(sheet))),
        small(
            dotted(
                f"{'GM ' * character.npc}Advantage {advantage}",
                "has rested today" * sheet.rested_today,
                "healed by a roll today" * sheet.healed_today,
            )
        ),
        None if character.npc else [small(f"⚠️ {line}") for line in past_limits(sheet)],
        controls if has_controls(sight, character) else None,
    )
