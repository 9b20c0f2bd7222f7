"""A contest's card, and the hands from which it is played in private."""

from collections.abc import Iterator

from bot.cards import BREAK, DIVIDER, Block, Button, Card, Listing, Style, Tone, heading, md, small
from bot.core import Sight
from bot.games.leaf.frame import ANY_HAND, CONTEST, CONTEST_GM, HAND
from bot.games.leaf.rolls import actions, direct, gm_card, leaving, lines
from bot.games.leaf.rolls.decisions import choice_buttons
from bot.games.leaf.rolls.seats import title_of
from bot.games.leaf.rolls.view import View, project
from rules.leaf.contest import SEATS, SHOOTER, Contest, Kind
from rules.leaf.tokens import Token

HISTORY = CONTEST.panel("history")
_RECENT = 5


def _body(view: View) -> Block:
    rounds = [*lines.history(view, _RECENT), *filter(None, [lines.open_round(view)])]
    return (
        lines.headline(view),
        lines.side_lines(view),
        [DIVIDER, rounds] if rounds else None,
        lines.reminder(view),
    )


def _ways_out(view: View) -> Iterator[Button]:
    if view.kind == Kind.RANGED:
        yield leaving.stop_shooting.button("Stop shooting", SHOOTER)
    if view.kind.combat:
        yield leaving.ask_to_flee.button("Flee…")
    if len(view.rounds) > _RECENT:
        yield HISTORY.button("All rounds")


def _tone(view: View) -> Tone:
    if view.outcome is None or view.kind != Kind.ACTION:
        return Tone.PLAIN
    if abs(view.outcome.margin) == 1:
        return Tone.MIXED
    return Tone.GOOD if view.outcome.success else Tone.BAD


def _to_the_bot(sight: Sight, view: View) -> Button | None:
    """On offer in the first round, wherever a GM can press it."""
    npcs = [side for side in view.sides if side.npc]
    fresh = not (view.rounds or view.current or any(side.bot for side in view.sides))
    if not (fresh and npcs and (sight.viewer.id is None or sight.viewer.gm)):
        return None
    return gm_card.hand_over.button(f"Let the bot pick for {npcs[-1].name}", npcs[-1].seat, "bot")


@CONTEST.card.shows(project)
def contest_card(sight: Sight, view: View) -> Card:
    if view.verdict:
        rounds: Block = [DIVIDER, Listing(lines.history(view), len(view.rounds) - 1)]
        body = lines.headline(view), lines.side_lines(view), rounds if view.rounds else None
        return Card(body, tone=_tone(view))
    unseen = "If this copy falls behind, refresh it. A GM finds the contest with `/screen`."
    return Card(
        _body(view),
        [small(md(unseen)), CONTEST.card.button("Refresh")]
        if view.hidden and not view.quick
        else None,
        leaving.call_off.button("Call it off")
        if view.quick
        else direct.send_hand.button("Pick by DM"),
        _to_the_bot(sight, view),
        _ways_out(view),
        tone=Tone.OPEN,
    )


@HAND.shows(project)
def hand_card(sight: Sight, view: View) -> Card:
    return Card(
        _body(view),
        direct.dm_switch(sight),
        _to_the_bot(sight, view),
        _ways_out(view),
        tone=Tone.OPEN,
    )


def _with_choices(sight: Sight, contest: Contest) -> tuple[View, list[list[Button]]]:
    return project(sight, contest), [choice_buttons(contest, seat) for seat in SEATS]


@ANY_HAND.shows(_with_choices)
def any_hand_card(_sight: Sight, shown: tuple[View, list[list[Button]]]) -> Card:
    view, choices = shown
    rows: list[Block] = []
    for side in (side for side in view.sides if not side.bot):
        for token in Token if view.picking and not side.locked else ():
            style = Style.GO if side.own_token == token else Style.PRIMARY
            label = f"{side.name}: {token.label}"
            rows.append(actions.pick.button(label, token, side.seat, style=style))
        rows += [BREAK, [small(side.name), choices[side.seat]] if choices[side.seat] else None]
        rows += [leaving.flee.button(f"{side.name} flees", side.seat)] * view.kind.combat
        rows.append(BREAK)
    return Card(_body(view), rows, CONTEST_GM.button("Back"))


@HISTORY.shows(project)
def history_card(_sight: Sight, view: View) -> Card:
    return Card(
        heading(title_of(view.kind, view.names)),
        Listing(lines.history(view)),
        CONTEST.card.button("Back") if view.hidden else None,
    )
