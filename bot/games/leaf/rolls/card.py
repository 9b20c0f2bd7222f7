"""A contest's card, and the hands from which it is played in private."""

from collections.abc import Iterator, Sequence

from bot.cards import BREAK, DIVIDER, Block, Button, Card, Listing, Style, Tone, heading, md, small
from bot.core import Sight
from bot.games.leaf.frame import ANY_HAND, BY_DM, CONTEST, CONTEST_GM, HAND
from bot.games.leaf.rolls import actions, leaving, lines
from bot.games.leaf.rolls.claims import claim_menus
from bot.games.leaf.rolls.seats import title_of
from bot.games.leaf.rolls.view import SideView, View, project
from rules.leaf.contest import SHOOTER, Kind, Stage, Use
from rules.leaf.tokens import Token

HISTORY = CONTEST.panel("history")
_RECENT = 5
_DECISIONS = {
    Use.TIE: ("Turn it into a tie", "Take the loss"),
    Use.WIN: ("Turn it into a win", "Leave it tied"),
    Use.DAMAGE: ("Add 1 damage", "Keep the Advantage"),
    None: ("Cancel it", "Let it stand"),
}


def _body(view: View) -> Block:
    rounds = [*lines.history(view, _RECENT), *lines.open_round(view)]
    return (
        lines.headline(view),
        lines.side_lines(view),
        [DIVIDER, rounds] if rounds else None,
        lines.reminder(view),
    )


def _claim_menus(sides: Sequence[SideView]) -> Iterator[Block]:
    for side in (side for side in sides if side.may_claim):
        yield claim_menus(side.seat, side.name, side.offered, side.claims)


def _decisions(view: View, sides: Sequence[SideView]) -> Iterator[Block]:
    deciding = [side for side in sides if side.deciding and view.current]
    for side in deciding:
        whose, seat = f"{side.name}: " if len(deciding) > 1 else "", side.seat
        if view.stage == Stage.REWARD:
            yield actions.take_reward.button("Deal 1 damage", seat, "damage", style=Style.PRIMARY)
            yield actions.take_reward.button("Gain 1 Advantage", seat, "advantage")
        else:
            play, hold = _DECISIONS[side.use]
            yield actions.play_advantage.button(whose + play, seat, style=Style.PRIMARY)
            yield actions.keep_advantage.button(whose + hold, seat)
        yield BREAK


def _token_buttons(view: View, side: SideView | None = None, whose: str = "") -> Iterator[Block]:
    """The card's own serve either side."""
    for token in Token if view.stage == Stage.PICK else ():
        style = Style.GO if side and side.own_token == token else Style.PRIMARY
        seat = (side.seat,) if side else ()
        yield actions.pick.button(whose + token.label, token, *seat, style=style)
    yield BREAK


def _stop_shooting(view: View) -> Button | None:
    shooting = view.kind == Kind.RANGED and view.stage == Stage.PICK
    return leaving.stop_shooting.button("Stop shooting", SHOOTER) if shooting else None


def _all_rounds(view: View) -> Button | None:
    return HISTORY.button("All rounds") if len(view.rounds) > _RECENT else None


def _tone(view: View) -> Tone:
    if view.outcome is None or view.kind != Kind.ACTION:
        return Tone.PLAIN
    if abs(view.outcome.margin) == 1:
        return Tone.MIXED
    return Tone.GOOD if view.outcome.success else Tone.BAD


def _wanted(view: View) -> str:
    what = "Pick a token" if view.stage == Stage.PICK else "Decide how the round ends"
    return f"{what}. {title_of(view.kind, view.names)}, round {len(view.rounds) + 1}"


@CONTEST.card.shows(project)
def contest_card(_sight: Sight, view: View) -> Card:
    if view.verdict:
        rounds: Block = [DIVIDER, Listing(lines.history(view), len(view.rounds) - 1)]
        body = lines.headline(view), lines.side_lines(view), rounds if view.rounds else None
        return Card(body, tone=_tone(view))
    may_flee = view.kind.combat and view.stage == Stage.PICK
    unseen = "This copy does not update itself. A GM finds the contest with `/reveal`."
    return Card(
        _body(view),
        small(md(unseen)) if view.hidden and not view.quick else None,
        _claim_menus([side for side in view.sides if not side.npc]),
        _token_buttons(view),
        _decisions(view, view.sides),
        CONTEST.card.button("Refresh") if view.hidden and not view.quick else None,
        None if view.quick else actions.send_hand.button("Pick by DM"),
        _stop_shooting(view),
        leaving.flee.button("Flee") if may_flee else None,
        _all_rounds(view),
        leaving.call_off.button("Call it off") if view.quick else CONTEST_GM.button("GM…"),
        tone=Tone.OPEN,
        waiting=(user for side in view.sides if side.deciding for user in side.holders),
        wanted=_wanted(view),
    )


def _hand(view: View, sides: Sequence[SideView], *, named: bool) -> Iterator[Block]:
    yield _body(view)
    yield _claim_menus(sides)
    for side in (side for side in sides if not side.locked):
        yield _token_buttons(view, side, f"{side.name}: " if named else "")
    yield _decisions(view, sides)
    if any(side.seat == SHOOTER for side in sides):
        yield _stop_shooting(view)
    for side in sides if view.kind.combat and view.stage == Stage.PICK else ():
        yield leaving.flee.button(f"{side.name} flees" if named else "Flee", side.seat)


@HAND.shows(project)
def hand_card(sight: Sight, view: View) -> Card:
    own = [side for side in view.sides if sight.viewer.id in side.holders]
    label, turn = ("Stop sending DMs", "off") if sight.prefers(BY_DM) else ("Always by DM", "on")
    return Card(
        _hand(view, own, named=len(own) > 1),
        actions.set_preference.button(label, turn),
        _all_rounds(view),
        tone=Tone.OPEN,
        waiting=(sight.viewer.id or 0 for side in own if side.deciding),
        wanted=_wanted(view),
    )


@ANY_HAND.shows(project)
def any_hand_card(_sight: Sight, view: View) -> Card:
    return Card(
        _hand(view, [side for side in view.sides if not side.bot], named=True),
        CONTEST_GM.button("Back"),
    )


@HISTORY.shows(project)
def history_card(_sight: Sight, view: View) -> Card:
    return Card(
        heading(title_of(view.kind, view.names)),
        Listing(lines.history(view)),
        CONTEST.card.button("Back") if view.hidden else None,
    )
