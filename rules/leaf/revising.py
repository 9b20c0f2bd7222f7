"""What a change to a sheet means for the contests that its character is in.

A new name shows at once. Anything that would change a tally does so only until the first reveal.
"""

from collections.abc import Sequence

from rules.core import fold
from rules.core.things import Thing, retyped
from rules.leaf.circles import Which
from rules.leaf.claims import MOST_CLAIMS, Claim, Source, claimable, counted, entries
from rules.leaf.combat import Combat, gear_points
from rules.leaf.contest import SHOOTER, Contest, Point
from rules.leaf.sheet import MOST_QUALITIES, Sheet


def matters(before: Sheet, after: Sheet) -> bool:
    """Whether its circles or its gear have changed."""
    parts = ("abilities", "traits", "equipment", "weapon", "ranged_weapon", "armour")
    return any(getattr(before, part) != getattr(after, part) for part in parts)


def _new_keys(before: Sheet, after: Sheet) -> dict[str, str]:
    """For each tool and Family that has been renamed, the key of its claim then and now."""
    tools = [Thing(name=name) for name in before.tools]
    renamed = retyped(tools, after.tools, lambda name: Thing(name=name)).renamed
    pairs = [(Source.TOOL, old, new) for old, new in renamed]
    for which in Which:
        families = zip(before.circle(which).families, after.circle(which).families, strict=False)
        pairs += [(Source.FAMILY, old.name, new.name) for old, new in families]
    return {f"{source} {fold(old)}": f"{source} {fold(new)}" for source, old, new in pairs}


def revised(
    made: Sequence[Claim], before: Sheet, after: Sheet, *, fixed: bool
) -> tuple[Claim, ...]:
    """Claims as the sheet now has them. Once `fixed`, only their names change. A strike stays."""
    was = {claim.key for claim in claimable(before, tools=True)}
    now = {claim.key: claim for claim in claimable(after, tools=True)}
    moved, kept = _new_keys(before, after), dict[str, Claim]()
    for claim in made:
        if new := now.get(claim.key) or now.get(moved.get(claim.key, "")):
            worth = claim.worth if fixed else new.worth
            kept.setdefault(new.key, new.but(struck=claim.struck, worth=worth))
        elif fixed or claim.struck or claim.key not in was:
            kept.setdefault(claim.key, claim)
    return tuple(kept.values())


def _with_new_entries(made: Sequence[Claim], before: Sheet, after: Sheet) -> tuple[Claim, ...]:
    """An NPC that had all its entries in play still has."""
    held, there = {claim.key for claim in made}, entries(after)
    had = {claim.key for claim in entries(before)}
    if any(claim.key in had - held for claim in there):
        return tuple(made)
    room = MOST_QUALITIES - len(counted(made)) if after.obstacle else MOST_CLAIMS
    new = [claim for claim in there if claim.key not in held][: max(0, room)]
    return (*made, *new)[:MOST_CLAIMS]


def follow_sheet(contest: Contest, seat: int, before: Sheet, after: Sheet, *, npc: bool) -> Contest:
    made = revised(contest.sides[seat].claims, before, after, fixed=contest.begun)
    if npc and not contest.begun and (made or contest.can_wound(seat) or not contest.kind.combat):
        made = _with_new_entries(made, before, after)
    if contest.shot and seat == SHOOTER and not contest.begun:
        shot = contest.shot if contest.borrowed else after.ranged_weapon or contest.shot
        contest = contest.but(shot=shot, borrowed=shot != after.ranged_weapon)
    return contest.with_side(seat, claims=made)


def follow_gear(contest: Contest, first: Sheet, second: Sheet) -> Contest:
    """The points for weapon and armour, unless a GM has ruled on them."""
    if contest.begun or not contest.follows_gear:
        return contest
    rest = {point: seat for point, seat in contest.points.items() if point == Point.SITUATION}
    return contest.but(points=gear_points(first, second, contest.shot) | rest)


def follow_fighter(combat: Combat, who: int, before: Sheet, after: Sheet) -> Combat:
    """The claims that a combat keeps for a fighter's later pairings."""
    tallies = []
    for tally in combat.tallies:
        made = [
            revised(claims, before, after, fixed=tally.fought) if whose == who else claims
            for whose, claims in zip(tally.pair.cast, tally.claims, strict=True)
        ]
        tallies.append(tally.but(claims=made))
    habit = revised(combat.fighter(who).habit, before, after, fixed=False)
    return combat.with_fighter(who, habit=habit).but(tallies=tallies)
