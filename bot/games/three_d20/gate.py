"""What the flow of play checks of every act, and the standing answers that it offers."""

from enum import Enum, auto

from bot.cards import md
from bot.core import Table
from bot.play import GM, Act, Cost, Flow, Standing
from rules.core import Refusal
from rules.three_d20.attack import Attack
from rules.three_d20.defeat import why_not_act
from rules.three_d20.group import Group
from rules.three_d20.health import why_no_healing
from rules.three_d20.roll import Purpose, Roll
from rules.three_d20.sheet import Fate, Sheet

STRIKE_BACK = Standing(
    "3d20-strike-back", "Always strike back", "With the best weapon, if in reach"
)
HOLD_BACK = Standing("3d20-hold-back", "Never strike back", "Take the Advantage instead")
WITH_DIE = Standing(
    "3d20-with-die", "Strike back while I have my die", "After that, take the Advantage"
)
TAKE_BOON = Standing("3d20-boon", "Take Advantage on a Very Good", "And never something extra")
NO_WOUNDS = Standing("3d20-no-wounds", "As GM, skip NPCs' wounds", "No private line after each hit")


class Claims(Enum):
    """An act's `detail`, where it begins a turn and leaves its Action for later."""

    TURN = auto()


def need_able(table: Table, who: int) -> None:
    if reason := why_not_act(table.characters.sheet(who, Sheet)):
        raise Refusal(f"{table.sight.name(who)} {reason}.")


def _check_aided(table: Table, purpose: Purpose, who: int) -> None:
    sheet, name = table.characters.sheet(who, Sheet), table.sight.name(who)
    if purpose == Purpose.HELP:
        need_able(table, who)
    elif purpose == Purpose.HEAL and (reason := why_no_healing(sheet)):
        raise Refusal(f"{name} {reason}.")
    elif purpose == Purpose.STABILIZE and sheet.fate != Fate.UNSTABLE:
        raise Refusal(md("{} is not Unstable. To restore Life, use `/3d20 heal`.", name))


def check(table: Table, act: Act) -> None:
    """A rest, which is the one `USE`, does the unconscious good as well."""
    if act.actor != GM and act.cost is not Cost.USE and not isinstance(act.detail, Group):
        need_able(table, act.actor)
    for target in act.targets:
        if isinstance(act.detail, Roll):
            _check_aided(table, act.detail.purpose, target)
        elif isinstance(act.detail, Attack) and table.characters.sheet(target, Sheet).doomed:
            raise Refusal(f"{table.sight.name(target)} is past harming. Pick another target.")


FLOW = Flow(
    health=lambda sheet: sheet.life,
    check=check,
    pools=("gm_advantage", "player_advantage"),
    standing=(STRIKE_BACK, HOLD_BACK, WITH_DIE, TAKE_BOON, NO_WOUNDS),
    fallen=lambda sheet: not sheet.awake,
)
