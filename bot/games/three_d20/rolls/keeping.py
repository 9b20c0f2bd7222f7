"""Opening, fetching and saving rolls, group rolls and attacks, and banking their Advantage."""

from typing import Any

from bot.core import Character, Open, SceneKind, Table
from bot.games.three_d20.fights import turn
from bot.games.three_d20.frame import ATTACK, D20, GROUP, ROLL, pools_in_play, sheet_of
from rules.core import Refusal
from rules.three_d20 import contest as contests
from rules.three_d20 import defeat, stakes
from rules.three_d20.attack import Attack
from rules.three_d20.contest import C, Contest, Phase, Side
from rules.three_d20.setup import Setup
from rules.three_d20.sheet import Fate, find_skill

KINDS: tuple[SceneKind[Any], ...] = (ROLL, GROUP, ATTACK)
MOST_UNANSWERED = 20
"""Cards that wait only for a choice after their Outcome. Past this many, the oldest lapse."""


def fetch(table: Table, scene_id: int) -> Open[Contest]:
    """A contest, of whichever kind it is."""
    scene = table.sight.scene(scene_id)
    kind = next((kind for kind in KINDS if scene and kind.name == scene.kind), ROLL)
    return table.scenes.get(kind, scene_id)


def save_pools(table: Table, setup: Setup) -> None:
    if setup != table.setup(D20):
        table.save_setup(setup)


def involves_hidden(table: Table, contest: Contest) -> bool:
    return any(table.characters.get(each).hidden for each in contest.cast)


def say(table: Table, contest: Contest, line: str, about: int | None = None) -> None:
    """Log a line that may name anyone in a contest."""
    character = table.characters.get(about) if about else None
    table.log(line, character, secret=involves_hidden(table, contest))


def _banked(table: Table, contest: C, *, hidden: bool) -> C:
    setup = table.setup(D20)
    if setup.gm_always_takes_advantage:
        contest = stakes.gm_takes_advantage(contest)
    contest, setup = contests.bank(contest, setup, withhold=hidden)
    save_pools(table, setup)
    if contest.turn is None or not contest.resolved:
        return contest
    landed = isinstance(contest, Attack) and contest.at > 0
    called_off = contest.phase == Phase.CANCELLED and not landed
    turn.finish_action(table, contest.sides[0].character, contest.turn, called_off=called_off)
    return contest.but(turn=None)


def keep(table: Table, scene: Open[C], contest: C) -> None:
    table.scenes.save(scene, _banked(table, contest, hidden=scene.hidden))


def lapse_unanswered(table: Table, *, but_newest: int = 0) -> None:
    """Close the public cards on which a choice was never made, so that they do not pile up."""
    scenes: list[Open[Any]] = [*table.scenes.all(ROLL), *table.scenes.all(GROUP)]
    idle = sorted(
        (s for s in scenes if not s.hidden and stakes.lapse(s.state).finished),
        key=lambda scene: -scene.id,
    )
    for scene in idle[but_newest:]:
        table.scenes.save(scene, stakes.lapse(scene.state))


def follow_owners(table: Table) -> None:
    """A character who changes hands on an open card earns for its new player from then on."""
    owners = {character.id: character.owner_id for character in table.characters.changed()}
    for scene in (scene for kind in KINDS if owners for scene in table.scenes.all(kind)):
        if (state := scene.state.owned_by(owners)) != scene.state:
            table.scenes.save(scene, state)


def post(table: Table, kind: SceneKind[C], contest: C, title: str, *, hidden: bool) -> None:
    if not hidden:  # or a public card would change, and give the move away
        lapse_unanswered(table, but_newest=MOST_UNANSWERED)
    table.scenes.open(kind, _banked(table, contest, hidden=hidden), title, hidden=hidden)


def _pay_withheld(table: Table, scene_id: int) -> None:
    scene = fetch(table, scene_id)
    keep(table, scene, scene.state)


for _kind in KINDS:
    _kind.on_reveal(_pay_withheld)


def side_for(table: Table, character: Character, typed: str) -> Side:
    sheet = sheet_of(table, character.id)
    return contests.side_of(character.id, character.owner_id, sheet, find_skill(typed, sheet))


def need_able(table: Table, character: Character) -> None:
    if reason := defeat.why_not_act(sheet_of(table, character.id)):
        raise Refusal(f"{character.name} {reason}.")


def need_awake(table: Table, character: Character) -> None:
    """For a roll that cannot be a final Action."""
    if not sheet_of(table, character.id).awake:
        raise Refusal(f"{character.name} is down, and cannot make this roll.")


def begin(table: Table, contest: C, *, action: bool, hidden: bool) -> C:
    """The first side begins a roll: its last in a Blaze of Glory, or maybe its turn's Action."""
    contest = contest.but(spend_after_dice=table.setup(D20).spend_after_dice)
    character = table.characters.get(contest.sides[0].character or 0)
    need_able(table, character)
    sheet = sheet_of(table, character.id)
    if sheet.fate == Fate.BLAZE_OF_GLORY:
        table.characters.save(character.id, defeat.burn_out(sheet))
        return contest.but(glorious=True, spend_after_dice=False)
    if not action:
        return contest
    return contest.but(turn=turn.take_action(table, character, hidden=hidden))


def about_to_roll(table: Table, contest: C, index: int, *, pressed: bool = True) -> C:
    """Take note of who is Unstable by now, and of a GM who rolls for a player.

    A draft ends here and not when the roll is called for, which its player has no say in.
    """
    side = contest.sides[index]
    if side.character is None:
        return contest
    sheet = sheet_of(table, side.character)
    if sheet.draft:
        table.characters.save(side.character, sheet.but(draft=False))
    proxy = table.characters.proxy(side.character) if pressed else None
    return contest.with_side(index, side.following(sheet).but(proxy=proxy))


def thrown(table: Table, contest: C) -> C:
    for index in range(len(contest.sides)):
        contest = about_to_roll(table, contest, index, pressed=index == 0)
    return contests.throw(contest, table.dice)


def open_to_advantage(table: Table, contest: Contest) -> bool:
    """Whether anyone could spend Advantage now. If not, the contest goes on by itself."""
    return bool(contests.affordable(contest, pools_in_play(table.sight)))
