"""A contest as one viewer may see it. Every card of a contest is drawn from this alone."""

from dataclasses import dataclass

from bot.core import Sight
from bot.games.leaf.fights import roster
from bot.games.leaf.rolls import narration, seats
from bot.games.leaf.sheets.glance import glance
from rules.leaf import claims, combat, rounds
from rules.leaf.claims import Claim
from rules.leaf.contest import SEATS, Contest, Kind, Point, Round, RunBy, Stage
from rules.leaf.outcomes import Outcome
from rules.leaf.sheet import Sheet
from rules.leaf.tokens import Token


@dataclass(frozen=True)
class SideView:
    """One side. `claims`, `counted`, `offered`, `usual` and `life` are empty on a secret sheet."""

    seat: int
    name: str
    member: int | None
    own: bool
    """The viewer plays it."""
    npc: bool
    bot: bool
    proxy: int | None
    picked: bool
    locked: bool
    own_token: Token | None
    """The token that lies face down, if the viewer laid it."""

    claims: tuple[Claim, ...]
    counted: tuple[Claim, ...]
    offered: tuple[Claim, ...]
    usual: tuple[Claim, ...]
    unnamed: int
    """What the claims of a secret sheet add up to."""
    points: tuple[Point, ...]
    allies: int
    tally: int
    advantages: int
    victories: int
    wounds: int
    life: str


@dataclass(frozen=True)
class View:
    """Both sides, and the rounds that have been revealed."""

    kind: Kind
    stage: Stage
    round: int
    picking: bool
    """Tokens can be laid now."""
    sides: tuple[SideView, ...]
    note: str
    quick: bool
    """Played without sheets."""
    hidden: bool
    shot: str
    """The ranged weapon, unless that is on a secret sheet."""
    borrowed: bool
    unvouched: bool
    unaware: bool
    lapsed: bool
    open_points: tuple[tuple[Point, int], ...]
    rounds: tuple[Round, ...]
    current: Round | None
    landed: bool
    outcome: Outcome | None
    verdict: str

    @property
    def names(self) -> list[str]:
        return [side.name for side in self.sides]


def _side(sight: Sight, contest: Contest, seat: int) -> SideView:
    side = contest.sides[seat]
    sheet = sight.sheet(side.character, Sheet)
    secret = side.character is not None and sheet is None
    counted, now = tuple(contest.counted(seat)), contest.current
    fight = roster.combat_around(sight, contest)
    seen = roster.wounds(sight, fight.state, contest.cast[seat]) if fight else 0
    return SideView(
        seat=seat,
        name=seats.name_of(sight, side),
        member=side.member,
        own=sight.viewer.id in seats.holders(sight, side),
        npc=seats.player_of(sight, side) is None,
        bot=side.run_by == RunBy.BOT,
        proxy=side.proxy,
        picked=rounds.has_picked(contest, seat),
        locked=seats.locked(sight, side),
        own_token=side.pick.token if side.pick and side.pick.by == sight.viewer.id else None,
        claims=() if secret else side.claims,
        counted=() if secret else counted,
        offered=claims.claimable(sheet, tools=not contest.kind.combat) if sheet else (),
        usual=claims.usual(sheet) if sheet and contest.can_wound(seat) else (),
        unnamed=sum(claim.worth for claim in counted) if secret else 0,
        points=tuple(point for point in Point if contest.points.get(point) == seat),
        allies=side.allies,
        tally=contest.tally(seat),
        advantages=contest.advantages(seat) + bool(now and now.gained and now.winner == seat),
        victories=contest.victories(seat),
        wounds=seen + (contest.wounds(seat) if contest.hidden or not fight else 0),
        life=glance(sheet) if sheet and contest.kind.combat else "",
    )


def project(sight: Sight, contest: Contest) -> View:
    names, contest = seats.names_of(sight, contest), roster.as_seen(sight, contest)
    return View(
        kind=contest.kind,
        stage=contest.stage,
        round=roster.round_of(sight, contest),
        picking=rounds.takes_tokens(contest) and roster.is_due(sight, contest),
        sides=tuple(_side(sight, contest, seat) for seat in SEATS),
        note=contest.note,
        quick=not contest.cast,
        hidden=contest.hidden,
        shot=contest.shot if contest.shot and sight.sheet(contest.cast[0], Sheet) else "",
        borrowed=contest.borrowed,
        unvouched=contest.unvouched,
        unaware=contest.unaware,
        lapsed=contest.lapsed,
        open_points=tuple(combat.open_points(contest)),
        rounds=contest.rounds,
        current=contest.current,
        landed=contest.landed,
        outcome=contest.outcome,
        verdict=narration.verdict_on(contest, names) if contest.finished else "",
    )
