"""A social duel's card, and the private panels behind it."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from bot.cards import (
    DIVIDER,
    Block,
    Card,
    Choice,
    Menu,
    Style,
    Tone,
    bold,
    dotted,
    heading,
    md,
    quote,
    small,
)
from bot.core import Character, Sight
from bot.games.aeralon.figures import peeked
from bot.games.aeralon.frame import DUEL
from bot.games.aeralon.lines import defence_lines, on, pool_lines, successes, told
from bot.games.aeralon.rolls import exertion
from bot.games.aeralon.story import duel as actions
from rules.aeralon import duel as duels
from rules.aeralon.defence import Defence
from rules.aeralon.duel import Argument, Duel, Exchange, Phase, Side, Stake, Stance
from rules.aeralon.sheet import Sheet
from rules.core import Refusal, count

GM_VIEW = DUEL.panel("gm", gm=True)
SUPPORT = DUEL.panel("support", once=True)
_STANCES = {
    Stance.ASSERT: "+1 damage, one defence roll fewer",
    Stance.REASON: "a win gains a die and deals no damage",
    Stance.DISCERN: "see their Composure, roll a die fewer",
}
_CAP = "Damage is Proficiency at most, so at levels 1 and 2 Assert adds none."
_STAKES = {
    Stake.NOTHING: "owes nothing",
    Stake.MINOR_CONCESSION: "Minor Concession: yields one point",
    Stake.MAJOR_CONCESSION: "Major Concession: gives up something that matters",
    Stake.TOTAL_DEFEAT: "Total Defeat: loses all that was at stake",
    Stake.BROKEN: "Broken: can refuse nothing",
}


@dataclass(frozen=True)
class DuelView:
    """A duel with no Composure in it, no effort, and no stance that is still secret."""

    duel: Duel
    pending: list[int]


@dataclass(frozen=True)
class Composure:
    """A speaker's Composure, for someone who may know it."""

    place: int
    character: int
    left: int
    full: int
    die: int
    own: bool
    last_defence: Defence | None = None
    stake: Stake = Stake.NOTHING


def supporters(
    sight: Sight, duel: Duel, among: Iterable[Character], *, champions: bool = False
) -> Iterator[tuple[int, int]]:
    """Each of these characters who could be Counsel now, or Champion, after the side's place."""
    winner = duel.exchange.winner if duel.exchange else None
    places = ([] if winner is None else [1 - winner]) if champions else range(len(duel.sides))
    for figure in (peeked(sight, character.id) for character in among if not character.hidden):
        for place in (n for n in places if actions.may_support(sight, duel, figure.id, n)):
            with suppress(Refusal):
                if champions:
                    duels.check_ally(duel, place, figure)
                else:
                    duels.counsel_terms(duel, figure, place)
                yield place, figure.id


def project(sight: Sight, duel: Duel) -> DuelView:
    sides = [
        side.but(
            voices=[voice.but(composure_lost=0, last_defence=None) for voice in side.voices],
            stance=None if duel.phase == Phase.STANCES else side.stance,
            effort=None,
        )
        for side in duel.sides
    ]
    return DuelView(duel.but(sides=sides), duel.pending)


def _side_lines(sight: Sight, view: DuelView, side: Side) -> Iterator[str]:
    duel, speaker = view.duel, side.speaker.id
    if duel.finished:
        yield dotted(bold(sight.name(speaker)), _STAKES[side.stake])
        return
    sheet, stance = sight.sheet(speaker, Sheet), side.stance and side.stance.label
    ready = (
        "" if duel.phase == Phase.DEFENCE else "choosing" if speaker in view.pending else "✔️ ready"
    )
    yield dotted(bold(sight.name(speaker)), sheet and f"Resolve {sheet.resolve}", stance, ready)
    preparation = side.research + side.reasoned
    lost = max(voice.resolve_lost or 0 for voice in side.voices)
    notes = (
        len(side.voices) > 1 and f"Champion for {sight.name(side.voices[-2].id)}",
        side.evidence and actions.EVIDENCE[side.evidence],
        side.audience and actions.AUDIENCE[side.audience],
        side.home_ground and "Home ground",
        preparation and f"Preparation +{preparation}d6",
        lost and f"Lost {lost} Resolve: {_STAKES[duels.stake_for(lost)]}",
        side.discerning and "👁️ Can see the other's Composure",
    )
    yield small(dotted(*filter(None, notes)))


def _argument_lines(sight: Sight, argument: Argument) -> Block:
    pool = argument.pool
    how = argument.stance.label if argument.stance else "Counsel"
    slip = "a 1 costs a Composure die" if argument.stance is None and 1 in pool.faces else ""
    result = f"{successes(pool.counted)} on {on(pool.threshold)}"
    return [
        dotted(bold(sight.name(argument.character)), how, result, slip),
        pool_lines(sight, pool),
    ]


def _exchange_lines(sight: Sight, exchange: Exchange) -> Iterator[Block]:
    if exchange.winner is None:
        yield bold("A tie: the tension builds.")
    else:
        won, lost = exchange.arguments[exchange.winner], exchange.arguments[1 - exchange.winner]
        prize = f"{exchange.damage} damage" if exchange.damage else "a Preparation die"
        yield bold(f"{sight.name(won.character)} wins the exchange: {prize}.")
        margin = won.pool.counted - lost.pool.counted
        capped = ", capped at Proficiency" * (exchange.damage < margin + exchange.bonus)
        if exchange.damage:
            yield small(f"Margin {margin} + stance {exchange.bonus}{capped}")
    yield (_argument_lines(sight, argument) for argument in exchange.arguments)
    yield told(sight, exchange.events)
    if exchange.defender:
        yield small(f"{sight.name(exchange.defender)} defended with Composure, in secret.")


def _headline(sight: Sight, view: DuelView) -> str:
    duel = view.duel
    if duel.finished:
        if duel.loser is None:
            return f"The duel ends after {count(duel.round, 'round')}"
        return (
            f"{sight.name(duel.speakers[duel.loser])} {'withdraws' if duel.withdrew else 'falls'}"
        )
    if duel.phase == Phase.DEFENCE:
        return f"Duel, round {duel.round}: {sight.name(view.pending[0])} defends"
    return f"Duel, round {duel.round}: {'stances' if duel.phase == Phase.STANCES else 'exertion'}"


def _is_opening(duel: Duel) -> bool:
    return duel.phase == Phase.STANCES and duel.exchange is None


@DUEL.card.shows(project)
def duel_card(sight: Sight, view: DuelView) -> Card:
    duel = view.duel
    latest = duel.exchange if duel.phase != Phase.EFFORT else None
    return Card(
        heading(_headline(sight, view)),
        quote(duel.note),
        (_side_lines(sight, view, side) for side in duel.sides),
        DIVIDER if latest or duel.advice else None,
        _exchange_lines(sight, latest) if latest else None,
        (_argument_lines(sight, advice) for advice in duel.advice),
        told(sight, duel.advice_events),
        (small(f"{s.label}: {effect}") for s, effect in _STANCES.items() if _is_opening(duel)),
        small(_CAP) if _is_opening(duel) else None,
        tone=Tone.PLAIN if duel.finished else Tone.OPEN,
    )


def _composures(sight: Sight, duel: Duel) -> list[Composure]:
    """The viewer's own speakers', and that of an opponent whom they Discern."""
    own = [
        bool((c := sight.character(each)) and sight.viewer.controls(c)) for each in duel.speakers
    ]
    known = []
    for place, side in enumerate(duel.sides):
        if own[place] or (own[1 - place] and duel.sides[1 - place].discerning):
            sheets = {voice.id: sight.peek(voice.id, Sheet) for voice in side.voices}
            speaker, sheet = side.speaker, sheets[side.speaker.id]
            dice = duels.composure(side, speaker, sheet), duels.full_composure(side, sheet)
            private = (speaker.last_defence, duels.stake(side, sheets)) if own[place] else ()
            known.append(
                Composure(place, speaker.id, *dice, sheet.composure_die, own[place], *private)
            )
    if not known:
        raise Refusal("Composure is known only to its speaker, and to an opponent who Discerns it.")
    return known


@actions.OWN_VIEW.shows(_composures)
def own_card(sight: Sight, known: list[Composure]) -> Card:
    def lines(each: Composure) -> Iterator[Block]:
        dice = "◆" * each.left + "◇" * (each.full - each.left)
        seen = "" if each.own else " (Discerned)"
        yield md("**{}**{} {} {}d{}", sight.name(each.character), seen, dice, each.left, each.die)
        if each.last_defence:
            yield defence_lines(each.last_defence)
        if each.own:
            yield small(f"If the duel ended now: {_STAKES[each.stake]}")

    return Card(
        heading("Composure"),
        map(lines, known),
        (
            actions.withdraw.button(
                f"Withdraw {sight.name(c.character)}", c.place, style=Style.DANGER
            )
            for c in known
            if c.own
        ),
    )


def _allies(sight: Sight, duel: Duel) -> list[Menu]:
    """How the viewer's characters could support a speaker now."""
    own, exchange = sight.controlled(), duel.exchange
    fresh = duel.phase == Phase.STANCES and not duel.advice and len(duel.pending) == len(duel.sides)
    just_hit = duel.phase == Phase.DEFENCE or (fresh and exchange and exchange.defender)
    champions = list(supporters(sight, duel, own, champions=True)) if just_hit else []
    ways = (
        (actions.champion, "Champion", champions),
        (actions.counsel, "Counsel", list(supporters(sight, duel, own))),
    )
    menus = [
        action.menu(f"{verb} {sight.name(speaker)} as…", sight.choices(able), place)
        for action, verb, found in ways
        for place, speaker in enumerate(duel.speakers)
        if (able := [who for side, who in found if side == place])
    ]
    if not menus:
        raise Refusal("Support takes a conscious character who is not speaking, once a round.")
    return menus


@SUPPORT.shows(_allies)
def support_card(_sight: Sight, menus: list[Menu]) -> Card:
    return Card(
        heading("Support a speaker"),
        "A Champion takes the latest damage in the speaker's place, and speaks from then on.",
        "Counsel is a roll of Awareness. Each success restores a Composure die, and any 1 costs"
        " one.",
        menus,
    )


def tools(sight: Sight, view: DuelView) -> Iterator[Block]:
    """Even a GM sees no stance before both are chosen."""
    duel = view.duel
    if duel.finished:
        return
    stances = [Choice(stance.label, stance, effect) for stance, effect in _STANCES.items()]
    choosing = view.pending if duel.phase == Phase.STANCES else []
    rolling = view.pending if duel.phase == Phase.EFFORT else []
    yield (actions.choose_stance.menu(f"Stance for {sight.name(c)}", stances, c) for c in choosing)
    yield exertion.choose_effort.menu("Roll for…", sight.choices(rolling))
    for place, speaker in enumerate(duel.speakers):
        yield actions.set_conditions.button(f"Conditions for {sight.name(speaker)}", place)
    yield SUPPORT.button("Support…")
    yield actions.stop.button("End the duel", style=Style.DANGER)


@GM_VIEW.shows(project)
def gm_card(sight: Sight, view: DuelView) -> Card:
    return Card(
        heading(_headline(sight, view)),
        (_side_lines(sight, view, side) for side in view.duel.sides),
        tools(sight, view),
    )
