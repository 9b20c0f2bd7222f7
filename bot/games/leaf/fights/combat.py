"""`/leaf combat`, `/leaf attack`, and what the controls on a combat's card do."""

from typing import Annotated

from bot.cards import Card, md
from bot.core import Character, Flag, Open, Press, Table
from bot.games.leaf.fights import pairings
from bot.games.leaf.fights.pairings import Attack
from bot.games.leaf.frame import COMBAT, COMBAT_GM, CONTEST, LEAF, sheet_of
from bot.games.leaf.options import Bot, Opponent, Ranged, Wielding
from bot.games.leaf.rolls.keeping import combat_of, keep
from bot.shared.options import Acting, Foes, Hidden, Note, Several, note_of
from rules.core import Refusal
from rules.leaf import automaton, combat
from rules.leaf.combat import Combat

HAND_TO_HAND, SHOOT = "melee", "shoot"


def _add(table: Table, fight: Open[Combat] | None, characters: list[Character]) -> Open[Combat]:
    for character in characters:
        pairings.need_standing(table, character)
    if fight and characters:
        table.log_of(characters, "joined the combat")
    return pairings.enlist(table, characters, fight)


def _hand_over(table: Table, fight: Open[Combat], *, to_bot: bool) -> None:
    """In each pairing, present and future, the bot or the GMs play one NPC."""
    table.scenes.save(fight, fight.state.but(bot_plays=to_bot))
    table.log(f"The {'bot' if to_bot else 'GM'} picks for the NPCs in the combat.")
    for scene in pairings.pairings(table):
        contest = scene.state
        npcs = [c for c in contest.cast if c in fight.state.present and table.characters.get(c).npc]
        if npcs and contest.bot_plays != to_bot:
            for npc in npcs[-1:] if to_bot else npcs:
                contest = automaton.hand_over(contest, contest.seat_of(npc), to_bot=to_bot)
            keep(table, scene, contest)


def _fit_party(table: Table) -> list[Character]:
    sheets = ((each, sheet_of(table, each.id)) for each in table.sight.party())
    fit = (c for c, s in sheets if not (s.defeated or s.obstacle) and (s.filled or not s.draft))
    return [character for character in fit if not combat_of(table, character.id)]


@LEAF.command(
    "combat", "Start a combat with the party, or add to the one here", gm=True, public=True
)
def combat_command(
    table: Table,
    foes: Foes = "",
    characters: Several = None,
    bot: Bot = None,
) -> None:
    running = table.scenes.here(COMBAT)
    party = [] if running or characters else _fit_party(table)
    named = [*table.characters.find_many(characters or ""), *table.characters.find_many(foes)]
    fight = _add(table, running, [*party, *named])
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
    pairings.engage(table, attacker, target, Attack(shot))


def _own_fighter(table: Table, state: Combat) -> Character | None:
    """The member's own character: the active one, unless only another is in the combat."""
    own = [c for c in table.sight.characters() if c.owner_id == table.user_id]
    own.sort(key=lambda c: (c.id not in state.present, c != table.sight.active()))
    return own[0] if own else None


def _able(table: Table, state: Combat, target: Character, how: str) -> list[Character]:
    sheets = {each: sheet_of(table, each) for each in state.present}
    able = (
        table.characters.get(each)
        for each, sheet in sheets.items()
        if not sheet.defeated
        and (how != SHOOT or sheet.ranged_weapon)
        and combat.may_engage(state.pairs, each, target.id, ranged=how == SHOOT)
    )
    return sorted(able, key=lambda character: character.npc == target.npc)


@LEAF.action("aim")
def aim(table: Table, press: Press) -> None:
    """A player attacks with their own character. A GM is asked with whom."""
    state, how = table.scenes.get(COMBAT, press.subject).state, press.arg().word
    target, own = table.characters.seen(press.pick.number), _own_fighter(table, state)
    if not table.viewer.gm:
        return _engage(table, own or table.characters.acting(), target, how)
    able = _able(table, state, target, how)
    if not able:
        raise Refusal(f"Nobody else in the combat can attack {target.name} that way.")
    if (len(able) == 1 and not able[0].hidden) or (own in able and target.npc):
        return _engage(table, own if own and own in able else able[0], target, how)
    choices = table.sight.choices(each.id for each in able)
    question = f"Who {'shoots at' if how == SHOOT else 'attacks'} {target.name}?"
    menu = set_upon.menu("Pick one, or several", choices, how, target.id, most=10)
    return table.reply.private(Card(question, menu))


@LEAF.action("set_upon", gm=True)
def set_upon(table: Table, press: Press) -> None:
    target = table.characters.get(press.arg(1).number)
    attackers = table.characters.picked(press)
    if not combat_of(table, target.id):
        raise Refusal(f"{target.name} is no longer in a combat.")
    if len({attacker.hidden for attacker in attackers}) > 1:
        raise Refusal("Send in the hidden ones separately, so that nothing gives them away.")
    for attacker in attackers:
        _engage(table, attacker, target, press.arg().word)


@LEAF.action("enter", gm=True)
def add(table: Table, press: Press) -> None:
    _add(table, table.scenes.get(COMBAT, press.subject), table.characters.picked(press))


@LEAF.action("leave")
def leave(table: Table, press: Press) -> None:
    """The button is for one's own character, and the GM's menu for anyone."""
    state = table.scenes.get(COMBAT, press.subject).state
    own = _own_fighter(table, state)
    leaving = [table.characters.controlled(pick.number) for pick in press.picks]
    if not leaving and own and own.id in state.present and not sheet_of(table, own.id).defeated:
        leaving = [own]
    elif not leaving and table.viewer.gm:
        table.reply.private(COMBAT_GM, press.subject)
    elif not leaving:
        raise Refusal("None of your characters is standing in this combat.")
    for character in (each for each in leaving if each.id in state.present):
        pairings.flee(table, character)


@LEAF.action("bot_fights", gm=True)
def hand_over(table: Table, press: Press) -> None:
    _hand_over(table, table.scenes.get(COMBAT, press.subject), to_bot=press.arg().word == "bot")


@LEAF.action("peace", gm=True)
def end_combat(table: Table, press: Press) -> None:
    pairings.end_combat(table, press.subject)


@LEAF.action("find_pairing", reads=True, any_time=True)
def post_pairing(table: Table, press: Press) -> None:
    """Many pairings push each other out of sight."""
    wanted = press.pick.word
    for scene in pairings.pairings(table):
        if pair_key(*scene.state.cast) == wanted:
            return table.reply.public(CONTEST.card, scene.id)
    raise Refusal("That pairing is over.")


def pair_key(attacker: int, target: int) -> str:
    return f"{attacker:x}-{target:x}"
