"""A combat on the GM's screen: the foes' tokens, and the players' claims, of all pairings."""

from collections.abc import Iterator
from dataclasses import dataclass

from bot import play
from bot.cards import Choice, Menu, tag
from bot.cards.paging import MENU_SIZE
from bot.core import Press, Sight, Table
from bot.games.leaf.fights import pairings, roster
from bot.games.leaf.frame import COMBAT, CONTEST, LEAF
from bot.games.leaf.rolls.actions import lay
from bot.games.leaf.rolls.keeping import recount, tell
from bot.games.leaf.rolls.narration import ICONS
from rules.core import Refusal
from rules.leaf import claims, rounds
from rules.leaf.claims import Claim
from rules.leaf.combat import Combat
from rules.leaf.contest import RunBy
from rules.leaf.tokens import Token


@dataclass(frozen=True)
class _Owed:
    npc: int
    opponent: int
    pairing: int = 0
    """0 while the NPC has yet to attack."""


def _owed(sight: Sight, combat: Combat) -> Iterator[_Owed]:
    """Hidden pairings are played one by one, so that no move is half in the open."""
    for scene in roster.pairings_in(sight, combat):
        contest, waits = scene.state, roster.holds_up_play(sight, scene.state)
        if not (scene.hidden or waits) and roster.is_due(sight, contest):
            for seat, (own, opponent) in enumerate((contest.cast, contest.cast[::-1])):
                by_hand = sight.is_npc(own) and contest.sides[seat].run_by != RunBy.BOT
                if by_hand and not rounds.has_picked(contest, seat):
                    yield _Owed(own, opponent, scene.id)
    for own, opponent in roster.unpaired(sight, combat).items():
        if sight.is_npc(own) and not roster.is_stopped(sight, combat):
            yield _Owed(own, opponent)


def _key(offer: tuple[_Owed, Token]) -> str:
    """It stays the same when a player attacks the NPC first."""
    return f"{offer[0].npc} {offer[0].opponent} {offer[1]}"


def _offers(sight: Sight, combat: Combat) -> list[tuple[_Owed, Token]]:
    once = {(each.npc, each.opponent): each for each in reversed(list(_owed(sight, combat)))}
    first = list(reversed(once.values()))[: MENU_SIZE // len(Token)]
    return [(owed, token) for owed in first for token in Token]


def token_menu(sight: Sight, combat: Combat) -> Menu:
    choices = [
        Choice(
            f"{sight.name(owed.npc)}: {token.label}",
            tag(_key((owed, token))),
            f"{ICONS[token]} against {sight.name(owed.opponent)}",
        )
        for owed, token in _offers(sight, combat)
    ]
    return lay_all.menu("The foes' tokens: one for each", choices, most=len(choices) // len(Token))


@LEAF.action("pick_all", gm=True)
def lay_all(table: Table, press: Press) -> None:
    offers = _offers(table.sight, table.scenes.get(COMBAT, press.subject).state)
    picked = [pick.tagged(offers, _key) for pick in press.picks]
    if len(dict(picked)) < len(picked):
        raise Refusal("Pick one token for each pairing, and no more.")
    scenes = [
        owed.pairing or pairings.take_on(table, table.characters.get(owed.npc), owed.opponent).id
        for owed, _ in picked
    ]
    for scene_id, (owed, token) in zip(scenes, picked, strict=True):
        if not (scene := table.scenes.get(CONTEST, scene_id)).state.finished:
            lay(table, scene, scene.state.seat_of(owed.npc), token)


def _standing_claims(sight: Sight, combat: Combat) -> list[tuple[int, Claim]]:
    """What the players have in play in the open, or have claimed for their next pairing."""
    contests = (scene.state for scene in roster.pairings_in(sight, combat) if not scene.hidden)
    made = [(who, c.sides[c.seat_of(who)].claims) for c in contests for who in c.cast]
    made += [(who, combat.fighter(who).habit) for who in roster.idle(sight, combat)]
    own = ((who, claim) for who, each in made if not sight.is_npc(who) for claim in each)
    return list(dict.fromkeys(each for each in own if not each[1].struck))


def _claim_key(claimed: tuple[int, Claim]) -> str:
    return f"{claimed[0]} {claimed[1].key}"


def strike_menu(sight: Sight, combat: Combat) -> Menu:
    choices = [
        Choice(f"Strike {c.name}", tag(_claim_key((who, c))), f"{sight.name(who)}'s {c.source}")
        for who, c in _standing_claims(sight, combat)
    ]
    return strike_all.menu("Strike a player's claim", choices, most=MENU_SIZE)


@LEAF.action("strike_all", gm=True, any_time=True)
def strike_all(table: Table, press: Press) -> None:
    """Wherever it is in play. A pairing's own tools strike one side's, and restore."""
    offered = _standing_claims(table.sight, table.scenes.get(COMBAT, press.subject).state)
    for who, claim in [pick.tagged(offered, _claim_key) for pick in press.picks]:
        fight, character = table.scenes.get(COMBAT, press.subject), table.characters.get(who)
        line = f"The GM struck {character.name}'s {claim.name}."
        tell(table, line, character, hidden=fight.hidden)
        if claim in (habit := fight.state.fighter(who).habit):
            struck = claims.strike(habit, [claim.key])
            table.scenes.save(fight, fight.state.with_fighter(who, habit=struck))
        for scene in (s for s in roster.pairings_in(table.public) if who in s.state.cast):
            seat = scene.state.seat_of(who)
            if claim in (made := scene.state.sides[seat].claims):
                struck = claims.strike(made, [claim.key])
                with play.apart(table, scene.id):
                    recount(table, scene, scene.state.with_side(seat, claims=struck))
