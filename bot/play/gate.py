"""The one gate, which every act passes, by whichever way it came in."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from bot.cards import Button, Style, Target
from bot.core import Character, Offer, Table
from bot.play.asking import Asked, asked_in, parts_of
from bot.play.deadlines import overtaking, pass_deadlines, settle_act
from bot.play.decisions import GM, Act, Weight
from bot.play.frame import JOIN
from bot.play.kinds import Fights, fight_of, flow_of, kinds_of
from bot.play.notes import fetch, notes_on
from bot.play.refereeing import follow, press_for
from bot.play.story import tell
from rules.core import Refusal
from storage import Scene

_OUT_OF_REACH = "{} is busy where you cannot look, so that must wait. Someone there can let you in."
_MOST_HELD = 20
_MOST_IN_THE_WAY = 20


def enlist(table: Table, fights: Fights[Any], fight_id: int, who: Sequence[int]) -> None:
    """Add characters to a fight. Nobody is in two."""
    characters = [table.characters.get(each) for each in who]
    for character in characters:
        if (other := fight_of(table, [character.id])) and other[1].id != fight_id:
            problem = f"{character.name} is in another {fights.noun}."
            raise Refusal(f"{problem} A GM can take them out of that.")
    fight = fights.opened(table.ledger, fetch(table.ledger, fight_id))
    table.scenes.save(fight, fights.join(table, fight.state, who))
    table.log_of(characters, f"joined the {fights.noun}")


def is_second(table: Table, who: Character, cast: Iterable[int]) -> bool:
    """Whether its player already has a character among these."""
    return not who.npc and any(table.characters.get(c).owner_id == who.owner_id for c in cast)


def _join(table: Table, act: Act) -> None:
    """Whoever acts into a fight, or is acted on from one, is in it."""
    if act.actor == GM or not (found := fight_of(table, act.cast)):
        return
    fights, scene = found
    cast = fights.opened(table.ledger, scene).state.cast
    outside = [table.characters.get(each) for each in act.cast if each not in cast]
    for who in outside if not table.viewer.gm else ():
        if (who.id == act.actor or is_second(table, who, cast)) and not fight_of(table, [who.id]):
            enter = Button(f"Join as {who.name}", Target(JOIN, (scene.id, who.id)), Style.GO)
            raise Offer(f"{who.name} is not in that {fights.noun}, and must join it first.", enter)
    if outside:
        enlist(table, fights, scene.id, [who.id for who in outside])


def _in_the_way(table: Table, act: Act, fight: Scene | None) -> Iterator[Asked]:
    """The decisive choices that the act would overtake."""
    ledger, kinds = table.ledger, kinds_of(table)
    for scene in (s for s in ledger.current(Scene) if s.kind in kinds and s.id != act.answers):
        part = fight is not None and scene.host_id == fight.id
        cast = set(kinds[scene.kind].opened(ledger, scene).state.cast)
        builds_on = act.actor in cast and notes_on(ledger, scene).amendable
        builds_on |= part and (act.takes_time or not cast.isdisjoint(act.cast))
        for asked in asked_in(table.public, scene) if builds_on or cast & set(act.targets) else ():
            if asked.weight is Weight.DECISIVE and (builds_on or asked.owner in act.targets):
                yield asked


def _settle_ahead(table: Table, act: Act) -> bool:
    """Take the defaults that the act's deadlines call for. Returns whether any answer lapsed."""
    ledger, found = table.ledger, fight_of(table, act.cast)
    fight = found[1] if found else None
    ahead = list(_in_the_way(table, act, fight))
    answered = any(press_for(table, each, each.unasked) for each in ahead if each.unasked)
    if answered:
        follow(table)
        return True
    if others := [a for a in ahead if a.player != table.user_id and not table.viewer.gm]:
        raise overtaking(table, others[0])
    before = ledger.so_far()
    pass_deadlines(table, act.cast, act.answers)
    # A hidden NPC leaves no trace, not even in the buttons of what others have done.
    if fight and act.takes_time and not table.characters.get(act.actor).hidden:
        for part in (p for p in parts_of(table.public, fight) if p.id != act.answers):
            if notes_on(ledger, part).amendable or any(a.scene.id == part.id for a in ahead):
                settle_act(table, part.id)
    changed = ledger.since(before, Scene)
    if lapsed := bool(changed and ahead) or any(notes_on(ledger, s).lapsed for s in changed):
        follow(table)
    return lapsed


def clear_the_way(table: Table, act: Act) -> Act:
    """Check who may, and settle what the act builds on. Returns it, hidden if anyone in it is."""
    ledger = table.ledger
    if act.actor == GM:
        table.need_gm()
    else:
        table.characters.controlled(act.actor)
    for each in act.targets:
        table.characters.seen(each)
    for each in act.cast:
        if (fight := fight_of(table, [each])) and not table.viewer.finds(fight[1]):
            raise Refusal(_OUT_OF_REACH.format(table.sight.name(each)))
    act = replace(act, hidden=act.hidden or any(table.characters.get(c).hidden for c in act.cast))
    for _ in range(_MOST_IN_THE_WAY):  # a default may bring about another choice
        if not _settle_ahead(table, act):
            break
    held = [scene for scene in ledger.current(Scene) if scene.held and scene.id != act.answers]
    for scene in held[:-_MOST_HELD]:
        if not any(asked.waits for asked in asked_in(table.public, scene)):
            settle_act(table, scene.id)
    return act


def need_within_reach(table: Table) -> None:
    """Refuse a move that is no act, and yet has changed a fight that is out of sight."""
    ledger, kinds = table.ledger, kinds_of(table)
    for scene in table.record.moved_in(ledger) if table.in_game else ():
        if isinstance(kinds.get(scene.kind), Fights) and not table.viewer.finds(scene):
            raise Refusal(_OUT_OF_REACH.format("Someone whom that concerns"))


def charge(table: Table, act: Act) -> None:
    """Check the actor and the targets, and take what the act costs of a turn."""
    _join(table, act)
    flow_of(table).check(table, act)
    if found := fight_of(table, [act.actor]):
        fights, scene = found
        fights.spend(table, fights.opened(table.ledger, scene), act)


def tell_if_unseen(table: Table, act: Act) -> None:
    """The table sees a turn go by, so it is told whose it was."""
    if act.hidden and act.takes_time and (actor := table.public.character(act.actor)):
        found = fight_of(table, [actor.id])
        if found and not found[1].hidden and found[1].channel_id == table.channel_id:
            tell(table, f"{actor.name} acts unseen.", actor.id)


def admit(table: Table, act: Act) -> Act:
    """The gate, for an act that cannot be amended. Returns it, hidden if anyone in it is."""
    act = clear_the_way(table, act)
    charge(table, act)
    tell_if_unseen(table, act)
    return act
