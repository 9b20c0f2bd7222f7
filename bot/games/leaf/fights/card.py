"""What a combat's live card says of its fighters, and the panels behind it."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from bot.cards import (
    Block,
    Card,
    Choice,
    Listing,
    Style,
    Tone,
    bold,
    dotted,
    heading,
    small,
)
from bot.core import Sight, whole
from bot.games.leaf.fights import combat as actions
from bot.games.leaf.fights import roster
from bot.games.leaf.frame import COMBAT_GM, COMBAT_HAND, CONTEST_GM
from bot.games.leaf.options import is_obstacle
from bot.games.leaf.rolls import lines, narration, seats
from bot.games.leaf.rolls.direct import dm_switch, send_hand
from bot.games.leaf.rolls.view import View, project
from bot.games.leaf.sheets.glance import glance
from bot.play import SCREEN
from rules.core import count, listed
from rules.leaf import rounds
from rules.leaf.combat import Combat, Pair, would_shoot
from rules.leaf.contest import Contest, Kind, other
from rules.leaf.pairings import is_due, may_attack
from rules.leaf.sheet import Sheet

_NAMED = 3
"""How many of one fighter's opponents are named, and how many pairings' tallies are shown."""


def _in_the_open(sight: Sight, combat: Combat) -> list[Contest]:
    return [scene.state for scene in roster.pairings_in(sight, combat) if not scene.hidden]


def _against(sight: Sight, combat: Combat, contest: Contest, seat: int) -> str:
    verb = ("shoots at", "dodges")[seat] if contest.kind == Kind.RANGED else "fights"
    now = contest.current
    gained = bool(now and now.gained and now.winner == seat)
    held = roster.as_seen(sight, contest).advantages(seat) + gained
    picked = is_due(combat, contest) and rounds.has_picked(contest, seat)
    opponent = sight.name(contest.cast[other(seat)])
    return f"{verb} {opponent}" + f" with {count(held, 'Advantage')}" * bool(held) + " ✅" * picked


def line(sight: Sight, combat: Combat, who: int) -> str:
    """Of an NPC, only the damage that it was seen to take."""
    sheet, npc = sight.peek(who, Sheet), sight.is_npc(who)
    wounds = 0 if sheet.defeated else roster.wounds(sight, combat, who)
    life = f"Life {sheet.life}/{sheet.max_life}" if not npc else wounds and f"{wounds} damage taken"
    own = [] if combat.over else [c for c in _in_the_open(sight, combat) if who in c.cast]
    doing = [_against(sight, combat, each, each.seat_of(who)) for each in own[:_NAMED]]
    doing += [f"and {len(own) - _NAMED} more"] * (len(own) > _NAMED)
    if not (npc or combat.over) and (target := roster.idle(sight, combat).get(who)):
        verb = "shoot at" if would_shoot(combat.fighter(who), sheet) else "take on"
        doing.append(f"will {verb} {sight.name(target)}")
    return dotted(life or "", *doing)


def _tallies(view: View) -> str:
    sides = (lines.tally(view, side, f"{side.name}'s tally") for side in view.sides)
    return small(dotted(*sides, lines.shot(view)))


def _unclaimed(sight: Sight, combat: Combat, contests: list[Contest]) -> list[str]:
    """The players' characters who are about to fight with nothing in play."""
    bare = {who for c in contests for who in c.cast if not c.sides[c.seat_of(who)].claims}
    idle = map(combat.fighter, roster.idle(sight, combat))
    bare |= {fighter.id for fighter in idle if not (fighter.habit or fighter.used)}
    return [sight.name(who) for who in combat.cast if who in bare and not sight.is_npc(who)]


def account(sight: Sight, combat: Combat) -> Iterator[Block]:
    """The tallies of pairings that have only begun, and the exchanges that wait for a choice."""
    contests = _in_the_open(sight, combat)
    fresh = [contest for contest in contests if not contest.rounds][-_NAMED:]
    yield from (_tallies(project(sight, contest)) for contest in fresh)
    waiting = [contest for contest in contests if roster.holds_up_play(sight, contest)]
    for contest in waiting:
        if now := contest.current:
            names = seats.names_of(sight, contest)
            yield bold(f"{narration.shown(now, names)}. {narration.played(now, names)}".rstrip())
    if not waiting and roster.contested(sight, combat):
        kinds = {contest.kind for contest in contests} or {Kind.MELEE}
        rules = lines.RULES[Kind.MELEE if Kind.MELEE in kinds else Kind.RANGED]
        yield lines.claim_first(_unclaimed(sight, combat, contests))
        yield small(f"{rules} {lines.SHOTS}" if len(kinds) > 1 else rules)


def _attack_menus(
    sight: Sight, combat: Combat, attackers: Collection[int], shooters: Collection[int]
) -> Iterator[Block]:
    """A target who is left out would tell of a hidden attack, so those do not count."""
    known = (scene.state for scene in roster.pairings_in(sight, combat) if sight.scene(scene.id))
    combat = combat.but(pairs=tuple(dict.fromkeys(map(Pair.of, known))))
    seen = (each for each in combat.present if sight.character(each))
    sheets = {each: sight.peek(each, Sheet) for each in seen}
    up = sorted((e for e in sheets if not sheets[e].defeated), key=lambda e: not sight.is_npc(e))
    for prompt, how, able in (
        ("Attack…", actions.HAND_TO_HAND, [e for e in up if e in attackers]),
        ("Shoot at…", actions.SHOOT, [e for e in up if e in shooters and sheets[e].ranged_weapon]),
    ):
        ranged = how == actions.SHOOT
        open_to_it = (
            target
            for target in up
            if any(may_attack(combat, Pair(attacker=a, target=target, ranged=ranged)) for a in able)
        )
        yield actions.aim.menu(prompt, sight.choices(open_to_it), how)


def _moves(sight: Sight, combat: Combat, whose: Collection[int]) -> Iterator[Block]:
    """What these can do beside picking a token. That an NPC could shoot is on its sheet."""
    if roster.is_stopped(sight, combat):
        return
    players = [each for each in whose if not sight.is_npc(each)]
    shots = (each for each in _in_the_open(sight, combat) if each.kind == Kind.RANGED)
    yield _attack_menus(sight, combat, whose, players)
    if any(each in whose for each in roster.idle(sight, combat)):
        yield actions.stand_by.button("Stand by")
    if any(each.cast[0] in players for each in shots):
        yield actions.stop_shooting.button("Stop shooting")
    if any(each in whose for each in roster.standing(sight, combat)):
        yield actions.ask_to_leave.button("Flee…")


def controls(sight: Sight, combat: Combat) -> Block:
    hands = COMBAT_HAND.button("My pairings…"), send_hand.button("Pick by DM")
    foes = any(map(sight.is_npc, roster.standing(sight, combat)))
    offer = foes and combat.round == 1 and not roster.bot_fights(sight, combat)
    bot = actions.hand_over.button("Let the bot pick for the foes", "bot") if offer else None
    return _moves(sight, combat, combat.present), hands, bot


@dataclass(frozen=True)
class Hand:
    """A combat holds no secret. Its pairings do, so these are as the reader may see them."""

    combat: Combat
    pairings: list[View]


def _hand(sight: Sight, combat: Combat) -> Hand:
    seen = (scene.state for scene in roster.pairings_in(sight, combat) if sight.scene(scene.id))
    return Hand(combat, [project(sight, each) for each in seen if seats.held(sight, each)])


@COMBAT_HAND.shows(_hand)
def hand_card(sight: Sight, hand: Hand) -> Card:
    combat, told = hand.combat, list[str]()
    for view in hand.pairings:
        told += [*lines.side_lines(view), *lines.history(view, 1), lines.open_round(view)]
    own = [c.id for c in sight.characters() if c.owner_id == sight.viewer.id]
    for who in (each for each in combat.cast if each in own):
        paired = any(who in pair.both for pair in combat.pairs)
        if not paired or who in roster.idle(sight, combat):
            told.append(dotted(bold(sight.name(who)), line(sight, combat, who)))
    up = roster.standing(sight, combat)
    out = [sight.name(who) for who in combat.cast if sight.character(who) and who not in up]
    decided = bool(out) and not roster.contested(sight, combat)
    end = actions.end_combat.button("End the combat", style=Style.GO)
    return Card(
        heading(f"Combat, round {combat.round}"),
        Listing(list(filter(None, told)) or ["You have no pairing just now."]),
        small(f"Defeated or fled: {listed(out)}.") if out else None,
        "Only one side is left, so the GM can end the combat." * decided,
        end if decided and sight.viewer.gm else None,
        _moves(sight, combat, combat.present if sight.viewer.gm else own),
        dm_switch(sight),
        tone=Tone.OPEN,
    )


def tools(sight: Sight, combat: Combat) -> Iterator[Block]:
    pairings = (
        Choice(seats.title_of(each.state.kind, seats.names_of(sight, each.state)), each.id)
        for each in roster.pairings_in(sight, combat)
    )
    up = [each for each in combat.present if not sight.peek(each, Sheet).defeated]
    yield CONTEST_GM.menu("Claims and points of…", list(pairings))
    yield _attack_menus(sight, combat, up, up)
    yield actions.stand_by.menu("Have someone stand by", sight.choices(roster.idle(sight, combat)))
    yield actions.leave.menu("Have someone flee", sight.choices(up), most=25)
    bot = roster.bot_fights(sight, combat)
    label, to = ("Take the NPCs back", "gm") if bot else ("Let the bot play NPCs", "bot")
    yield actions.hand_over.button(label, to)


@COMBAT_GM.shows(whole)
def gm_card(sight: Sight, combat: Combat) -> Card:
    outside = (
        each.id
        for each in sight.characters()
        if each.id not in combat.present
        and not (is_obstacle(sight, each.id) or sight.peek(each.id, Sheet).defeated)
    )
    fighters = [
        dotted(bold(choice.label), glance(sight.peek(each.id, Sheet)), "fled" * each.fled)
        for each in combat.fighters
        for choice in sight.choices([each.id])
    ]
    return Card(
        heading(f"Combat, round {combat.round}"),
        Listing(fighters or ["Nobody yet."]),
        actions.add.menu("Add to the combat", sight.choices(outside), most=25),
        tools(sight, combat),
        actions.end_combat.button("End combat", style=Style.DANGER),
        SCREEN.button("The screen"),
    )
