"""What the rooms hang their commands and cards on, and the scenes and panels that they share."""

from bot.core import Frame, Table
from bot.games.aeralon.wards import unheld
from bot.play import GM, Act, Flow
from rules.aeralon.action import Action
from rules.aeralon.chase import Chase
from rules.aeralon.defence import Blow, layers
from rules.aeralon.duel import Duel
from rules.aeralon.dying import Dying
from rules.aeralon.encounter import Encounter
from rules.aeralon.figure import Figure
from rules.aeralon.journey import Journey
from rules.aeralon.setup import Setup
from rules.aeralon.sheet import Sheet
from rules.aeralon.task import Task


def _check(table: Table, act: Act) -> None:
    """Whatever it is, nobody does it unconscious."""
    if act.actor != GM:
        sheet, name = table.characters.sheet(act.actor, Sheet), table.sight.name(act.actor)
        npc = table.sight.is_npc(act.actor)
        Figure(sheet, table.setup(AERALON), name=name, npc=npc).need_conscious()


_FLOW = Flow(
    lambda sheet: len(layers(sheet)),
    _check,
    fallen=lambda sheet: not (sheet.hit_dice and sheet.resolve),
    stays_up=Sheet.conscious,
    lapsed=lambda table, who, sheet: len(unheld(table, who, sheet)),
)
AERALON: Frame[Sheet, Setup] = Frame("aeralon", sheet=Sheet, setup=Setup, flow=_FLOW)

ACTION = AERALON.scene("action", Action)
BLOW = AERALON.scene("blow", Blow)
DYING = AERALON.scene("dying", Dying)
ENCOUNTER = AERALON.scene("encounter", Encounter)
TASK = AERALON.scene("task", Task)
DUEL = AERALON.scene("duel", Duel)
CHASE = AERALON.scene("chase", Chase)
JOURNEY = AERALON.scene("journey", Journey)
DUEL.gm_reveals = CHASE.gm_reveals = JOURNEY.gm_reveals = True

EDITOR = AERALON.panel("editor")
