"""`/leaf combat`, `/leaf attack`, and what the controls on a combat's card do."""

from collections.abc import Collection
from typing import Annotated

from bot import play
from bot.cards import Card, md
from bot.core import Character, Flag, Open, Press, Table
from bot.games.leaf.fights import pairings, roster
from bot.games.leaf.fights.pairings import Attack
from bot.games.leaf.frame import COMBAT, COMBAT_GM, CONTEST, LEAF, sheet_of
from bot.games.leaf.options import Bot, Opponent, Ranged, Wielding
from bot.games.leaf.rolls.keeping import is_ready, keep, tell
from bot.games.leaf.rolls.leaving import confirm_flight
from bot.play import Act
from bot.shared.options import Acting, Foes, Hidden, Note, Several, note_of
from bot.shared.party import foes_named
from rules.core import Refusal
from rules.leaf import automaton
from rules.leaf.combat import Combat, Pair
from rules.leaf.contest import Kind
from rules.leaf.pairings import may_attack

HAND_TO_HAND, SHOOT = "melee", "shoot"


def _add(table: Table, fight: Open[Combat] | None, characters: list[Character]) -> Open[Combat]:
    if fight and (new := [each for each in characters if each.id not in fight.state.present]):
        table.log_of(new, "joined the combat")
    elif fight and fight.hidden:
        table.log("Combat began.")
    return pairings.enlist(table, characters, fight)


def _hand_over(table: Table, fight: Open[Combat], *, to_bot: bool) -> None:
    """In each pairing, present and future, the bot or the GMs play one NPC."""
    table.scenes.save(fight, fight.state.but(bot_plays=to_bot))
    table.log(f"The {'bot' if to_bot else 'GM'} picks for the NPCs in the combat.")
    for scene in roster.pairings_in(table.public, fight.state):
        contest = scene.state
        npcs = [each for each in contest.cast if table.public.is_npc(each)]
        if npcs and contest.bot_plays != to_bot:
            for npc in npcs[-1:] if to_bot else npcs:
                contest = automaton.hand_over(contest, contest.seat_of(npc), to_bot=to_bot)
            with play.apart(table, scene.id):
                keep(table, scene, contest)


def _fit_party(table: Table) -> list[Character]:
    fit = (character for character in table.characters.party() if is_ready(table, character))
    return [character for character in fit if not roster.combat_of(table.public, character.id)]


@LEAF.command(
    "combat", "Start a combat with the party, or add to the one here", gm=True, public=True
)
def combat_command(
    table: Table,
    foes: Foes = "",
    characters: Several = None,
    bot: Bot = None,
) -> None:
    here = table.scenes.here(COMBAT)
    if here and here.hidden and not here.state.pairs:  # nobody need learn of it
        play.end_fight(table, here.id)
        here = None
    running = here is not None and not here.hidden
    party = [] if running or characters else _fit_party(table)
    named = [*foes_named(table, characters or ""), *foes_named(table, foes)]
    fight = _add(table, here, [*party, *named])
    if bot is not None:
        _hand_over(table, fight, to_bot=bot)
    if running or not foes:
        table.reply.private(COMBAT_GM, fight.id)


@LEAF.command("attack", "Fight someone hand to hand, or shoot at them", public=True)
def attack_command(
    table: Table,
    target: Opponent,
    using: Wielding = "",
    ranged: Ranged = None,
    unaware: Annotated[bool, Flag("The target does not see the shot coming")] = False,
    note: Note = "",
    character: Acting = None,
    bot: Bot = None,
    hidden: Hidden = False,
) -> None:
    if unaware and not ranged:
        template = "`unaware` is for `ranged` attacks. Up close, the GM gives a point for surprise."
        raise Refusal(md(template))
    attack = Attack(ranged, using, unaware, note_of(note), bot, hidden)
    pairings.engage(
        table, table.characters.acting(character), table.characters.find(target), attack
    )


def _engage(table: Table, attacker: Character, target: Character, how: str) -> None:
    shot = sheet_of(table, attacker.id).ranged_weapon if how == SHOOT else None
    if how == SHOOT and shot is None:
        template = "{} has no ranged weapon. Add one on `/sheet`, or name one in `/leaf attack`."
        raise Refusal(md(template, attacker.name))
    fight = roster.combat_of(table.public, target.id)
    pairings.engage(table, attacker, target, Attack(shot, hidden=bool(fight and fight.hidden)))


def _own_fighter(table: Table, state: Combat, able: Collection[int] = ()) -> Character | None:
    """The member's own character: the active one, unless only another is `able`, or is up."""
    own = (c for c in table.sight.characters() if c.owner_id == table.user_id)
    up, active = roster.standing(table.public, state), table.sight.active()

    def unfit(c: Character) -> tuple[bool, ...]:
        return c.id not in able, c.id not in up, c.id not in state.present, c != active

    return min(own, key=unfit, default=None)


def _able(table: Table, state: Combat, target: Character, how: str) -> list[Character]:
    sheets = {each: sheet_of(table, each) for each in state.present}
    able = (
        table.characters.get(each)
        for each, sheet in sheets.items()
        if not sheet.defeated
        and (how != SHOOT or sheet.ranged_weapon)
        and may_attack(state, Pair(attacker=each, target=target.id, ranged=how == SHOOT))
    )
    return sorted(able, key=lambda character: character.npc == target.npc)


@LEAF.action("aim")
def aim(table: Table, press: Press) -> None:
    """A player attacks with their own character. A GM is asked with whom."""
    state, how = table.scenes.get(COMBAT, press.subject).state, press.arg().word
    target = table.characters.seen(press.pick.number)
    able = _able(table, state, target, how)
    own = _own_fighter(table, state, [each.id for each in able if each.npc != target.npc])
    if not table.viewer.gm:
        return _engage(table, own or table.characters.acting(), target, how)
    if not able:
        raise Refusal(f"Nobody else in the combat can attack {target.name} that way this round.")
    if (len(able) == 1 and able[0].npc and not able[0].hidden) or (own in able and target.npc):
        return _engage(table, own if own and own in able else able[0], target, how)
    choices = table.sight.choices(each.id for each in able)
    question = f"Who {'shoots at' if how == SHOOT else 'attacks'} {target.name}?"
    menu = set_upon.menu("Pick one, or several", choices, how, target.id, most=10)
    return table.reply.private(Card(question, menu))


@LEAF.action("set_upon", gm=True)
def set_upon(table: Table, press: Press) -> None:
    target = table.characters.get(press.arg(1).number)
    attackers = table.characters.picked(press)
    if not roster.combat_of(table.public, target.id):
        raise Refusal(f"{target.name} is no longer in a combat.")
    if len({attacker.hidden for attacker in attackers}) > 1:
        raise Refusal("Send in the hidden ones separately, so that nothing gives them away.")
    for attacker in attackers:
        _engage(table, attacker, target, press.arg().word)


def _running(table: Table, press: Press) -> Open[Combat]:
    """For a GM's ruling, which holds however many rounds have passed since it was offered."""
    fight = table.scenes.get(COMBAT, press.subject)
    if fight.state.finished:
        raise Refusal("That is already over, so nothing was changed.")
    return fight


@LEAF.action("enter", gm=True, any_time=True)
def add(table: Table, press: Press) -> None:
    _add(table, _running(table, press), table.characters.picked(press))


def _meant(table: Table, press: Press, able: Collection[int] = ()) -> list[Character]:
    """A button is for one's own character or the only NPC that is `able`; a menu is for anyone."""
    state = table.scenes.get(COMBAT, press.subject).state
    own, npcs = _own_fighter(table, state, able), list(filter(table.public.is_npc, able))
    if press.picks:
        picked = (table.characters.controlled(pick.number) for pick in press.picks)
        return [each for each in picked if each.id in state.present]
    if own and own.id in roster.standing(table.public, state):
        return [own]
    if not table.viewer.gm:
        raise Refusal("None of your characters is standing in this combat.")
    if len(npcs) == 1:
        return [table.characters.get(npcs[0])]
    table.reply.private(COMBAT_GM, press.subject)
    return []


@LEAF.action("leave")
def leave(table: Table, press: Press) -> None:
    for character in _meant(table, press):
        pairings.flee(table, character)


@LEAF.action("leave_ask", reads=True)
def ask_to_leave(table: Table, press: Press) -> None:
    """A player who has several in the combat is asked about each."""
    up = roster.standing(table.public, table.scenes.get(COMBAT, press.subject).state)
    own = [c for c in map(table.characters.get, up) if c.owner_id == table.user_id]
    for character in own or _meant(table, press):
        confirm_flight(table, character)


@LEAF.action("stand_by")
def stand_by(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    for character in _meant(table, press, roster.idle(table.public, fight.state)):
        play.admit(table, Act(character.id, hidden=fight.hidden))
        tell(table, f"{character.name} stands by.", character, hidden=fight.hidden)


@LEAF.action("lower_bow")
def stop_shooting(table: Table, press: Press) -> None:
    shots = [s for s in roster.pairings_in(table.public) if s.state.kind == Kind.RANGED]
    shooters = (scene.state.cast[0] for scene in shots)
    for character in _meant(table, press, [s for s in shooters if not table.public.is_npc(s)]):
        if not (own := [scene for scene in shots if scene.state.cast[0] == character.id]):
            raise Refusal(f"{character.name} is not shooting at anyone.")
        for scene in own:
            pairings.stop_shooting(table, scene)


@LEAF.action("bot_fights", gm=True, any_time=True)
def hand_over(table: Table, press: Press) -> None:
    _hand_over(table, _running(table, press), to_bot=press.arg().word == "bot")


@LEAF.action("peace", gm=True, any_time=True)
def end_combat(table: Table, press: Press) -> None:
    fight = _running(table, press)
    pairings.hold_all(table, fight)
    play.end_fight(table, fight.id)


@LEAF.action("find_pairing", reads=True, any_time=True)
def post_pairing(table: Table, press: Press) -> None:
    """A pairing's own card, with its tallies and all its rounds."""
    wanted = press.pick.word
    for scene in roster.pairings_in(table.public):
        if not scene.hidden and "{:x}-{:x}".format(*scene.state.cast) == wanted:
            return table.reply.private(CONTEST.card, scene.id)
    raise Refusal("That pairing is over.")
