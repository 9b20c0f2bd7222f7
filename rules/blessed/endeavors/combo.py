"""An ally Combo's arithmetic: the ground that a side can give, and whom that should push."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from rules.blessed.endeavors import track
from rules.blessed.endeavors.endeavor import TRACK_END, Share
from rules.blessed.stage import Stage
from rules.core import Refusal, listed


@dataclass(frozen=True)
class Plan:
    """How far each ally moves down, and how far each opponent is pushed for it."""

    given: dict[int, int]
    pushes: list[Share]

    def price(self, stage: Stage) -> str:
        return f"{listed(f'{stage.name(who)} gives {n}' for who, n in self.given.items())} for it."


@dataclass(frozen=True)
class _Fall:
    """Where a push leaves an opponent, and how much of it is of no use."""

    position: int
    left: int
    out: bool
    recovered: bool


def _fall(stage: Stage, by: int, who: int, amount: int) -> _Fall:
    """By what everyone can see, which is not whether an NPC pushes on past a button."""
    overruns = not stage.npc(by) and any(effect.overruns() for effect in stage.effects(by))
    endeavor, recovered = stage.endeavor, False
    while True:
        way = track.path(endeavor, who, -amount)
        kind = way.stopper.kind if way.stopper else ""
        recovered |= kind == track.RECOVERY
        position = endeavor.fighter(who).start if kind == track.RECOVERY else way.position
        if kind == track.DEFEAT or not (overruns and kind and way.left):
            return _Fall(position, way.left, kind == track.DEFEAT, recovered)
        buttons = [button for button in endeavor.buttons if button != way.stopper]
        endeavor = endeavor.but(buttons=buttons).with_fighter(who, position=position)
        amount = way.left


def distance(stage: Stage, by: int, who: int) -> int:
    """How far an opponent can be pushed before a button stops them."""
    return TRACK_END - _fall(stage, by, who, TRACK_END).left


def pushed(stage: Stage, by: int, who: int, amount: int) -> str:
    """What a push would do to an opponent."""
    fall, fighter = _fall(stage, by, who, amount), stage.endeavor.fighter(who)
    if fall.out:
        return "out"
    if fall.recovered:
        return "onto Recovery" + f", then to {fall.position}" * (fall.position < fighter.start)
    return f"down {fighter.position - fall.position}"


def told(stage: Stage, by: int, shares: Iterable[Share]) -> str:
    return ", ".join(f"{stage.name(s.who)} {pushed(stage, by, s.who, s.amount)}" for s in shares)


def nearest(stage: Stage, who: int) -> list[int]:
    """A character's opponents, those who are nearest to 0 first."""
    return sorted(stage.opponents(who), key=lambda each: stage.endeavor.fighter(each).position)


def merged(shares: Iterable[Share]) -> list[Share]:
    totals: Counter[int] = Counter()
    for share in shares:
        totals[share.who] += share.amount
    return [Share(who=who, amount=amount) for who, amount in totals.items() if amount]


def shared_out(
    stage: Stage, who: int, amount: int, among: Sequence[int], so_far: Iterable[Share] = ()
) -> list[Share]:
    """With `amount` more: to each of `among` as much as is of use, and any rest to the first."""
    shares = merged(so_far)
    for opponent in among:
        has = sum(share.amount for share in shares if share.who == opponent)
        more = min(amount, max(0, distance(stage, who, opponent) - has))
        shares.append(Share(who=opponent, amount=more))
        amount -= more
    return merged([*shares, *(Share(who=each, amount=amount) for each in among[:1])])


def ground(stage: Stage, who: int, rise: int) -> dict[int, int]:
    """The most that a Combo's maker can have each of their side give, after rising by `rise`."""
    most = {}
    for ally in (who, *(each for each in stage.allies(who) if not stage.roles[each].holds_ground)):
        start = track.path(stage.endeavor, ally, rise if ally == who else 0).position
        most[ally] = start - track.path(stage.endeavor, ally, -start, start).position
    return {ally: amount for ally, amount in most.items() if amount}


def plan(stage: Stage, who: int, rise: int) -> Plan:
    """Its maker gives ground first. Nobody gives more than is of use."""
    opponents, given = nearest(stage, who), dict[int, int]()
    wanted = sum(distance(stage, who, each) for each in opponents)
    for ally, most in ground(stage, who, rise).items():
        if amount := min(most, wanted - sum(given.values())):
            given[ally] = amount
    return Plan(given, shared_out(stage, who, sum(given.values()), opponents))


def _give(stage: Stage, who: int, amount: int) -> int:
    """Move down so far, setting out to go farther by as much as Wounds take off."""
    start = stage.endeavor.fighter(who).position
    drops = range(amount, start + 1)
    enough = (n for n in drops if track.path(stage.endeavor, who, -n).position <= start - amount)
    return track.move(stage, who, -next(enough, start)) if amount else 0


def push(stage: Stage, who: int, shares: Iterable[Share]) -> None:
    for share in shares:
        if stage.is_present(share.who):
            track.move(stage, share.who, -share.amount, who)


def trade(stage: Stage, who: int, given: Mapping[int, int], pushes: Mapping[int, int]) -> None:
    """Allies give ground, and each opponent moves once. What `pushes` leave goes to the others."""
    total = sum(_give(stage, ally, amount) for ally, amount in given.items())
    others = [each for each in nearest(stage, who) if each not in pushes]
    left = total - sum(pushes.values())
    if left < 0 or (left and not others):
        problem = f"Your side gives {total}, and the pushes come to {total - left}."
        raise Refusal(f"{problem} Make them equal, or leave a push empty to have it take the rest.")
    chosen = (Share(who=each, amount=amount) for each, amount in pushes.items())
    push(stage, who, shared_out(stage, who, left, others, chosen))
