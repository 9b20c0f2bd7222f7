"""Sparking and Helping a position roll, from one button that the players share."""

from collections.abc import Iterator

from bot.core import Press, Table
from bot.games.blessed.fights.combat import act_in_turn, need_under_way
from bot.games.blessed.frame import BLESSED
from bot.games.blessed.staging import carry_out, glimpse
from bot.play import Decision, Weight
from rules.blessed.endeavors import raising, rounds
from rules.blessed.moves import Move
from rules.blessed.stage import Stage
from rules.core import Refusal

_CANNOT = (
    "You can neither Spark nor Help a position roll just now. A Spark takes your own unused roll,"
    " another Stat of its size, and two equal Blessings. Help takes one Blessing, is once for each"
    " ally who has yet to act, and comes before you act or after you Pass. The Blessings of this"
    " round's position rolls pay for neither."
)


def _moves(stage: Stage) -> dict[int, list[Move]]:
    """Those of each player who has any."""
    cast = () if rounds.decided(stage) else stage.endeavor.cast
    own = {who: list(raising.moves(stage, who)) for who in cast if not stage.npc(who)}
    return {who: moves for who, moves in own.items() if moves}


@BLESSED.action("raise", form=True, any_time=True)
def raise_roll(table: Table, press: Press) -> None:
    need_under_way(table, press)
    able = _moves(glimpse(table.sight, about=[press.subject]))
    who = table.characters.among(able, _CANNOT).id

    def find(stage: Stage) -> Move:
        if (moves := _moves(stage).get(who)) is None:
            raise Refusal(_CANNOT)
        return raising.either(moves)

    if play := carry_out(table, press, who, find, act_in_turn):
        play.credit_proxy(who)
        play.narrate(who)


def decisions(stage: Stage) -> Iterator[Decision]:
    able = _moves(stage)
    labels = {move.label for moves in able.values() for move in moves}
    button = raise_roll.button(f"{labels.pop() if len(labels) == 1 else raising.EITHER}…")
    for who in able:
        yield Decision(
            who,
            "Until a position roll is used",
            button,
            Weight.OPTIONAL,
            shared=True,
            not_yours=_CANNOT,
            yields=True,
        )
