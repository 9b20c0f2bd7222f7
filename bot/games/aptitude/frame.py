"""What the rooms hang their commands and cards on, and the scenes and panels that they share."""

from bot.core import Frame, Table
from rules.aptitude.call import Call
from rules.aptitude.combat import Combat
from rules.aptitude.downtime import Downtime, Improvement
from rules.aptitude.health import AtZero
from rules.aptitude.questionnaire import Questionnaire
from rules.aptitude.roll import Roll
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import Sheet

AA = Frame("aa", sheet=Sheet, setup=Setup)

ROLL = AA.scene("roll", Roll)
CALL = AA.scene("call", Call)
COMBAT = AA.scene("combat", Combat)
AT_ZERO = AA.scene("zero", AtZero)
DOWNTIME = AA.scene("downtime", Downtime)
IMPROVEMENT = AA.scene("improvement", Improvement)
QUESTIONNAIRE = AA.scene("questionnaire", Questionnaire)

BUILDER = AA.panel("builder")
EQUIPMENT = AA.panel("equipment")


def sheet_of(table: Table, character_id: int) -> Sheet:
    return table.characters.sheet(character_id, Sheet)
