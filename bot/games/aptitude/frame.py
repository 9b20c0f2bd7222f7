"""What the rooms hang their commands and cards on, and the scenes and panels that they share."""

from bot.core import Character, Frame, Sight, Table
from bot.play import Act, Flow, narrate
from bot.shared.party import announce_each
from rules.aptitude.call import Call
from rules.aptitude.combat import Combat
from rules.aptitude.downtime import Downtime, Improvement
from rules.aptitude.health import AtZero
from rules.aptitude.pool import Attempt, fitted, take_aim
from rules.aptitude.questionnaire import Questionnaire
from rules.aptitude.reactions import Opening
from rules.aptitude.roll import Roll
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import Sheet, Stance
from rules.core import Refusal


def check_able(table: Table, act: Act) -> None:
    """Whoever lies low takes no part in a combat, and neither attacks nor is attacked."""
    if not isinstance(act.detail, Attempt):
        return
    aim, low = act.detail.aim, sheet_of(table, act.actor).stance == Stance.LAY_LOW
    if low and (aim or (act.takes_time and table.scenes.holding(COMBAT, act.actor))):
        raise Refusal(f"{table.sight.name(act.actor)} is lying low, and out of the fight.")
    if aim:
        take_aim(aim.target, sheet_of(table, aim.target))


def _fallen(sheet: Sheet) -> bool:
    return sheet.stance == Stance.LAY_LOW


_FLOW = Flow(lambda sheet: sheet.health, check_able, fallen=_fallen)
AA = Frame("aa", sheet=Sheet, setup=Setup, flow=_FLOW)

ROLL = AA.scene("roll", Roll)
CALL = AA.scene("call", Call)
COMBAT = AA.scene("combat", Combat)
OPENING = AA.scene("opening", Opening)
AT_ZERO = AA.scene("zero", AtZero)
DOWNTIME = AA.scene("downtime", Downtime)
IMPROVEMENT = AA.scene("improvement", Improvement)
QUESTIONNAIRE = AA.scene("questionnaire", Questionnaire)

BUILDER = AA.panel("builder")
EQUIPMENT = AA.panel("equipment")
MORE = ROLL.panel("more")
HELP = ROLL.panel("help", once=True)


def sheet_of(table: Table, character_id: int) -> Sheet:
    return table.characters.sheet(character_id, Sheet)


def is_away(table: Table, character_id: int) -> bool:
    """Hidden, or lying low: nobody waits for them."""
    return table.characters.get(character_id).hidden or _fallen(sheet_of(table, character_id))


def as_played(sight: Sight, character_id: int) -> Sheet:
    """Any sheet, fitted to the campaign's Affinities. It is to be read, and never saved."""
    return fitted(sight.peek(character_id, Sheet), sight.setup(AA))


def sees_aptitude(sight: Sight, character_id: int) -> bool:
    """A hidden roll moves Aptitude, uses and passed successes, so those would tell of it."""
    character = sight.character(character_id)
    return bool(character and sight.viewer.controls(character)) or sight.setup(AA).open_aptitude


def tell(table: Table, *lines: tuple[Character, str]) -> None:
    """Say what became of some sheets: to the table or, of NPCs', to the GM."""
    if open_lines := [line for character, line in lines if not character.npc]:
        about = next(character for character, _ in lines if not character.npc)
        narrate(table, "\n".join(open_lines), about.id)
    announce_each(table, [each for each in lines if each[0].npc])
