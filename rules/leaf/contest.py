"""Two sides and their rounds: an Action, a Challenge, or one pairing of a combat.

The sides sit in seats 0 and 1. The first is whoever acts, challenges, attacks or shoots.
"""

from collections.abc import Hashable, Sequence
from enum import StrEnum
from typing import Annotated, Any, Self

from pydantic import Field, NonNegativeInt, PositiveInt, model_validator

from rules.core import NAME_LENGTH, Frozen, Id, Refusal, SceneState
from rules.leaf import tokens
from rules.leaf.claims import CIRCLES, Claim, Claims, counted
from rules.leaf.gear import RangedWeapon
from rules.leaf.outcomes import VICTORIES, Outcome, outcome_of
from rules.leaf.tokens import Token

SEATS = SHOOTER, TARGET = (0, 1)
Seat = Annotated[int, Field(ge=0, le=1)]


def other(seat: int) -> int:
    return 1 - seat


class Kind(StrEnum):
    """What sort of contest it is."""

    ACTION = "action"
    CHALLENGE = "challenge"
    MELEE = "melee"
    RANGED = "ranged"

    @property
    def combat(self) -> bool:
        return self in (Kind.MELEE, Kind.RANGED)


class Stage(StrEnum):
    """What is being decided. A stage in which nobody has a choice is passed over."""

    PICK = "pick"
    TURN = "turn"
    """A side that lost or tied may play an Advantage."""
    PRESS = "press"
    """The winner of a combat round may play one for more damage."""
    ANSWER = "answer"
    """The other side may cancel the Advantage that was played."""
    REWARD = "reward"
    """A winning Move deals damage or gains an Advantage."""
    OVER = "over"


class Use(StrEnum):
    """What an Advantage is played for."""

    TIE = "tie"
    WIN = "win"
    DAMAGE = "damage"


class Point(StrEnum):
    """The comparisons of a combat, each worth one to the better side."""

    WEAPON = "weapon"
    ARMOUR = "armour"
    SITUATION = "situation"


class Ending(StrEnum):
    """How a contest ended, if not by three victories."""

    DEFEAT = "defeat"
    FLIGHT = "flight"
    CALLED_OFF = "called off"


class RunBy(StrEnum):
    """Who picks a side's tokens."""

    OWNER = "owner"
    """Its player or, for an NPC or an obstacle, the GMs."""
    GM = "gm"
    BOT = "bot"


class Pick(Frozen):
    """A token that lies face down. Only the member who laid it may be shown it."""

    token: Token
    by: Id


class Side(Frozen):
    """A character or, with only a name, an obstacle or a member who plays without a sheet."""

    character: Id | None = None
    name: str = Field(default="", max_length=NAME_LENGTH)
    member: Id | None = None
    run_by: RunBy = RunBy.OWNER
    claims: Claims = ()
    claimed_in: NonNegativeInt | None = None
    """How many rounds had been played when it first claimed anything, if that was late."""
    allies: NonNegativeInt = 0
    """How many others press their attack on the same opponent. Each gives an Advantage."""
    spent: NonNegativeInt = 0
    """Advantages played out of those that the tally and the allies give."""
    earned: NonNegativeInt = 0
    """Advantages gained in combat rounds and not yet played."""
    pick: Pick | None = None
    by_chance: bool = False
    """This round's token is drawn at the reveal, so that no die can give it away."""
    proxy: Id | None = None
    """A GM who has acted this round in its player's place."""


class Round(Frozen):
    """Two revealed tokens, and what was made of them."""

    tokens: tuple[Token, Token]
    passed: tuple[Seat, ...] = ()
    played_by: Seat | None = None
    use: Use | None = None
    cancelled: bool = False
    from_tally: tuple[Seat, ...] = ()
    """The seats whose Advantage in this round was one that the tally or allies gave."""
    strikes: bool | None = None
    """What the winner has chosen for a winning Move: damage, or else an Advantage."""
    damage: NonNegativeInt = 0
    """While the round is being decided, the damage that nothing can take back any more."""
    gained: bool = False
    """Whether the winner gained an Advantage."""
    proxies: tuple[Id | None, Id | None] = (None, None)

    @property
    def effect(self) -> Use | None:
        return None if self.cancelled else self.use

    @property
    def winner(self) -> int | None:
        if self.effect == Use.TIE:
            return None
        return self.played_by if self.effect == Use.WIN else tokens.winner(*self.tokens)

    @property
    def winning_token(self) -> Token | None:
        """In a tie that was turned, it is the token that beats the opponent's."""
        return None if self.winner is None else self.tokens[other(self.winner)].beaten_by


class Contest(SceneState):
    """The Advantages are worked out from the tally, so a late strike or ally counts at once."""

    kind: Kind
    sides: tuple[Side, Side]
    note: str = Field(default="", max_length=200)
    points: dict[Point, Seat] = Field(default_factory=dict)
    """The seat that has each point of a combat."""
    follows_gear: bool = False
    """The points for weapon and armour are as the sheets have them, and no GM's ruling."""
    shot: RangedWeapon | None = None
    unaware: bool = False
    """The target of a shot does not see it coming, so nothing that it claims counts."""
    hidden: bool = False
    stage: Stage = Stage.PICK
    rounds: tuple[Round, ...] = ()
    current: Round | None = None
    """The round that has been revealed and is still being decided."""
    ending: Ending | None = None
    out: Seat | None = None
    """The seat that was defeated or fled."""
    due: PositiveInt = 1
    """The round of the combat in which a pairing has its next exchange."""
    resumed: bool = False
    """These two have fought so before in this combat, and their tallies were counted then."""
    borrowed: bool = False
    """The weapon of the shot is not on the shooter's sheet."""
    unvouched: bool = False
    """The obstacle's Qualities are as a player gave them."""
    called: bool = False
    """A GM asked for it, so it cannot be left unplayed."""
    lapsed: bool = False
    """Nobody picked in time, and chance played the rest."""
    rewarded: bool = False
    """Its marks have been given."""

    @model_validator(mode="after")
    def _playable(self) -> Self:
        if (self.current is None) != (self.stage in (Stage.PICK, Stage.OVER)):
            raise ValueError("there is a current round exactly while one is being decided")
        if len(set(self.cast)) < (2 if self.kind.combat else len(self.cast)):
            raise ValueError("this takes two different characters")
        if not all(side.name or side.character is not None for side in self.sides):
            raise ValueError("each side needs a character or a name")
        if all(side.run_by == RunBy.BOT for side in self.sides):
            raise ValueError("the bot plays one side at most")
        if not self.kind.combat:
            fewer, more = sorted(map(self.victories, SEATS))
            if fewer >= VICTORIES or more > (VICTORIES if self.finished else VICTORIES - 1):
                raise ValueError(f"it is over once a side has {VICTORIES} victories")
        return self

    @property
    def finished(self) -> bool:
        return self.stage == Stage.OVER

    @property
    def step(self) -> Hashable:
        return len(self.rounds), self.stage

    @property
    def cast(self) -> tuple[int, ...]:
        return tuple(side.character for side in self.sides if side.character is not None)

    def rewound(self) -> Self:
        """Tokens that have been seen cannot go back face down, so both sides pick afresh."""
        return self.but(sides=[side.but(pick=None, by_chance=False) for side in self.sides])

    def with_side(self, seat: int, **changes: Any) -> Self:
        sides = list(self.sides)
        sides[seat] = sides[seat].but(**changes)
        return self.but(sides=sides)

    def seat_of(self, character: int) -> int:
        seated = [side.character for side in self.sides]
        if character not in seated:
            raise Refusal("That character has no part in this contest.")
        return seated.index(character)

    @property
    def bot_plays(self) -> bool:
        return any(side.run_by == RunBy.BOT for side in self.sides)

    @property
    def reveals(self) -> int:
        return len(self.rounds) + (self.current is not None)

    @property
    def begun(self) -> bool:
        """Whether these two have shown each other a token."""
        return bool(self.reveals) or self.resumed

    def may_claim(self, seat: int) -> bool:
        """Until the first reveal or, if a side claims late, until the reveal after that."""
        side = self.sides[seat]
        late = not side.claims or side.claimed_in == len(self.rounds)
        return self.stage == Stage.PICK and (late or not self.begun)

    def with_claims(self, seat: int, claims: Sequence[Claim]) -> Self:
        side = self.sides[seat]
        first = len(self.rounds) if self.begun and not side.claims else side.claimed_in
        return self.with_side(seat, claims=claims, claimed_in=first)

    def counted(self, seat: int) -> list[Claim]:
        return [] if self.unaware and seat == TARGET else counted(self.sides[seat].claims)

    def tally(self, seat: int) -> int:
        points = sum(holder == seat for holder in self.points.values())
        return sum(claim.worth for claim in self.counted(seat)) + points

    def lead(self, seat: int) -> int:
        """The Advantage that the tally gives."""
        return max(0, self.tally(seat) - self.tally(other(seat)))

    def unspent(self, seat: int) -> int:
        """What is left of the lead, and of the Advantages that allies add to it."""
        side = self.sides[seat]
        return max(0, self.lead(seat) + side.allies - side.spent)

    def overspent(self, seat: int) -> bool:
        """Whether a side has played more Advantages than the tally and the allies now give."""
        return self.sides[seat].spent > self.lead(seat) + self.sides[seat].allies

    def advantages(self, seat: int) -> int:
        """How many are left to play."""
        return self.unspent(seat) + self.sides[seat].earned

    def victories(self, seat: int) -> int:
        return sum(each.winner == seat for each in self.rounds)

    def wounds(self, seat: int) -> int:
        revealed = (*self.rounds, self.current)
        return sum(r.damage for r in revealed if r and r.damage and r.winner == other(seat))

    @property
    def landed(self) -> bool:
        """Whether the round that is being decided has had its token's effect."""
        return bool(self.current and (self.current.damage or self.current.gained))

    def can_wound(self, seat: int) -> bool:
        return self.kind == Kind.MELEE or (self.kind == Kind.RANGED and seat == SHOOTER)

    @property
    def outcome(self) -> Outcome | None:
        return None if self.kind.combat else outcome_of(*map(self.victories, SEATS))

    def used(self, seat: int) -> tuple[Claim, ...]:
        """The Abilities and Traits that could be marked for this contest."""
        played = self.rounds if self.kind.combat else self.outcome
        return tuple(claim for claim in self.counted(seat) if played and claim.source in CIRCLES)
