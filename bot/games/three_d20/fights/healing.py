"""`/3d20 heal` and `/3d20 stabilize`."""

from typing import Annotated

from bot.core import Character, Pick, Table, Text
from bot.games.three_d20.frame import COMBAT, D20, sheet_of
from bot.games.three_d20.options import DIFFICULTIES, Friend, Increases, Tending, Wait
from bot.games.three_d20.rolls import keeping
from bot.games.three_d20.rolls.commands import aid, start_roll
from bot.games.three_d20.story.downtime import until_tomorrow
from bot.shared.options import Acting, Hidden, Note, anyone, note_of
from rules.core import Refusal
from rules.three_d20 import health
from rules.three_d20.defeat import STABILIZING
from rules.three_d20.health import HEALING_IN_COMBAT, HEALING_THE_UNSTABLE, HEALING_TIMES
from rules.three_d20.outcomes import Difficulty
from rules.three_d20.roll import Purpose, Roll, eased
from rules.three_d20.setup import GM
from rules.three_d20.sheet import Fate, Sheet
from rules.three_d20.side import CERTAIN
from rules.three_d20.skills import MEDICINE

_TIMES = {f"{time} ({each.label})": each for time, each in HEALING_TIMES.items()}


def healing_roll(
    table: Table,
    healer: Character,
    patient: Character,
    skill: str = MEDICINE,
    difficulty: Difficulty | None = None,
) -> Roll:
    sheet = sheet_of(table, patient.id)
    if reason := health.why_no_healing(sheet):
        problem = f"{patient.name} {reason}."
        raise Refusal(problem) if sheet.doomed else until_tomorrow(table, problem)
    if not sheet.life_lost and table.sight.sheet(patient.id, Sheet):
        raise Refusal(f"{patient.name} is at full Life, so there is nothing to heal.")
    side = keeping.side_for(table, healer, skill)
    usual = Difficulty.MEDIUM
    if any(table.scenes.holding(COMBAT, each.id) for each in (healer, patient)):
        usual, side = HEALING_IN_COMBAT, side.but(decreases=("in combat",))
        if difficulty not in (None, usual):
            table.need_gm("make healing in combat anything but Very Hard")
    elif sheet.fate == Fate.UNSTABLE:
        usual = HEALING_THE_UNSTABLE
        if difficulty not in (None, usual) and not table.viewer.gm:
            raise Refusal(
                f"{patient.name} is Unstable. Stabilize them first, or heal at Very Hard."
            )
    roll = aid(Purpose.HEAL, side.but(difficulty=difficulty or usual), patient)
    return roll.but(urgent=usual != Difficulty.MEDIUM)


def _adjusted(table: Table, roll: Roll, increases: int, note: str) -> Roll:
    """Taking one's time is no claim, but for an NPC: one that is unhurt can be tended for ever."""
    roll = roll.with_side(0, roll.sides[0].but(increases=increases))
    cheap = increases >= CERTAIN or (roll.target_holder == GM and eased(roll))
    return roll.but(note=note_of(note), claimed=cheap and not table.viewer.gm)


@D20.command("heal", "Roll to heal yourself or another, once a day", public=True)
def heal(
    table: Table,
    target: Annotated[str, Text("Whom (default: yourself)", suggest=anyone)] = "",
    time: Annotated[
        Difficulty | None, Pick("How long it takes (default: 30 minutes)", _TIMES)
    ] = None,
    skill: Tending = MEDICINE,
    difficulty: Annotated[
        Difficulty | None, Pick("If the GM sets another than the time's", DIFFICULTIES)
    ] = None,
    increases: Increases = 0,
    note: Note = "",
    wait: Wait = None,
    character: Acting = None,
    hidden: Hidden = False,
) -> None:
    healer = table.characters.acting(character)
    patient = table.characters.find(target) if target else healer
    roll = healing_roll(table, healer, patient, skill, difficulty or time)
    start_roll(table, _adjusted(table, roll, increases, note), hidden=hidden, wait=wait)


def stabilizing_roll(
    table: Table, healer: Character, patient: Character, skill: str = MEDICINE
) -> Roll:
    side = keeping.side_for(table, healer, skill).but(difficulty=STABILIZING)
    return aid(Purpose.STABILIZE, side, patient)


@D20.command("stabilize", "Roll at Medium to make an Unstable creature safe", public=True)
def stabilize(
    table: Table,
    target: Friend,
    skill: Tending = MEDICINE,
    increases: Increases = 0,
    note: Note = "",
    wait: Wait = None,
    character: Acting = None,
    hidden: Hidden = False,
) -> None:
    healer, patient = table.characters.acting(character), table.characters.find(target)
    roll = stabilizing_roll(table, healer, patient, skill)
    start_roll(table, _adjusted(table, roll, increases, note), hidden=hidden, wait=wait)
