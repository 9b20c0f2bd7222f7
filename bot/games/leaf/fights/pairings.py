"""Getting into a combat, pairing off within it, and getting out."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from bot.cards import md
from bot.core import Character, Open, Table
from bot.games.leaf.frame import COMBAT, CONTEST, sheet_of
from bot.games.leaf.rolls.keeping import bot_plays, combat_of, in_play, keep, open_contest, side_for
from bot.games.leaf.story.growth import offer_mark
from rules.core import Refusal
from rules.leaf import combat, rounds
from rules.leaf.claims import Claim
from rules.leaf.combat import Combat, Pair
from rules.leaf.contest import Contest, Ending, Kind
from rules.leaf.gear import RangedWeapon


@dataclass(frozen=True)
class Attack:
    """How a pairing begins."""

    shot: RangedWeapon | None = None
    using: str = ""
    unaware: bool = False
    note: str = ""
    bot: bool | None = None
    hidden: bool = False


def pairings(table: Table, *, hidden: bool = False) -> list[Open[Contest]]:
    """The open pairings. Hidden ones stand apart from every combat until they are revealed."""
    return [s for s in table.scenes.all(CONTEST) if s.state.kind.combat and s.hidden == hidden]


def need_standing(table: Table, character: Character) -> None:
    if in_play(table, character).defeated:
        raise Refusal(md("{} is defeated. A GM can use `/leaf recover`.", character.name))


def enlist(
    table: Table, characters: Sequence[Character], fight: Open[Combat] | None
) -> Open[Combat]:
    """Put characters into a combat or, without one, into a new one."""
    for character in characters:
        elsewhere = combat_of(table, character.id)
        if elsewhere and (fight is None or elsewhere.id != fight.id):
            raise Refusal(f"{character.name} is in another combat, and has to leave that first.")
    state = combat.join(fight.state if fight else Combat(), (each.id for each in characters))
    if fight:
        return fight if state == fight.state else table.scenes.save(fight, state)
    table.log("Combat began.")
    return table.scenes.open(COMBAT, state, "Combat")


def combat_for(table: Table, characters: Iterable[Character]) -> Open[Combat] | None:
    """The combat that one of these is in, or else the channel's."""
    theirs = filter(None, (combat_of(table, character.id) for character in characters))
    return next(theirs, table.scenes.here(COMBAT))


def _habit(table: Table, character: Character, *, hidden: bool) -> Sequence[Claim] | None:
    """What a fighter claims in another pairing hand to hand, or claimed in their last."""
    for scene in reversed(pairings(table, hidden=hidden)):
        if scene.state.kind == Kind.MELEE and character.id in scene.state.cast:
            return scene.state.counted(scene.state.seat_of(character.id))
    fight = combat_of(table, character.id)
    return (fight.state.fighter(character.id).habit or None) if fight else None


def _need_decided(table: Table, scenes: Iterable[Open[Contest]]) -> None:
    """A player cannot get out of a lost round by ending its pairing."""
    if not table.viewer.gm and any(scene.state.current for scene in scenes):
        raise Refusal("A round has been revealed and is still being decided. Finish that first.")


def _make_way(table: Table, new: Pair, *, hidden: bool) -> None:
    """Refuse a pairing that exists. Closing in ends any shooting between the two."""
    between = [
        scene
        for scene in pairings(table, hidden=hidden)
        if set(scene.state.cast) == {new.attacker, new.target}
    ]
    pairs = [Pair.of(scene.state) for scene in between]
    if not combat.may_engage(pairs, new.attacker, new.target, ranged=new.ranged):
        names = table.sight.name(new.attacker), table.sight.name(new.target)
        template = "{} and {} are paired already. Play on their card; `/resume` posts it again."
        raise Refusal(md(template, *names))
    if not new.ranged:
        _need_decided(table, between)
        for scene in between:
            keep(table, scene, rounds.end(scene.state, Ending.CALLED_OFF))


def engage(table: Table, attacker: Character, target: Character, attack: Attack) -> None:
    """Open a pairing, and the combat around it if there is none."""
    if attacker.id == target.id:
        raise Refusal(f"{attacker.name} needs someone else to attack.")
    both, bot = (attacker, target), bot_plays(table, attack.bot)
    for character in both:
        need_standing(table, character)
    hidden = attack.hidden or attacker.hidden or target.hidden
    ranged = attack.shot is not None
    _make_way(table, Pair(attacker=attacker.id, target=target.id, ranged=ranged), hidden=hidden)
    if not hidden:
        fight = combat_for(table, both)
        if fight and target.id in set(fight.state.cast) - set(fight.state.present):
            table.need_gm(f"bring {target.name} back into the combat")
        chosen = enlist(table, both, fight).state.bot_plays
        bot = chosen if attack.bot is None and chosen is not None else bot

    usual = [None, ()] if ranged else [_habit(table, each, hidden=hidden) for each in both]
    contest = Contest(
        kind=Kind.RANGED if ranged else Kind.MELEE,
        sides=(
            side_for(table, attacker, attack.using, tools=False, usual=usual[0]),
            side_for(table, target, tools=False, usual=usual[1]),
        ),
        points=combat.gear_points(
            sheet_of(table, attacker.id), sheet_of(table, target.id), attack.shot
        ),
        shot=attack.shot,
        unaware=attack.unaware,
        note=attack.note,
    )
    open_contest(table, contest, hidden=hidden, bot=bot)


def flee(table: Table, character: Character) -> None:
    """Leave the combat, and so each pairing in it. Whether one can get away is for the GM."""
    own = [scene for scene in pairings(table) if character.id in scene.state.cast]
    _need_decided(table, own)
    table.log(f"{character.name} left the combat.", character)
    for scene in own:
        keep(
            table, scene, rounds.end(scene.state, Ending.FLIGHT, scene.state.seat_of(character.id))
        )
    if fight := combat_of(table, character.id):
        table.scenes.save(fight, fight.state.with_fighter(character.id, fled=True))


def end_combat(table: Table, combat_id: int) -> None:
    """Stop every pairing, and give each player's character one mark for the whole combat."""
    present = table.scenes.get(COMBAT, combat_id).state.present
    for scene in (scene for scene in pairings(table) if scene.state.cast[0] in present):
        keep(table, scene, rounds.end(scene.state, Ending.CALLED_OFF))
    fight = table.scenes.get(COMBAT, combat_id)
    table.scenes.save(fight, fight.state.but(over=True, pairs=()))
    table.log("The combat ended.")
    for fighter in fight.state.fighters:
        offer_mark(table, fighter.id, fighter.used)
