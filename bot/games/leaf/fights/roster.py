"""Who is in which combat, who is paired with whom, and who has yet to find an opponent."""

from bot import play
from bot.core import Open, Sight, Table
from bot.core.reliance import searching
from bot.core.sight import behind
from bot.games.leaf.frame import COMBAT, CONTEST, LEAF
from rules.leaf import choices, pairings
from rules.leaf.combat import Combat, Pair, allies
from rules.leaf.contest import SEATS, Contest, other
from rules.leaf.sheet import ADVERSARY_LIFE, Sheet


def combat_of(sight: Sight, *characters: int) -> Open[Combat] | None:
    """The combat in which all of these are present. A character is in one at most."""
    fights = play.scenes_of(sight, COMBAT)
    return next((each for each in fights if set(characters).issubset(each.state.present)), None)


def combat_around(sight: Sight, contest: Contest) -> Open[Combat] | None:
    """A hidden pairing from an earlier version may have none, and goes at its own pace."""
    return combat_of(sight, *contest.cast) if contest.kind.combat else None


def pairings_in(sight: Sight, combat: Combat | None = None) -> list[Open[Contest]]:
    """The open pairings of a combat, or of the campaign: hidden ones too."""
    present = set(combat.present if combat else ())
    found = (scene for scene in play.scenes_of(sight, CONTEST) if scene.state.kind.combat)
    return [scene for scene in found if combat is None or present.issuperset(scene.state.cast)]


def is_due(sight: Sight, contest: Contest) -> bool:
    """Whether tokens may be laid in it now."""
    fight = combat_around(sight, contest)
    return fight is None or pairings.is_due(fight.state, contest)


def round_of(sight: Sight, contest: Contest) -> int:
    """The number of the round for which tokens are picked next."""
    fight = combat_around(sight, contest)
    return max(fight.state.round, contest.due) if fight else len(contest.rounds) + 1


def as_seen(sight: Sight, contest: Contest) -> Contest:
    """Without the Advantages of allies whose attack the viewer cannot see."""
    fight = combat_around(sight, contest) if any(side.allies for side in contest.sides) else None
    if fight is None:
        return contest
    unseen = [Pair.of(s.state) for s in pairings_in(sight, fight.state) if not sight.scene(s.id)]
    attacks = pairings.pressed(fight.state).items()
    seen = dict(each for each in attacks if not any(pair.threatens(*each) for pair in unseen))
    for seat in SEATS if unseen else ():
        number = min(contest.sides[seat].allies, allies(contest, seat, seen))
        contest = contest.with_side(seat, allies=number)
    return contest


def holds_up_play(sight: Sight, contest: Contest) -> bool:
    """A pause must not tell an NPC's Life Points, so it is taken to have had the usual number."""
    now = contest.current
    if now is None or now.winner is None or not contest.kind.combat:
        return now is not None
    seat = other(now.winner)
    if sight.is_npc(loser := contest.cast[seat]):
        return choices.decisive(contest, ADVERSARY_LIFE - contest.wounds(seat))
    return choices.decisive(contest, sight.peek(loser, Sheet).life)


def standing(sight: Sight, combat: Combat) -> list[int]:
    """Those who are in the open, and have neither fled nor fallen."""
    seen = (each for each in map(sight.character, combat.present) if each and not each.hidden)
    with searching(behind(sight)):
        return [each.id for each in seen if not sight.peek(each.id, Sheet).defeated]


def contested(sight: Sight, combat: Combat) -> bool:
    """Whether anyone is fighting, or has someone of the other side to fight."""
    return bool(combat.pairs) or len({sight.is_npc(each) for each in standing(sight, combat)}) > 1


def idle(sight: Sight, combat: Combat) -> dict[int, int]:
    """Each who has an attack to make this round and no opponent, with the likeliest one."""
    return pairings.matches(combat, {each: sight.is_npc(each) for each in standing(sight, combat)})


def is_stopped(sight: Sight, combat: Combat) -> bool:
    return any(holds_up_play(sight, scene.state) for scene in pairings_in(sight, combat))


def unpaired(sight: Sight, combat: Combat) -> dict[int, int]:
    """The `idle` who are asked now. One who is shot at from in view meets that shot first."""
    if not (found := idle(sight, combat)):
        return found
    up = set(standing(sight, combat))
    contests = (s.state for s in pairings_in(sight, combat) if up.issuperset(s.state.cast))
    dodging = {each for c in contests if pairings.is_due(combat, c) for each in c.cast}
    return {who: target for who, target in found.items() if who not in dodging}


def bot_fights(sight: Sight, combat: Combat) -> bool:
    return sight.setup(LEAF).bot_plays_npcs if combat.bot_plays is None else combat.bot_plays


def wounds(sight: Sight, combat: Combat, who: int) -> int:
    """The damage that was dealt in this combat in the open, and has not been healed."""
    return min(combat.fighter(who).wounds, sight.peek(who, Sheet).damage)


def count_wounds(table: Table, who: int, more: int) -> None:
    if fight := combat_of(table.public, who):
        seen = max(0, fight.state.fighter(who).wounds + more)
        table.scenes.save(fight, fight.state.with_fighter(who, wounds=seen))
