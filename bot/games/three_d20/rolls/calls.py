"""`/3d20 call`: the GM asks for a roll, and each card waits for one click."""

from bot.cards import Card, md
from bot.core import Character, Press, Sight, Table
from bot.core.sight import behind
from bot.games.three_d20.frame import D20, ROLL, sheet_of
from bot.games.three_d20.options import (
    Against,
    AsAction,
    AskedSkill,
    Dangerous,
    HowHard,
    Increases,
    Modifier,
    Opposition,
)
from bot.games.three_d20.rolls import keeping
from bot.games.three_d20.rolls.commands import (
    Resisting,
    TargetDangerous,
    opposing_side,
    resisting,
    start_roll,
)
from bot.games.three_d20.rolls.results import involves_hidden
from bot.shared.options import HiddenRolls, Note, Several, note_of
from bot.shared.party import standing
from rules.core import Refusal, listed
from rules.three_d20.outcomes import Difficulty
from rules.three_d20.roll import Roll
from rules.three_d20.sheet import find_skill
from rules.three_d20.side import Side

MOST_CALLED = 10
_RESISTED_WITH = {"Perceive": "Hide", "Search": "Hide"}
"""By someone hidden, unless the GM names another skill."""


def able_to_roll(table: Table, names: str | None, typed: str) -> tuple[list[Character], str]:
    """Those who are asked for a skill, and its name. Of a party, those who cannot are left out."""
    asked = standing(table, names)
    sheets = {character.id: sheet_of(table, character.id) for character in asked}
    skill = find_skill(typed, *sheets.values())
    able = [c for c in asked if sheets[c.id].awake and skill in sheets[c.id].skills]
    for character in (each for each in asked if names and each not in able):
        keeping.need_awake(table, character)
        raise Refusal(f"{character.name} does not have {skill}. Ask them for a similar skill.")
    if not able:
        raise Refusal(f"Nobody in the party is in a state to roll {skill}.")
    return able, skill


def _lurking(table: Table, target: str) -> list[Character]:
    """The NPC or the group that is named, if it is hidden."""
    named = standing(table, target) if target else []
    return named if all(each.hidden for each in named) else []


def _unnamed(table: Table, roller: Side, lurking: list[Character], against: str) -> Side:
    """The side of hidden NPCs, for a card that the table sees. The worst of them rolls for all."""
    skill = against or _RESISTED_WITH.get(roller.skill, "")
    sides = (resisting(table, roller, each, skill) for each in lurking)
    worst = min(sides, key=lambda side: side.bonus)
    return worst.but(character=None, unseen=[each.id for each in lurking])


def spotted(sight: Sight, roll: Roll) -> list[int]:
    """The NPCs that a roll has beaten, and that are still hidden."""
    beaten = roll.sides[-1].unseen if (outcome := roll.outcomes[0]) and outcome.succeeds else ()
    return [who for who in beaten if (npc := behind(sight).get(Character, who)) and npc.hidden]


@D20.action("spotted", gm=True)
def bring_into_view(table: Table, press: Press) -> None:
    found = spotted(table.sight, table.scenes.get(ROLL, press.subject).state)
    if not found:
        raise Refusal("Nothing that this roll found is still hidden.")
    for other in table.scenes.all(ROLL):
        if not set(found).isdisjoint(spotted(table.sight, other.state)):
            table.scenes.save(other, other.state)  # so that its card stops offering this
    shown = [table.characters.set_hidden(table.characters.get(who), False) for who in found]
    line = f"{listed(each.name for each in shown)} {'come' if shown[1:] else 'comes'} into view."
    table.mark_revealing()
    table.log(line)
    table.reply.public(Card(line))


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
    action: AsAction = False,
) -> None:
    asked, skill = able_to_roll(table, characters, skill)
    lurking = _lurking(table, target) if opposition is None else []
    if target and len(asked) > 1:
        resisters = {each.id for each in lurking or [table.characters.find(target)]}
        asked = [each for each in asked if each.id not in resisters]
    if not asked:
        raise Refusal("They cannot oppose their own roll. Name someone else.")
    if action and len(asked) > 1:
        raise Refusal(md("One creature acts at a time. Name whose Action it is in `characters`."))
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
        if lurking:
            sides.append(_unnamed(table, side, lurking, against).but(dangerous=target_dangerous))
        elif opposed:
            other = opposing_side(table, side, target, against, opposition)
            sides.append(other.but(dangerous=target_dangerous))
        roll = Roll(sides=tuple(sides), called=True, action=action, note=note_of(note))
        unseen = involves_hidden(table, roll)
        start_roll(table, roll.but(secret=hidden and not unseen), go=False)
