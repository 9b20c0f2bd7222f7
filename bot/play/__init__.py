"""The flow of play: turns, waiting, hiding, amending and NPCs, once for all games.

A game says what its scenes ask (`decisions`), how its results land, and what its turns allow
(`kinds`). docs/architecture.md has the laws that the flow then keeps.
"""

from bot.play import actions, routine
from bot.play.acts import amend, amendable, call_off, make
from bot.play.asking import before_landing
from bot.play.cards import runs
from bot.play.customs import Asking, Standing, answers_for, by_policy, unattended
from bot.play.deadlines import end_fight, pass_deadlines, settle_scene
from bot.play.decisions import GM, Act, Cost, Decision, Until, Weight
from bot.play.frame import PLAY, SCREEN
from bot.play.gate import admit
from bot.play.kinds import Acts, Fights, Flow, Waits, scenes_of
from bot.play.requests import allowed
from bot.play.story import hold_within, narrate
from bot.play.turns import TakingTurns, Turns
from bot.play.unseen import apart, hand_to, let_in, unhide

__all__ = [
    "GM",
    "PLAY",
    "SCREEN",
    "Act",
    "Acts",
    "Asking",
    "Cost",
    "Decision",
    "Fights",
    "Flow",
    "Standing",
    "TakingTurns",
    "Turns",
    "Until",
    "Waits",
    "Weight",
    "actions",
    "admit",
    "allowed",
    "amend",
    "amendable",
    "answers_for",
    "apart",
    "before_landing",
    "by_policy",
    "call_off",
    "end_fight",
    "hand_to",
    "hold_within",
    "let_in",
    "make",
    "narrate",
    "pass_deadlines",
    "routine",
    "runs",
    "scenes_of",
    "settle_scene",
    "unattended",
    "unhide",
]
