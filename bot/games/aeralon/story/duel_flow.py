"""What a social duel asks of its speakers and their allies."""

from collections.abc import Iterator
from dataclasses import replace

from bot import play
from bot.cards import Block, Style
from bot.core import Open, Sight, Table
from bot.games.aeralon.figures import peeked
from bot.games.aeralon.frame import DUEL
from bot.games.aeralon.lines import open_name
from bot.games.aeralon.rolls import exertion
from bot.games.aeralon.story import duel as actions
from bot.games.aeralon.story import duel_card as card
from bot.play import Acts, Decision, Until, Weight
from rules.aeralon import duel as duels
from rules.aeralon import policy
from rules.aeralon.duel import Duel, Phase, Stance
from rules.aeralon.sheet import Sheet


def _stance(sight: Sight, duel: Duel, who: int, weight: Weight) -> Decision:
    place = duel.place(who)
    side = duel.sides[place]
    sheets = {voice.id: sight.peek(voice.id, Sheet) for voice in side.voices}
    buttons = {s: actions.choose_stance.button(s.label, s, style=Style.PRIMARY) for s in Stance}
    routine = buttons[policy.stance(side, sheets[who], duel.round)]
    if policy.withdraws(side, sheets):
        routine = actions.withdraw.button("Withdraw", place)
    question, moves = "Choose a stance, in secret", list(buttons.values())
    return Decision(who, question, moves, weight, until=Until.END, policy=routine, shared=True)


def _speakers(sight: Sight, duel: Duel) -> Iterator[Decision]:
    asked = exertion.players_first(sight, duel.pending)
    if duel.phase == Phase.STANCES:
        for who in sorted(duel.speakers, key=lambda who: who not in asked):
            yield _stance(sight, duel, who, Weight.AWAITED if who in asked else Weight.OPTIONAL)
    elif duel.phase == Phase.EFFORT:
        for who in asked:
            terms = duels.terms(duel.sides[duel.place(who)], sight.peek(who, Sheet))
            question, rival = f"{sight.name(who)}'s exertion", actions.rival(duel, who)
            yield exertion.decision(sight, who, question, terms, rival=rival)
    else:
        defend = actions.defend.button("Defend", style=Style.PRIMARY)
        yield Decision(asked[0], f"{sight.name(asked[0])} defends", defend, default=defend)


def _champions(sight: Sight, duel: Duel) -> Iterator[Decision]:
    """Until something builds on the latest damage. Play stops if it has broken the speaker."""
    struck = duel.exchange.defender if duel.exchange else None
    if struck is None or duel.advice or play.before_landing(sight) is sight:
        return
    name, up = open_name(sight, struck), peeked(sight, struck).conscious
    step_in = actions.champion.button(f"Champion: take it for {name}")
    for _, ally in card.supporters(sight, duel, sight.party(), champions=True):
        offer = Decision(ally, "An ally can step in", step_in, Weight.OPTIONAL, shared=True)
        yield (
            offer
            if up
            else replace(offer, weight=Weight.DECISIVE, keep=f"Let {name} fall", keep_first=True)
        )


def _counsel(sight: Sight, duel: Duel) -> Iterator[Decision]:
    for place, ally in card.supporters(sight, duel, sight.party()):
        advise = actions.counsel.button(f"Counsel {open_name(sight, duel.speakers[place])}…", place)
        question = "An ally can restore lost Composure, but any 1 costs a die"
        yield Decision(ally, question, advise, Weight.OPTIONAL, until=Until.END, shared=True)


@play.runs(DUEL)
class Duels(Acts[Duel]):
    """Each exchange and each Counsel is an act. With the session it ends, at the stakes reached."""

    inside, many = False, True

    def decisions(self, sight: Sight, state: Duel) -> Iterator[Decision]:
        if not state.finished:
            yield from _speakers(sight, state)
        yield from _champions(sight, state)
        if not state.finished:
            yield from _counsel(sight, state)
            own = [actions.OWN_VIEW.button("Composure"), actions.OWN_VIEW.button("Withdraw…")]
            for who in state.speakers:
                yield Decision(
                    who, "For a speaker", own, Weight.OPTIONAL, until=Until.END, shared=True
                )

    def land(self, table: Table, scene: Open[Duel]) -> Duel:
        duel = scene.state
        return actions.take_damage(table, duel) if duel.phase == Phase.DEFENCE else duel

    def tools(self, sight: Sight, state: Duel) -> Block:
        return card.tools(sight, card.project(sight, state))

    def close(self, table: Table, scene: Open[Duel]) -> None:
        actions.end(table, scene, None)
