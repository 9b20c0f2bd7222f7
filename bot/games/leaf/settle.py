"""What follows from any move: defeats, tallies, who is outnumbered, and marks."""

from bot import play
from bot.core import Character, Open, Table
from bot.games.leaf.fights import pairings, roster
from bot.games.leaf.frame import COMBAT, CONTEST, GROWTH, sheet_of
from bot.games.leaf.rolls.keeping import break_off, keep, reward, send_hands
from bot.games.leaf.story.growth import follow_sheet
from rules.core import Refusal
from rules.leaf import combat, revising
from rules.leaf.combat import Combat, Pair
from rules.leaf.contest import Contest, Ending, RunBy
from rules.leaf.pairings import count, last_blow
from rules.leaf.sheet import Sheet


def _end_a_lost_one(table: Table, changed: set[int]) -> bool:
    """Whether one was ended. That can cause another, since Life Points are shared."""
    for scene in table.scenes.all(CONTEST):
        contest = scene.state
        looked_at = (each for each in contest.cast if contest.kind.combat or each in changed)
        down = [contest.seat_of(each) for each in looked_at if sheet_of(table, each).defeated]
        if down and not last_blow(contest, down):
            with play.apart(table, scene.id):
                break_off(table, scene, Ending.DEFEAT, down[0])
            return True
    return False


def _count_anew(table: Table, fight: Open[Combat]) -> bool:
    """Whether any pairing's Advantages changed."""
    scenes = roster.pairings_in(table.public, fight.state)
    pairs = tuple(dict.fromkeys(Pair.of(scene.state) for scene in scenes))
    if pairs != fight.state.pairs:
        fight = table.scenes.save(fight, fight.state.but(pairs=pairs))
    changed = False
    for scene in scenes:
        if (contest := count(fight.state, scene.state)) is not scene.state:
            with play.apart(table, scene.id):
                keep(table, scene, contest)
            fight, changed = table.scenes.get(COMBAT, fight.id), True
    return changed


def _revise(table: Table, character: Character) -> None:
    """Bring what a character has in play into line with an edit of their sheet."""
    was, who = table.ledger.earlier().get(Character, character.id), character.id
    after = sheet_of(table, who)
    before = table.ledger.parsed(Sheet.load, was.sheet) if was else after
    if not revising.matters(before, after):
        return
    for scene in (each for each in table.scenes.all(CONTEST) if who in each.state.cast):
        seat = scene.state.seat_of(who)
        contest = revising.follow_sheet(scene.state, seat, before, after, npc=character.npc)
        if contest.kind.combat:
            contest = revising.follow_gear(contest, *(sheet_of(table, c) for c in contest.cast))
        if contest != scene.state:
            with play.apart(table, scene.id):
                table.scenes.save(scene, contest)
    for fight in (each for each in table.scenes.all(COMBAT) if who in each.state.cast):
        if (state := revising.follow_fighter(fight.state, who, before, after)) != fight.state:
            with play.apart(table, fight.id):
                table.scenes.save(fight, state)


def settle(table: Table) -> None:
    for character in table.characters.changed():
        _revise(table, character)
    for fight in table.scenes.all(COMBAT):
        pairings.hold_all(table, fight)
    while True:
        changed = {character.id for character in table.characters.changed()}
        fights = table.scenes.all(COMBAT)
        if not (_end_a_lost_one(table, changed) or any(_count_anew(table, f) for f in fights)):
            break
    for scene in table.scenes.all(GROWTH):
        if scene.state.character in changed:
            follow_sheet(table, scene)


def _in_the_open(contest: Contest) -> Contest:
    sides = [s.but(run_by=RunBy.OWNER) if s.run_by == RunBy.GM else s for s in contest.sides]
    return contest.but(hidden=False, sides=sides, rewarded=contest.finished)


@CONTEST.on_reveal
def revealed(table: Table, scene_id: int) -> None:
    """An earlier version kept a hidden contest from its marks, and from its combat."""
    scene = table.scenes.get(CONTEST, scene_id)
    owed = scene.state.finished and not scene.state.rewarded
    scene = table.scenes.save(scene, _in_the_open(scene.state))
    contest = scene.state
    if any(table.sight.character(each) is None for each in contest.cast):
        return
    for seat, who in enumerate(contest.cast if contest.kind.combat else ()):
        roster.count_wounds(table, who, contest.wounds(seat))
    if owed:
        reward(table, scene, contest)
    elif contest.kind.combat and not contest.finished:
        others = [Pair.of(s.state) for s in roster.pairings_in(table.public) if s.id != scene.id]
        if not combat.may_engage(others, *contest.cast, ranged=Pair.of(contest).ranged):
            raise Refusal("Those two are paired in the open too. End one of the pairings first.")
        both = [table.characters.get(each) for each in contest.cast]
        pairings.enlist(table, both, pairings.combat_for(table, both))
    elif not contest.finished:
        send_hands(table, scene)
