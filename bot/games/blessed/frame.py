"""What the rooms hang their commands and cards on, and the scenes and panels that they share."""

from bot.core import Frame
from bot.play import Flow, Standing
from rules.blessed.characters.sheet import Sheet
from rules.blessed.characters.stats import SIZES
from rules.blessed.endeavors.endeavor import Endeavor
from rules.blessed.playing.check import Call, Check, Trap
from rules.blessed.setup import Setup

HOLD_GROUND = Standing(
    "blessed-hold-ground",
    "Only I give up my ground",
    "A friend's Combo moves me down only step by step, as I choose",
)
_FLOW = Flow(
    pools={"hardy_die": (SIZES[0], SIZES[-1])},
    standing=[HOLD_GROUND],
    fallen=lambda sheet: sheet.defeated,
)

BLESSED = Frame("blessed", sheet=Sheet, setup=Setup, flow=_FLOW)

CHECK = BLESSED.scene("check", Check)
CALL = BLESSED.scene("call", Call)
TRAP = BLESSED.scene("trap", Trap)
ENDEAVOR = BLESSED.scene("endeavor", Endeavor)

CHECK_TOOLS = CHECK.panel("gm", gm=True, once=True)
BUILDER = BLESSED.panel("builder")
POWERS = BLESSED.panel("powers")
OPENINGS = BLESSED.panel("openings")
SHOP = BLESSED.panel("shop")
