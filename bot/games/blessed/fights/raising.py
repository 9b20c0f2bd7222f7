"""Sparking and Helping a position roll, from two buttons that the players share."""

from collections.abc import Iterator

from bot.cards import tag
from bot.core import Press, Table
from bot.games.blessed.fights.combat import act_in_turn, need_under_way
from bot.games.blessed.frame import BLESSED
from bot.games.blessed.staging import carry_out, glimpse
from bot.play import Decision, Weight
from rules.blessed.endeavors import raising, rounds
from rules.blessed.moves import Move
from rules.blessed.stage import Stage
from rules.core import Refusal

_NOT_FRESH = "The Blessings of this round's position rolls cannot pay for it."
_CANNOT = {
    raising.SPARK: "You have no position roll to Spark. It takes one that is not used yet, another"
    f" Stat of its size, and two Blessings of equal worth. {_NOT_FRESH}",
    raising.HELP: "You cannot Help a position roll just now. It takes a Blessing, is once for each"
    f" ally who has yet to act, and comes before you act or after you Pass. {_NOT_FRESH}",
}


def _moves(stage: Stage) -> list[Move]:
    players = (who for who in stage.endeavor.cast if not stage.npc(who))
    return (
        [] if rounds.decided(stage) else [m for who in players for m in raising.moves(stage, who)]
    )


@BLESSED.action("raise", form=True, any_time=True)
def raise_roll(table: Table, press: Press) -> None:
    need_under_way(table, press)
    label = press.arg().tagged(_CANNOT)

    def able(stage: Stage) -> dict[int, Move]:
        return {move.who: move for move in _moves(stage) if move.label == label}

    now = able(glimpse(table.sight, about=[press.subject]))
    who = table.acting_for or table.characters.among(now, _CANNOT[label]).id

    def find(stage: Stage) -> Move:
        if (move := able(stage).get(who)) is None:
            raise Refusal(_CANNOT[label])
        return move

    if play := carry_out(table, press, who, find, act_in_turn):
        play.credit_proxy(who)
        play.narrate(who)


def decisions(stage: Stage) -> Iterator[Decision]:
    moves = _moves(stage)
    labels = [label for label in _CANNOT if any(move.label == label for move in moves)]
    controls = [raise_roll.button(f"{label}…", tag(label)) for label in labels]
    for who in dict.fromkeys(move.who for move in moves):
        question = "Until a position roll is used"
        yield Decision(who, question, controls, Weight.OPTIONAL, shared=True, yields=True)
