"""`/3d20 call`: the GM asks for a roll, and each card waits for one click."""

from bot.cards import md
from bot.core import Character, Table
from bot.games.three_d20.frame import D20, sheet_of
from bot.games.three_d20.options import (
    Against,
    AskedSkill,
    Dangerous,
    HowHard,
    Increases,
    Modifier,
    Opposition,
)
from bot.games.three_d20.rolls import keeping
from bot.games.three_d20.rolls.commands import Resisting, TargetDangerous, opposing_side, start_roll
from bot.games.three_d20.rolls.results import involves_hidden
from bot.shared.options import HiddenRolls, Note, Several, note_of
from bot.shared.party import several
from rules.core import Refusal
from rules.three_d20.outcomes import Difficulty
from rules.three_d20.roll import Roll
from rules.three_d20.sheet import find_skill

MOST_CALLED = 10


def able_to_roll(table: Table, names: str | None, typed: str) -> tuple[list[Character], str]:
    """Those who are asked for a skill, and its name. Of a party, those who cannot are left out."""
    asked = several(table, names)
    sheets = {character.id: sheet_of(table, character.id) for character in asked}
    skill = find_skill(typed, *sheets.values())
    able = [c for c in asked if sheets[c.id].awake and skill in sheets[c.id].skills]
    for character in (each for each in asked if names and each not in able):
        keeping.need_awake(table, character)
        raise Refusal(f"{character.name} does not have {skill}. Ask them for a similar skill.")
    if not able:
        raise Refusal(f"Nobody in the party is in a state to roll {skill}.")
    return able, skill


@D20.command("call", "Call for a roll, which players answer with one click", gm=True, public=True)
def call(
    table: Table,
    skill: AskedSkill,
    difficulty: HowHard = Difficulty.MEDIUM,
    characters: Several = None,
    bonus: Modifier = 0,
    increases: Increases = 0,
    dangerous: Dangerous = False,
    target: Resisting = "",
    against: Against = "",
    opposition: Opposition = None,
    target_dangerous: TargetDangerous = False,
    note: Note = "",
    hidden: HiddenRolls = False,
) -> None:
    asked, skill = able_to_roll(table, characters, skill)
    if target and len(asked) > 1:
        asked = [each for each in asked if each.id != table.characters.find(target).id]
    if len(asked) > MOST_CALLED:
        template = (
            "A call posts a card each, for {} at most. Name fewer, or use `/3d20 cooperative`."
        )
        raise Refusal(md(template, MOST_CALLED))
    opposed = bool(target or against or target_dangerous) or opposition is not None
    for character in asked:
        side = keeping.side_for(table, character, skill)
        sides = [
            side.but(
                difficulty=difficulty, modifier=bonus, increases=increases, dangerous=dangerous
            )
        ]
        if opposed:
            other = opposing_side(table, side, target, against, opposition)
            sides.append(other.but(dangerous=target_dangerous))
        roll = Roll(sides=tuple(sides), called=True, note=note_of(note))
        unseen = involves_hidden(table, roll)
        start_roll(table, roll.but(secret=hidden and not unseen), go=False)
