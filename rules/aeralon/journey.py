"""A journey: its distance and hurdles, the party's roles, and the Navigator's roll."""

from bisect import bisect_right
from collections.abc import Collection, Sequence
from typing import Self

from pydantic import Field

from rules.aeralon.figure import Event
from rules.aeralon.pool import Pool, Terms
from rules.aeralon.tiers import Domain, Named
from rules.core import Frozen, Id, Refusal, SceneState, fold, look

MOST_MILES = 99_999
MOST_BUFFER = 2
MOST_HURDLES = 4
MOST_TRAVELLERS = 30


class Distance(Named):
    """How far it is."""

    SHORT = "short"
    MEDIUM = "medium"
    LONG = "long"
    EPIC = "epic"
    LEGENDARY = "legendary"

    @property
    def required(self) -> int:
        return (2, 3, 4, 6, 8)[list(Distance).index(self)]

    @property
    def hurdles(self) -> int:
        return (1, 2, 3, 3, 4)[list(Distance).index(self)]


def distance(miles: int) -> Distance:
    return list(Distance)[bisect_right((20, 100, 500, 1000), miles)]


class Terrain(Named):
    """Sets the threshold."""

    EASY = "easy"
    MODERATE = "moderate"
    DIFFICULT = "difficult"
    EXTREME = "extreme"


class Role(Named):
    """The Navigator rolls, and each of the others adds a die."""

    NAVIGATOR = "navigator"
    SCOUT = "scout"
    QUARTERMASTER = "quartermaster"
    GUARD = "guard"


class Arrival(Named):
    """How a journey ends."""

    SUCCESS = "success"
    PARTIAL_SUCCESS = "partial_success"
    FAILURE = "failure"


USUAL_HURDLES = {
    "Hostile territory": Role.GUARD,
    "Difficult terrain": Role.SCOUT,
    "Limited supplies": Role.QUARTERMASTER,
    "Harsh weather": Role.QUARTERMASTER,
    "Time pressure": Role.SCOUT,
}


class Hurdle(Frozen):
    """It is addressed once someone takes `role`, unless the GM has `ruled` otherwise."""

    name: str
    role: Role
    ruled: bool | None = None


def hurdles_for(miles: int, names: Sequence[str] = ()) -> tuple[Hurdle, ...]:
    """The GM's hurdles or the usual ones. One of the GM's own goes to the least busy role."""
    names = list({look(name): name for name in names}.values())
    names = names or list(USUAL_HURDLES)[: distance(miles).hurdles]
    if len(names) > MOST_HURDLES:
        raise Refusal(f"A journey has {MOST_HURDLES} hurdles at most.")
    usual = {fold(name): role for name, role in USUAL_HURDLES.items()}
    roles = {name: usual[fold(name)] for name in names if fold(name) in usual}
    for name in names:
        roles.setdefault(name, min(USUAL_HURDLES.values(), key=list(roles.values()).count))
    return tuple(Hurdle(name=name, role=roles[name]) for name in names)


class Journey(SceneState):
    """`ranger` and `buffer` soften a loss of Resolve: the one by 1, the other by its amount."""

    miles: int = Field(ge=1, le=MOST_MILES)
    terrain: Terrain = Terrain.MODERATE
    travellers: tuple[Id, ...] = Field(min_length=1, max_length=MOST_TRAVELLERS)
    hurdles: tuple[Hurdle, ...] = Field(default=(), max_length=MOST_HURDLES)
    roles: dict[Role, Id] = Field(default_factory=dict)
    supplies: bool = False
    mounts: bool = False
    ranger: bool = False
    buffer: int = Field(default=0, ge=0, le=MOST_BUFFER)
    note: str = ""
    pool: Pool | None = None
    events: tuple[Event, ...] = ()
    called_off: bool = False

    @property
    def finished(self) -> bool:
        return self.called_off or self.pool is not None

    @property
    def cast(self) -> tuple[int, ...]:
        return self.travellers

    def without(self, characters: Collection[int]) -> Self | None:
        """Their roles are free again."""
        travellers = [who for who in self.travellers if who not in characters]
        roles = {role: who for role, who in self.roles.items() if who not in characters}
        goes_on = travellers and not self.finished
        return self.but(travellers=travellers, roles=roles) if goes_on else None

    @property
    def required(self) -> int:
        return distance(self.miles).required

    @property
    def threshold(self) -> int:
        return 2 + max(0, list(Terrain).index(self.terrain) - self.mounts)

    def addressed(self, hurdle: Hurdle) -> bool:
        return hurdle.role in self.roles if hurdle.ruled is None else hurdle.ruled

    @property
    def unaddressed(self) -> list[Hurdle]:
        return [hurdle for hurdle in self.hurdles if not self.addressed(hurdle)]

    @property
    def arrival(self) -> Arrival:
        missed = self.required - (self.pool.counted if self.pool else 0)
        if missed <= 0:
            return Arrival.SUCCESS
        return Arrival.PARTIAL_SUCCESS if missed <= 2 else Arrival.FAILURE

    @property
    def resolve_change(self) -> int:
        """For each traveller."""
        if self.arrival == Arrival.SUCCESS:
            return 1
        loss = 2 if self.arrival == Arrival.FAILURE else 1
        return -max(0, loss - self.ranger - self.buffer)


def take_role(journey: Journey, character: int, role: Role) -> Journey:
    """One role each: taking another gives up the first."""
    if character not in journey.travellers:
        raise Refusal("That character is not on this journey.")
    if role in journey.roles:
        raise Refusal(f"The party already has a {role.label}. Pick another role.")
    kept = {each: holder for each, holder in journey.roles.items() if holder != character}
    return journey.but(roles=kept | {role: character})


def free_role(journey: Journey, role: Role) -> Journey:
    return journey.but(roles={each: who for each, who in journey.roles.items() if each != role})


def overrule(journey: Journey, hurdle: Hurdle) -> Journey:
    """The GM says that an addressed hurdle is not, or the reverse."""
    ruled = hurdle.but(ruled=not journey.addressed(hurdle))
    return journey.but(hurdles=[ruled if each == hurdle else each for each in journey.hurdles])


def terms(journey: Journey, character: int) -> Terms:
    if journey.roles.get(Role.NAVIGATOR) != character:
        raise Refusal("Only the Navigator rolls for a journey.")
    support = {role.label: 1 for role in Role if role in journey.roles and role != Role.NAVIGATOR}
    return Terms(
        threshold=journey.threshold,
        required=journey.required,
        domains=(Domain.WILDERNESS,),
        bonuses=support | {"supplies or maps": int(journey.supplies)},
        fewer=len(journey.unaddressed),
        helped=False,
    )
