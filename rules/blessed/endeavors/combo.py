"""An ally Combo's arithmetic: the ground that a side can give, and whom that should push."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from rules.blessed.endeavors import track
from rules.blessed.endeavors.endeavor import TRACK_END, Endeavor, Share
from rules.blessed.stage import Stage
from rules.core import listed


@dataclass(frozen=True)
class Plan:
    """How far each ally sets out to move down, how far they get, and how far opponents move."""

    drops: list[Share]
    given: list[Share]
    pushes: list[Share]

    def price(self, stage: Stage) -> str:
        return f"{listed(f'{stage.name(s.who)} gives {s.amount}' for s in self.given)} for it."


def distance(endeavor: Endeavor, who: int) -> int:
    """How far an opponent can be pushed before a button stops them."""
    return TRACK_END - track.path(endeavor, who, -TRACK_END).left


def nearest(stage: Stage, who: int) -> list[int]:
    """A character's opponents, those who are nearest to 0 first."""
    return sorted(stage.opponents(who), key=lambda each: stage.endeavor.fighter(each).position)


def merged(shares: Iterable[Share]) -> list[Share]:
    totals: Counter[int] = Counter()
    for share in shares:
        totals[share.who] += share.amount
    return [Share(who=who, amount=amount) for who, amount in totals.items() if amount]


def shared_out(stage: Stage, who: int, amount: int, so_far: Iterable[Share] = ()) -> list[Share]:
    """With `amount` more: to each opponent as much as is of use, and any rest to the nearest."""
    shares, opponents = merged(so_far), nearest(stage, who)
    for opponent in opponents:
        has = sum(share.amount for share in shares if share.who == opponent)
        more = min(amount, max(0, distance(stage.endeavor, opponent) - has))
        shares.append(Share(who=opponent, amount=more))
        amount -= more
    return merged([*shares, *(Share(who=each, amount=amount) for each in opponents[:1])])


def plan(stage: Stage, who: int, rise: int) -> Plan:
    """Its maker moves up by `rise` and gives ground first. Nobody gives more than is of use."""
    endeavor, drops, given = stage.endeavor, [], []
    wanted = sum(distance(endeavor, each) for each in stage.opponents(who))
    for ally in (who, *stage.allies(who)):
        start = track.path(endeavor, ally, rise if ally == who else 0).position
        drop = min(start, wanted)
        if covered := start - track.path(endeavor, ally, -drop, start).position:
            drops.append(Share(who=ally, amount=drop))
            given.append(Share(who=ally, amount=covered))
            wanted -= covered
    return Plan(drops, given, shared_out(stage, who, sum(share.amount for share in given)))


def pushed(endeavor: Endeavor, who: int, amount: int) -> str:
    """What a push would do to an opponent, by the buttons that everyone can see."""
    way = track.path(endeavor, who, -amount)
    if way.stopper and way.stopper.kind in (track.DEFEAT, track.RECOVERY):
        return "out" if way.stopper.kind == track.DEFEAT else "onto Recovery"
    return f"down {endeavor.fighter(who).position - way.position}"


def told(stage: Stage, shares: Iterable[Share]) -> str:
    fates = (f"{stage.name(s.who)} {pushed(stage.endeavor, s.who, s.amount)}" for s in shares)
    return ", ".join(fates)


def push(stage: Stage, who: int, shares: Iterable[Share]) -> None:
    for share in shares:
        if stage.is_present(share.who):
            track.move(stage, share.who, -share.amount, who)
