"""What the rooms hang their commands and cards on, and the scenes and panels that they share."""

from bot.core import Frame
from bot.play import Flow
from rules.blessed.characters.sheet import Sheet
from rules.blessed.endeavors.endeavor import Endeavor
from rules.blessed.playing.check import Call, Check, Trap
from rules.blessed.setup import Setup

BLESSED = Frame("blessed", sheet=Sheet, setup=Setup, flow=Flow(pools=["hardy_die"]))

CHECK = BLESSED.scene("check", Check)
CALL = BLESSED.scene("call", Call)
TRAP = BLESSED.scene("trap", Trap)
ENDEAVOR = BLESSED.scene("endeavor", Endeavor)

BUILDER = BLESSED.panel("builder")
POWERS = BLESSED.panel("powers")
OPENINGS = BLESSED.panel("openings")
SHOP = BLESSED.panel("shop")
