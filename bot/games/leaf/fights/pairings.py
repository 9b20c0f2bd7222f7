"""Getting into a combat, pairing off within it, and getting out."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from bot import play
from bot.cards import md
from bot.core import Character, Open, Table
from bot.games.leaf.fights import roster
from bot.games.leaf.frame import BY_DM, COMBAT, COMBAT_HAND, CONTEST, need_standing, sheet_of
from bot.games.leaf.rolls import seats
from bot.games.leaf.rolls.keeping import bot_plays, break_off, in_play, open_contest, side_for, tell
from bot.games.leaf.story.growth import offer_mark
from bot.play import Act, Cost
from rules.core import Refusal, listed
from rules.leaf import claims, combat, pairings
from rules.leaf.claims import MOST_CLAIMS, Claim
from rules.leaf.combat import Combat, Fighter, Pair
from rules.leaf.contest import Contest, Ending, Kind, Side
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


def joined(table: Table, state: Combat, who: Sequence[int]) -> Combat:
    """The combat with these in it, if they are fit to fight."""
    for each in (each for each in who if each not in state.present):
        in_play(table, table.characters.get(each))
        need_standing(table, each)
    return combat.join(state, who)


def send_hands(table: Table, fight: Open[Combat], before: Iterable[int] = ()) -> None:
    """A direct message to those who have asked for them, and had no fighter in it `before`."""
    sight = table.public
    for user in set(sight.players(fight.state.present)) - set(sight.players(before)):
        if table.prefers(user, BY_DM) and not fight.hidden:
            table.reply.direct(user, COMBAT_HAND, fight.id)


def enlist(
    table: Table, who: Sequence[Character], fight: Open[Combat] | None, *, hidden: bool = False
) -> Open[Combat]:
    """Put characters into a combat or, without one, into a new one.

    A combat of nothing but hidden attacks is hidden, until something is done in it openly.
    """
    for character in who:
        elsewhere = table.scenes.holding(COMBAT, character.id)
        if elsewhere and (fight is None or elsewhere.id != fight.id):
            if character.id in elsewhere.state.present:
                raise Refusal(
                    f"{character.name} is in another combat, and has to leave that first."
                )
            table.scenes.save(elsewhere, without(table, elsewhere.state, [character.id]))
    state = joined(table, fight.state if fight else Combat(), [each.id for each in who])
    before = fight.state.present if fight and not fight.hidden else ()
    if fight is None:
        table.log("Combat began.")
        fight = table.scenes.open(COMBAT, state, "Combat", hidden=hidden)
        if hidden:  # the pairing's card has all that is needed
            table.reply.shown.pop()
    elif state != fight.state:
        fight = table.scenes.save(fight, state)
    if fight.hidden and not hidden:
        play.unhide(table, fight.id)
        table.reply.public(COMBAT.card, fight.id)
        fight = table.scenes.get(COMBAT, fight.id)
    send_hands(table, fight, before)
    return fight


def combat_for(table: Table, characters: Iterable[Character]) -> Open[Combat] | None:
    """The combat that one of these is in, or else the channel's."""
    theirs = filter(None, (roster.combat_of(table.public, each.id) for each in characters))
    return next(theirs, table.scenes.here(COMBAT))


def hold_all(table: Table, fight: Open[Combat]) -> None:
    """Take in the pairings that were revealed, or were opened by an earlier version."""
    for scene in roster.pairings_in(table.public, fight.state):
        with play.apart(table, scene.id):
            play.hold_within(table, fight.id, scene.id)


def next_round(table: Table, fight: Open[Combat]) -> Open[Combat]:
    """Begin it, if nobody has anything left to do in this one."""
    sight, state = table.public, fight.state
    scenes = roster.pairings_in(sight, state)
    over = pairings.round_is_over(state, [scene.state for scene in scenes], ())
    if not over or roster.idle(sight, state) or roster.is_stopped(sight, state):
        return fight
    for scene in scenes:  # any card that it has of its own asks for tokens again
        with play.apart(table, scene.id):
            table.scenes.save(scene, scene.state)
    return table.scenes.save(fight, state.but(round=state.round + 1))


def _habit(table: Table, state: Combat, who: int) -> Sequence[Claim] | None:
    """What a fighter claims in another pairing hand to hand, or claimed in their last."""
    for scene in reversed(roster.pairings_in(table.public, state)):
        if scene.state.kind == Kind.MELEE and who in scene.state.cast:
            return scene.state.sides[scene.state.seat_of(who)].claims
    return state.fighter(who).habit or None


def _sides(table: Table, state: Combat, pair: Pair, using: str) -> tuple[Side, Side]:
    usual = [None, ()] if pair.ranged else [_habit(table, state, each) for each in pair.cast]
    attacker, target = map(table.characters.get, pair.cast)
    first = side_for(table, attacker, using, tools=False, usual=usual[0])
    if using and (earlier := usual[0]):  # what was struck stays struck
        first = first.but(claims=claims.choose(earlier, first.claims, (*earlier, *first.claims)))
    return first, side_for(table, target, tools=False, usual=usual[1])


def _make_way(table: Table, state: Combat, new: Pair) -> None:
    for scene in roster.pairings_in(table.public, state):
        if pairings.is_replaced(state, scene.state, new):
            with play.apart(table, scene.id):
                break_off(table, scene, Ending.CALLED_OFF)


def _may_enter(table: Table, state: Combat, pair: Pair, attack: Attack) -> bool:
    """A GM has a say in who comes back, in a player's second fighter, and in a second surprise."""
    attacker, target = map(table.characters.get, pair.cast)
    if state.has_left(target.id):
        table.need_gm(f"bring {target.name} back into the combat")
    if attack.unaware and pairings.have_met(state, pair):
        table.need_gm(f"rule that {target.name} is still unaware of {attacker.name}")
    if attacker.id in state.present:
        return True
    if state.has_left(attacker.id):
        return play.allowed(table, attacker, "come back into the combat", hidden=attack.hidden)
    second = any(table.characters.get(each).owner_id == attacker.owner_id for each in state.cast)
    wish = "join the combat, as a second character"
    return not second or play.allowed(table, attacker, wish, hidden=attack.hidden)


def engage(
    table: Table, attacker: Character, target: Character, attack: Attack
) -> Open[Contest] | None:
    """Open a pairing, and the combat around it if there is none; or turn to one that is open."""
    if attacker.id == target.id:
        raise Refusal(f"{attacker.name} needs someone else to attack.")
    bot, fight = bot_plays(table, attack.bot), combat_for(table, (attacker, target))
    pair = Pair(attacker=attacker.id, target=target.id, ranged=attack.shot is not None)
    if fight and not _may_enter(table, fight.state, pair, attack):
        return None
    hidden = attack.hidden or attacker.hidden or target.hidden
    ambush = attacker.hidden and not target.npc  # its player is told, and needs the combat's card
    fight = fight and next_round(table, fight)
    fight = enlist(table, (attacker, target), fight, hidden=hidden and not ambush)
    hold_all(table, fight)
    if not pairings.is_new(fight.state, pair):
        template = "{} and {} are paired already. Pick a token; `/resume` posts the card again."
        raise Refusal(md(template, attacker.name, target.name))
    play.admit(table, Act(attacker.id, (target.id,), hidden=hidden, detail=pair))
    _make_way(table, state := table.scenes.get(COMBAT, fight.id).state, pair)
    if not combat.may_engage(state.pairs, *pair.cast, ranged=pair.ranged):
        tell(table, f"{attacker.name} turns on {target.name}.", attacker, hidden=hidden)
        return None

    fight, sheet = table.scenes.get(COMBAT, fight.id), sheet_of(table, attacker.id)
    contest = Contest(
        kind=Kind.RANGED if pair.ranged else Kind.MELEE,
        sides=_sides(table, fight.state, pair, attack.using),
        points=combat.gear_points(sheet, sheet_of(table, target.id), attack.shot),
        follows_gear=True,
        shot=attack.shot,
        borrowed=attack.shot not in (None, sheet.ranged_weapon),
        unaware=attack.unaware,
        note=attack.note,
    )
    state, contest = pairings.begin(fight.state, contest)
    table.scenes.save(fight, state)
    bot = roster.bot_fights(table.public, state) if attack.bot is None else bot
    here, table.channel_id = table.channel_id, fight.channel_id
    scene = open_contest(table, contest, hidden=hidden, bot=bot)
    table.channel_id = here
    play.hold_within(table, fight.id, scene.id)
    if line := _declared(attacker, target, contest, named=bool(attack.using)):
        tell(table, line, attacker, hidden=hidden)
    return scene


def _declared(attacker: Character, target: Character, contest: Contest, *, named: bool) -> str:
    """What rests on a player's word stays in the story, for the GM to judge."""
    claimed = listed((claim.name for claim in contest.sides[0].claims), most=MOST_CLAIMS)
    words = [
        f"claiming {claimed}" * named,
        f"with a {contest.shot} (not on the sheet)" * contest.borrowed,
        "unnoticed" * contest.unaware,
    ]
    how = [] if attacker.npc else list(filter(None, words))
    title = seats.title_of(contest.kind, [attacker.name, target.name])
    note = f" “{contest.note}”" if contest.note else ""
    return f"{', '.join([title, *how])}.{note}" if how or note else ""


def take_on(table: Table, attacker: Character, target_id: int = 0) -> Open[Contest]:
    """An idle fighter attacks in the likeliest way and, unless told whom, the likeliest foe."""
    fight = roster.combat_of(table.public, attacker.id)
    likeliest = roster.idle(table.public, fight.state).get(attacker.id) if fight else None
    if fight and likeliest:
        shot = combat.would_shoot(fight.state.fighter(attacker.id), sheet_of(table, attacker.id))
        target = table.characters.seen(target_id or likeliest)
        if scene := engage(table, attacker, target, Attack(shot, hidden=fight.hidden)):
            return scene
    raise Refusal(f"{attacker.name} has nobody to take on just now.")


def part(table: Table, fight: Open[Combat], both: Iterable[int]) -> None:
    """Two whom a GM has parted are done for the round, or the bot would pair them again."""
    state = fight.state
    for each in (each for each in both if each not in pairings.pressed(state)):
        state = state.with_fighter(each, acted=state.round)
    table.scenes.save(fight, state)


def stop_shooting(table: Table, scene: Open[Contest]) -> None:
    shooter = scene.state.cast[0]
    play.admit(table, Act(shooter, cost=Cost.FREE))
    if not (scene := table.scenes.get(CONTEST, scene.id)).state.finished:
        break_off(table, scene, Ending.CALLED_OFF)
    if fight := roster.combat_of(table.public, shooter):
        table.scenes.save(fight, fight.state.with_fighter(shooter, shoots=False))


def _leave_pairings(table: Table, who: int) -> None:
    for scene in (each for each in roster.pairings_in(table.public) if who in each.state.cast):
        with play.apart(table, scene.id):
            break_off(table, scene, Ending.FLIGHT, scene.state.seat_of(who))


def flee(table: Table, character: Character) -> None:
    """Leave the combat, and so each pairing in it. Whether one can get away is for the GM."""
    play.admit(table, Act(character.id, cost=Cost.FREE))
    _leave_pairings(table, character.id)
    if fight := roster.combat_of(table.public, character.id):
        table.scenes.save(fight, fight.state.with_fighter(character.id, fled=True))
    tell(table, f"🏃 {character.name} flees.", character, hidden=not fight or fight.hidden)


def without(table: Table, state: Combat, who: Sequence[int]) -> Combat:
    """The combat with these taken out of it. They get their marks now."""
    fight = next(each for each in table.scenes.all(COMBAT) if each.state == state)
    for each in (each for each in who if each in state.present):
        _leave_pairings(table, each)
    state = table.scenes.get(COMBAT, fight.id).state
    for each in who:
        reward(table, fight, state.fighter(each))
    return combat.take_out(state, who)


def reward(table: Table, fight: Open[Combat], fighter: Fighter) -> None:
    """One mark for the whole combat. What stood of a player's claims becomes their usual."""
    if fighter.used and not table.characters.get(fighter.id).npc:
        sheet = sheet_of(table, fighter.id)
        if (after := claims.with_usual(sheet, fighter.habit)) != sheet:
            table.characters.save(fighter.id, after)
    offer_mark(table, fighter.id, () if fighter.rewarded else fighter.used, fight)
