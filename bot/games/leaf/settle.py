"""What follows from any move: defeats, who is outnumbered, the end of a combat, and marks."""

from bot.core import Open, Table
from bot.games.leaf.fights import pairings
from bot.games.leaf.frame import COMBAT, CONTEST, GROWTH, sheet_of
from bot.games.leaf.rolls.keeping import keep, reward, send_hands
from bot.games.leaf.story.growth import follow_sheet
from rules.core import Refusal
from rules.leaf import combat, rounds
from rules.leaf.combat import Combat, Pair
from rules.leaf.contest import Contest, Ending, RunBy


def _settle_pairings(table: Table) -> bool:
    """Whether anything changed. One change can cause another, since Life Points are shared."""
    public, hidden = pairings.pairings(table), pairings.pairings(table, hidden=True)
    everyone = {each for scene in (*public, *hidden) for each in scene.state.cast}
    down = {each for each in everyone if sheet_of(table, each).defeated}
    lost = [scene for scene in (*public, *hidden) if down.intersection(scene.state.cast)]
    for scene in lost:
        seat = int(scene.state.cast[0] not in down)
        keep(table, scene, rounds.end(scene.state, Ending.DEFEAT, seat))
    if lost:
        return True
    changed = False
    for scenes, known in ((public, public), (hidden, public + hidden)):
        pairs = [Pair.of(scene.state) for scene in known]
        for scene in scenes:
            if (contest := combat.outnumber(scene.state, pairs)) != scene.state:
                changed = True
                keep(table, scene, contest)
    return changed


def _decided(table: Table, state: Combat) -> bool:
    """Someone is out, nobody is fighting, and those who are left are all on one side."""
    seen = list(filter(None, map(table.public.character, state.cast)))
    left = [c for c in seen if c.id in state.present and not sheet_of(table, c.id).defeated]
    return not state.pairs and len(left) < len(seen) and len({c.npc for c in left}) < 2


def _settle_combat(table: Table, fight: Open[Combat], pairs: list[Pair]) -> None:
    before = fight.state
    state = before.but(pairs=[pair for pair in pairs if pair.attacker in before.present])
    if _decided(table, state):
        pairings.end_combat(table, fight.id)
    elif state != before:
        table.scenes.save(fight, state)
        if len(state.pairs) < len(before.pairs):
            table.scenes.repost(COMBAT, fight)  # someone needs a new opponent


def settle(table: Table) -> None:
    while _settle_pairings(table):
        pass
    pairs = list(dict.fromkeys(Pair.of(scene.state) for scene in pairings.pairings(table)))
    for fight in table.scenes.all(COMBAT):
        _settle_combat(table, fight, pairs)
    changed = {character.id for character in table.characters.changed()}
    for scene in table.scenes.all(GROWTH):
        if scene.state.character in changed:
            follow_sheet(table, scene)


def _in_the_open(contest: Contest) -> Contest:
    sides = [s.but(run_by=RunBy.OWNER) if s.run_by == RunBy.GM else s for s in contest.sides]
    return contest.but(hidden=False, sides=sides)


@CONTEST.on_reveal
def revealed(table: Table, scene_id: int) -> None:
    """Its marks, or its place in a combat, would have given a hidden contest away."""
    scene = table.scenes.get(CONTEST, scene_id)
    scene = table.scenes.save(scene, _in_the_open(scene.state))
    if any(table.sight.character(each) is None for each in scene.state.cast):
        return
    if scene.state.finished:
        reward(table, scene.state)
        return
    if scene.state.kind.combat:
        others = [Pair.of(each.state) for each in pairings.pairings(table) if each.id != scene.id]
        if not combat.may_engage(others, *scene.state.cast, ranged=Pair.of(scene.state).ranged):
            raise Refusal("Those two are paired in the open too. End one of the pairings first.")
        both = [table.characters.get(each) for each in scene.state.cast]
        pairings.enlist(table, both, pairings.combat_for(table, both))
    send_hands(table, scene)
