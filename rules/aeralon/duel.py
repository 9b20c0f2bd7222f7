"""A social duel: stances, the opposed roll, Composure, support and the stakes."""

from enum import IntEnum, StrEnum
from typing import Any, Self

from pydantic import Field

from rules.aeralon import defence, resolve
from rules.aeralon.classes import CharacterClass
from rules.aeralon.defence import Defence, Guard, Layer
from rules.aeralon.figure import Event, Figure
from rules.aeralon.pool import Effort, Pool, Terms
from rules.aeralon.setup import DefenceRule
from rules.aeralon.sheet import Sheet
from rules.aeralon.tiers import Domain, Named, Tier
from rules.core import Dice, Frozen, Id, Refusal, SceneState

MOST_RESEARCH = 3
MOST_ALLIES = 8


class Stance(Named):
    """A speaker's approach for one round."""

    ASSERT = "assert"
    REASON = "reason"
    DISCERN = "discern"

    @property
    def domain(self) -> Domain:
        return (Domain.INFLUENCE, Domain.LORE, Domain.AWARENESS)[list(Stance).index(self)]


class Phase(StrEnum):
    """Where a round stands."""

    STANCES = "stances"
    EFFORT = "effort"
    DEFENCE = "defence"
    OVER = "over"


class Stake(IntEnum):
    """What a side must give up."""

    NOTHING = 0
    MINOR_CONCESSION = 1
    MAJOR_CONCESSION = 2
    TOTAL_DEFEAT = 3
    BROKEN = 4


_FORTES = {CharacterClass.SOVEREIGN: Stance.ASSERT, CharacterClass.SCHOLAR: Stance.REASON}


class Voice(Frozen):
    """Someone who speaks for a side, or has. Their Composure is secret."""

    id: Id
    composure_lost: int = Field(default=0, ge=0)
    resolve_at_start: int
    resolve_lost: int | None = Field(default=None, ge=0)
    """To social damage, whatever was regained. None in a duel that was saved without a count."""
    last_defence: Defence | None = None


class Side(Frozen):
    """The last of `voices` is the speaker."""

    voices: tuple[Voice, ...] = Field(min_length=1)
    counsel: tuple[Id, ...] = ()
    undecided: tuple[Id, ...] = ()
    """Those of `counsel` who have yet to roll for this side, and so may still take the other."""
    evidence: int = Field(default=0, ge=-1, le=1)
    audience: int = Field(default=0, ge=-1, le=1)
    home_ground: bool = False
    research: int = Field(default=0, ge=0, le=MOST_RESEARCH)
    reasoned: bool = False
    """Won the last round with Reason."""
    discerning: bool = False
    stance: Stance | None = None
    effort: Effort | None = None
    stake: Stake = Stake.NOTHING
    """Set when the duel ends."""

    @property
    def speaker(self) -> Voice:
        return self.voices[-1]

    @property
    def members(self) -> tuple[int, ...]:
        return (*(voice.id for voice in self.voices), *self.counsel)

    def speaking(self, **changes: Any) -> "Side":
        return self.but(voices=(*self.voices[:-1], self.speaker.but(**changes)))


class Argument(Frozen):
    """One roll in a duel: a speaker's or, with no stance, a Counsel's."""

    character: Id
    stance: Stance | None = None
    pool: Pool


class Exchange(Frozen):
    """The latest round that was rolled. `winner` is the place of a side."""

    arguments: tuple[Argument, ...]
    winner: int | None = Field(default=None, ge=0, le=1)
    bonus: int = 0
    damage: int = Field(default=0, ge=0)
    defender: Id | None = None
    events: tuple[Event, ...] = ()


class Duel(SceneState):
    """`advice` is this round's Counsel."""

    sides: tuple[Side, Side]
    note: str = ""
    round: int = 1
    phase: Phase = Phase.STANCES
    exchange: Exchange | None = None
    advice: tuple[Argument, ...] = ()
    advice_events: tuple[Event, ...] = ()
    loser: int | None = None
    withdrew: bool = False

    @property
    def finished(self) -> bool:
        return self.phase == Phase.OVER

    @property
    def speakers(self) -> tuple[int, ...]:
        return tuple(side.speaker.id for side in self.sides)

    @property
    def step(self) -> tuple[int, Phase, tuple[int, ...]]:
        return self.round, self.phase, self.speakers

    @property
    def cast(self) -> tuple[int, ...]:
        return tuple(dict.fromkeys(each for side in self.sides for each in side.members))

    @property
    def struck(self) -> int:
        """The place of the side that must defend."""
        if self.phase != Phase.DEFENCE or self.exchange is None or self.exchange.winner is None:
            raise Refusal("There is no social damage to take just now.")
        return 1 - self.exchange.winner

    @property
    def pending(self) -> list[int]:
        if self.phase == Phase.DEFENCE:
            return [self.speakers[self.struck]]
        chosen = "stance" if self.phase == Phase.STANCES else "effort"
        return [side.speaker.id for side in self.sides if getattr(side, chosen) is None]

    def place(self, character: int) -> int:
        for place, side in enumerate(self.sides):
            if character in side.members:
                return place
        raise Refusal("That character has no part in this duel.")

    def having(self, place: int, side: Side) -> "Duel":
        return self.but(sides=[side if n == place else s for n, s in enumerate(self.sides)])

    def rewound(self) -> Self:
        """Both stances have been seen, so both are chosen again."""
        if self.phase != Phase.STANCES:
            return self
        return self.but(sides=[side.but(stance=None) for side in self.sides])


def _voice(figure: Figure) -> Voice:
    figure.need_conscious()
    return Voice(id=figure.id, resolve_at_start=figure.sheet.resolve, resolve_lost=0)


def begin(first: Figure, second: Figure, note: str = "") -> Duel:
    if first.id == second.id:
        raise Refusal("A duel takes two. Name someone else as the target.")
    return Duel(sides=(Side(voices=(_voice(first),)), Side(voices=(_voice(second),))), note=note)


def full_composure(side: Side, sheet: Sheet) -> int:
    return sheet.composure_dice + side.home_ground


def composure(side: Side, voice: Voice, sheet: Sheet) -> int:
    return max(0, full_composure(side, sheet) - voice.composure_lost)


def _resolve_lost(voice: Voice, sheet: Sheet) -> int:
    if voice.resolve_lost is not None:
        return voice.resolve_lost
    spent = voice.composure_lost >= sheet.composure_dice
    return max(0, voice.resolve_at_start - sheet.resolve) if spent else 0


def choose_stance(duel: Duel, character: int, stance: Stance) -> Duel:
    """A stance can be changed until both are chosen, which reveals them."""
    if duel.phase != Phase.STANCES or character not in duel.speakers:
        raise Refusal("That character has no stance to choose just now.")
    place = duel.place(character)
    duel = duel.having(place, duel.sides[place].but(stance=stance))
    if duel.pending:
        return duel
    sides = [side.but(discerning=side.stance == Stance.DISCERN) for side in duel.sides]
    return duel.but(sides=sides, phase=Phase.EFFORT)


def terms(side: Side, sheet: Sheet) -> Terms:
    """For a speaker whose stance is known."""
    assert side.stance is not None
    base = Tier.BASIC if _FORTES.get(sheet.character_class) == side.stance else Tier.ADVANCED
    scholar = sheet.character_class == CharacterClass.SCHOLAR
    return Terms(
        threshold=max(Tier.BASIC.threshold, base.threshold - side.evidence),
        domains=(side.stance.domain,),
        helped=False,
        bonuses={
            "Preparation": side.research + side.reasoned,
            "the audience": int(side.audience > 0),
            "a Scholar's evidence": int(scholar and side.evidence > 0),
        },
        fewer=(side.stance == Stance.DISCERN) + (side.audience < 0),
    )


def _next_round(duel: Duel) -> Duel:
    sides = [side.but(stance=None, effort=None) for side in duel.sides]
    fresh = {"advice": (), "advice_events": ()}
    return duel.but(sides=sides, round=duel.round + 1, phase=Phase.STANCES, **fresh)


def compare(
    duel: Duel, pools: list[Pool], sheets: list[Sheet], events: tuple[Event, ...] = ()
) -> Duel:
    """Settle a round from each side's roll."""
    arguments = tuple(
        Argument(character=side.speaker.id, stance=side.stance, pool=pool)
        for side, pool in zip(duel.sides, pools, strict=True)
    )
    exchange = Exchange(arguments=arguments, events=events)
    duel = duel.but(sides=[side.but(reasoned=False) for side in duel.sides])
    lead = pools[0].counted - pools[1].counted
    if not lead:
        return _next_round(duel.but(exchange=exchange))
    winner = int(lead < 0)
    side, sheet, exchange = duel.sides[winner], sheets[winner], exchange.but(winner=winner)
    if side.stance == Stance.REASON:
        return _next_round(duel.having(winner, side.but(reasoned=True)).but(exchange=exchange))
    combatant = sheet.character_class == CharacterClass.COMBATANT
    bonus = 1 + combatant if side.stance == Stance.ASSERT else 0
    exchange = exchange.but(bonus=bonus, damage=min(abs(lead) + bonus, sheet.proficiency))
    return duel.but(exchange=exchange, phase=Phase.DEFENCE)


def defend(duel: Duel, figure: Figure, dice: Dice) -> tuple[Duel, Figure]:
    """The speaker takes the round's damage: Composure first, then Resolve."""
    place, sheet, exchange = duel.struck, figure.sheet, duel.exchange
    side = duel.sides[place]
    assert exchange is not None
    die = Guard(layer=Layer.COMPOSURE, sides=sheet.composure_die)
    outcome = defence.resist(
        [die] * composure(side, side.speaker, sheet),
        exchange.damage,
        defence.capacity(sheet, fewer=side.stance == Stance.ASSERT),
        DefenceRule.POINT_BY_POINT,
        dice,
        holds_on=4 if sheet.character_class == CharacterClass.COMBATANT else defence.HOLDS_ON,
    )
    lost = side.speaker.composure_lost + outcome.losses[Layer.COMPOSURE]
    drained = _resolve_lost(side.speaker, sheet) + min(outcome.through, sheet.resolve)
    side = side.speaking(composure_lost=lost, resolve_lost=drained, last_defence=outcome)
    figure = resolve.shift(figure, -outcome.through)
    exchange = exchange.but(defender=figure.id, events=(*exchange.events, *figure.events))
    return _next_round(duel.having(place, side).but(exchange=exchange)), figure


def check_ally(duel: Duel, place: int, figure: Figure) -> None:
    figure.need_conscious()
    side = duel.sides[place]
    if figure.id in duel.speakers:
        raise Refusal(f"{figure.name} is speaking in this duel. An ally can do that for them.")
    other = duel.sides[1 - place]
    if figure.id in other.members and figure.id not in other.undecided:
        raise Refusal(f"{figure.name} has taken the other side.")
    if figure.id not in side.members and len(set(side.members)) > MOST_ALLIES:
        raise Refusal(f"A speaker can have {MOST_ALLIES} allies at most.")


def _siding(duel: Duel, place: int, ally: int) -> Duel:
    """An ally of this side is none of the other."""
    other = duel.sides[1 - place]
    rest = {key: [n for n in getattr(other, key) if n != ally] for key in ("counsel", "undecided")}
    return duel.having(1 - place, other.but(**rest))


def _decided(side: Side, ally: int) -> Side:
    return side.but(undecided=[each for each in side.undecided if each != ally])


def champion(duel: Duel, figure: Figure) -> Duel:
    """An ally steps in front of the damage, with their own Composure, and speaks from now on."""
    place = duel.struck
    check_ally(duel, place, figure)
    duel, side = _siding(duel, place, figure.id), _decided(duel.sides[place], figure.id)
    voice = next((each for each in side.voices if each.id == figure.id), None) or _voice(figure)
    voices = (*(each for each in side.voices if each != voice), voice)
    return duel.having(place, side.but(voices=voices, stance=None, discerning=False))


def counsel_terms(duel: Duel, figure: Figure, place: int) -> Terms:
    check_ally(duel, place, figure)
    if duel.phase == Phase.DEFENCE:
        raise Refusal("Counsel must wait until this round's damage has been taken.")
    if any(each.character == figure.id for each in duel.advice):
        raise Refusal(f"{figure.name} has given Counsel this round.")
    return Terms(
        threshold=Tier.ADVANCED.threshold, required=1, domains=(Domain.AWARENESS,), helped=False
    )


def join_counsel(duel: Duel, figure: Figure, place: int) -> Duel:
    counsel_terms(duel, figure, place)
    side = duel.sides[place]
    if figure.id not in side.members:
        side = side.but(undecided=(*side.undecided, figure.id))
    side = side.but(counsel=tuple(dict.fromkeys((*side.counsel, figure.id))))
    return _siding(duel, place, figure.id).having(place, side)


def counsel(duel: Duel, advice: Argument, speaker: Sheet, events: tuple[Event, ...] = ()) -> Duel:
    """Each success brings back a lost Composure die. Then any 1 costs one."""
    place = duel.place(advice.character)
    side = _decided(duel.sides[place], advice.character)
    lost = max(0, side.speaker.composure_lost - advice.pool.counted) + (1 in advice.pool.faces)
    side = side.speaking(composure_lost=min(lost, full_composure(side, speaker)))
    return duel.having(place, side).but(
        advice=(*duel.advice, advice), advice_events=(*duel.advice_events, *events)
    )


def stake_for(resolve_lost: int) -> Stake:
    """For a loss of 1 or more."""
    return Stake.TOTAL_DEFEAT if resolve_lost >= 3 else Stake.MAJOR_CONCESSION


def stake(side: Side, sheets: dict[int, Sheet]) -> Stake:
    """The worst that any of a side's voices has come to."""

    def reached(voice: Voice, sheet: Sheet) -> Stake:
        lost = _resolve_lost(voice, sheet)
        if not sheet.resolve:
            return Stake.BROKEN
        if lost > 0:
            return stake_for(lost)
        return Stake.NOTHING if composure(side, voice, sheet) else Stake.MINOR_CONCESSION

    return max(reached(voice, sheets[voice.id]) for voice in side.voices)


def end(duel: Duel, sheets: dict[int, Sheet], loser: int | None, *, withdrew: bool = False) -> Duel:
    """`loser` is a side's place, or None if the duel just stops."""
    sides = [side.but(stake=stake(side, sheets), stance=None) for side in duel.sides]
    return duel.but(sides=sides, phase=Phase.OVER, loser=loser, withdrew=withdrew)
