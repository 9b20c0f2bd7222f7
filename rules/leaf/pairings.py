"""The rounds that all pairings of a combat share, and what two fighters keep between pairings.

Each pairing has one exchange a round, and each fighter presses one attack.
"""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from rules.core import Refusal
from rules.leaf import claims
from rules.leaf.combat import Combat, Pair, Pool, Tally, attacks, may_engage, outnumber, remember
from rules.leaf.contest import SEATS, Contest, Ending, Point, other


def pressed(combat: Combat) -> dict[int, int]:
    """On whom each fighter presses their attack."""
    return attacks(combat.pairs, combat.chosen)


def is_due(combat: Combat, contest: Contest) -> bool:
    """Whether a pairing has yet to reveal its tokens this round."""
    return contest.due <= combat.round


def has_acted(combat: Combat, fighter: int) -> bool:
    return combat.fighter(fighter).acted >= combat.round


def is_new(combat: Combat, pair: Pair) -> bool:
    """Whether an attack opens a pairing, or turns on someone who is being fought off."""
    if may_engage(combat.pairs, *pair.cast, ranged=pair.ranged):
        return True
    return not pair.ranged and pressed(combat).get(pair.attacker) not in (None, pair.target)


def may_attack(combat: Combat, pair: Pair) -> bool:
    apart = pair.attacker != pair.target
    return apart and not has_acted(combat, pair.attacker) and is_new(combat, pair)


def have_met(combat: Combat, pair: Pair) -> bool:
    """Whether these two have shown each other a token in a pairing that has ended."""
    return any(tally.fought and tally.pair.both == pair.both for tally in combat.tallies)


def last_blow(contest: Contest, down: Collection[int]) -> bool:
    """Whether a pairing must outlast a defeat, as the fallen had won a round that is undecided.

    The blows of one round land together, so nobody escapes one by taking their time.
    """
    now = contest.current
    won = now is not None and now.winner in down and len(down) == 1
    return won and contest.kind.combat and not contest.landed


def _need_turn(combat: Combat, fighter: int, name: str) -> None:
    if has_acted(combat, fighter):
        raise Refusal(f"{name} has had their turn in this round. Choose again in the next.")


def attack(combat: Combat, pair: Pair, name: str = "That fighter") -> Combat:
    """Choose whom to attack. That can be changed until this round's attack is revealed."""
    _need_turn(combat, pair.attacker, name)
    return combat.with_fighter(pair.attacker, target=pair.target, shoots=pair.ranged)


def stand_by(combat: Combat, fighter: int, name: str = "That fighter") -> Combat:
    """Attack nobody in this round."""
    _need_turn(combat, fighter, name)
    if fighter in pressed(combat):
        raise Refusal(f"{name} is in the middle of a fight. Pick a token, or flee.")
    return combat.with_fighter(fighter, acted=combat.round)


def is_left(combat: Combat, contest: Contest, fighter: int) -> bool:
    """Whether a pairing ends when this fighter turns on someone else.

    A shot does. Hand to hand it goes on if the opponent presses it, unless the fighter began it
    and no token has been shown.
    """
    pair = Pair.of(contest)
    if fighter not in pair.both or pair.ranged:
        return pair.attacker == fighter
    (opponent,) = pair.both - {fighter}
    held = contest.reveals or pair.attacker == opponent
    return not (held and pressed(combat).get(opponent) == fighter)


def is_replaced(combat: Combat, contest: Contest, new: Pair) -> bool:
    """Whether an attack ends a pairing. Closing in ends the opponent's shooting too."""
    old = Pair.of(contest)
    if old.both == new.both:
        return old.ranged and not new.ranged
    return is_left(combat, contest, new.attacker)


def matches(combat: Combat, sides: Mapping[int, bool]) -> dict[int, int]:
    """For each fighter who has an attack to make and nobody to make it on, the likeliest target.

    `sides` says of each fighter who is standing whether they are a foe.
    """
    ready = {fighter.id for fighter in combat.fighters if fighter.acted < combat.round}
    return likeliest(pressed(combat), sides, ready)


def likeliest(
    attacking: Mapping[int, int], sides: Mapping[int, bool], ready: Collection[int]
) -> dict[int, int]:
    """One who is coming for the fighter, or else whoever has the fewest against them."""
    beset = Counter(target for fighter, target in attacking.items() if fighter in sides)
    found: dict[int, int] = {}
    for fighter in (each for each in sides if each in ready and each not in attacking):
        if others := [each for each in sides if sides[each] != sides[fighter]]:
            aims = {**attacking, **found}
            found[fighter] = min(others, key=lambda each: (aims.get(each) != fighter, beset[each]))
            beset[found[fighter]] += 1
    return found


def note(combat: Combat, before: Contest, after: Contest) -> tuple[Combat, Contest]:
    """Bring a combat and one of its pairings in line with a move that was made in the pairing."""
    if after.reveals > before.reveals:
        after, attacking = after.but(due=combat.round + 1), pressed(combat)
        for seat in SEATS:
            own = after.cast[seat]
            if after.can_wound(seat) and attacking.get(own) == after.cast[other(seat)]:
                combat = combat.with_fighter(own, acted=combat.round)
    rest = [pool for pool in combat.pools if {pool.fighter, pool.against} != set(after.cast)]
    pools, unrecorded = _pools(after), len(rest) == len(combat.pools)
    if pools != _pools(before) or (unrecorded and any(p.spent or p.earned for p in pools)):
        combat = combat.but(pools=sorted((*rest, *pools), key=lambda p: (p.fighter, p.against)))
    return (_put_away(combat, after) if after.finished else combat), after


def _pools(contest: Contest) -> list[Pool]:
    return [
        Pool(fighter=own, against=opponent, spent=side.spent, earned=side.earned)
        for own, opponent, side in zip(contest.cast, contest.cast[::-1], contest.sides, strict=True)
    ]


def _same(one: Pair, another: Pair) -> bool:
    return one.ranged == another.ranged and one.threatens(another.attacker, another.target)


def _put_away(combat: Combat, contest: Contest) -> Combat:
    pair = Pair.of(contest)
    for seat in SEATS:
        combat = remember(combat, contest, seat)
    tallies = [tally for tally in combat.tallies if not _same(tally.pair, pair)]
    if contest.ending != Ending.DEFEAT:
        made, fought = [side.claims for side in contest.sides], contest.rounds or contest.resumed
        tally = {"pair": pair, "claims": made, "points": contest.points, "fought": bool(fought)}
        tallies.append(Tally.model_validate({**tally, "ruled": not contest.follows_gear}))
    return combat.but(tallies=tallies, pairs=[each for each in combat.pairs if each != pair])


def begin(combat: Combat, contest: Contest) -> tuple[Combat, Contest]:
    """Open a pairing. Two who have fought like this before go on with the tallies they had.

    A GM's rulings hold even if no token was shown, or turning away and back would undo them.
    """
    pair, contest = Pair.of(contest), contest.but(due=combat.round)
    for tally in (tally for tally in combat.tallies if _same(tally.pair, pair)):
        flipped = tally.pair.attacker != pair.attacker
        for seat in SEATS:
            old, new = tally.claims[seat ^ flipped], contest.sides[seat].claims
            stands = old and (tally.fought or (pair.ranged and not new))
            kept = old if stands else claims.choose(old, new, (*old, *new))
            contest = contest.with_side(seat, claims=kept)
        points = {point: seat ^ flipped for point, seat in tally.points.items()}
        if tally.fought or tally.ruled:
            contest = contest.but(points=points, resumed=tally.fought, follows_gear=False)
        elif (holder := points.get(Point.SITUATION)) is not None:
            contest = contest.but(points={**contest.points, Point.SITUATION: holder})
    combat = combat.but(pairs=(*combat.pairs, pair))
    return combat, count(combat, contest)


def count(combat: Combat, contest: Contest) -> Contest:
    """A pairing with the allies of the moment, and all that its two have played and gained.

    A round that is being decided keeps the allies that it was revealed with.
    """
    for pool in combat.pools:
        if {pool.fighter, pool.against} == set(contest.cast):
            seat = contest.seat_of(pool.fighter)
            side = contest.sides[seat]
            if (side.spent, side.earned) != (pool.spent, pool.earned):
                contest = contest.with_side(seat, spent=pool.spent, earned=pool.earned)
    undecided = contest.current and not contest.landed
    return contest if undecided else outnumber(contest, combat.pairs, combat.chosen)


def round_is_over(combat: Combat, contests: Sequence[Contest], idle: Collection[int]) -> bool:
    """Someone has had their turn, and neither a pairing nor an `idle` fighter has one to come."""
    begun = any(fighter.acted >= combat.round for fighter in combat.fighters) or bool(contests)
    return begun and not idle and not any(is_due(combat, contest) for contest in contests)
