"""Damage from the GM, and what becomes of a creature at no Life."""

from typing import Annotated

from bot import play
from bot.cards import Button, Style, md
from bot.core import Character, Flag, Number, Pick, Press, Table
from bot.games.three_d20.fights.attack import start_attack
from bot.games.three_d20.fights.healing import stabilizing_roll
from bot.games.three_d20.fights.turn import hold_on, tell
from bot.games.three_d20.frame import ATTACK, COMBAT, D20, DEFEAT, sheet_of
from bot.games.three_d20.rolls.commands import start_roll
from bot.games.three_d20.sheets.glance import FATES, glance
from bot.play import GM, Act, Cost
from bot.shared.options import Named, Names
from bot.shared.party import announce_each, standing
from rules.core import Refusal, Shift
from rules.three_d20 import advantage, defeat, health
from rules.three_d20.sheet import MOST_LIFE, Fate

MOST_NPC_CARDS = 3
"""If more NPCs than this fall at once, they fall unconscious, rather than post a card each."""
_CHOICES = {
    Fate.UNCONSCIOUS: "Unconsciousness",
    Fate.UNSTABLE: "Unstable",
    Fate.BLAZE_OF_GLORY: "Blaze of Glory",
}
_WAKE = "wake"
_RULINGS: dict[str, str] = {
    "Wakes with 1 Life": _WAKE,
    "Unconscious": Fate.UNCONSCIOUS,
    "Unstable": Fate.UNSTABLE,
    "Blaze of Glory": Fate.BLAZE_OF_GLORY,
    "Dead": Fate.DEAD,
}


@D20.command("damage", "Deal damage without a roll", gm=True, public=True)
def damage(
    table: Table,
    characters: Names,
    amount: Annotated[int, Number("How much, before Block", 1, MOST_LIFE)],
    piercing: Annotated[bool, Flag("Ignore Block")] = False,
) -> None:
    victims = standing(table, characters)
    play.admit(table, Act(GM, tuple(each.id for each in victims), Cost.FREE))
    if all(sheet_of(table, each.id).doomed for each in victims):
        raise Refusal(f"{victims[0].name} is past harming.")
    announce_each(table, [(each, _hurt(table, each, amount, piercing)) for each in victims])


def _hurt(table: Table, character: Character, amount: int, piercing: bool) -> str:
    before = sheet_of(table, character.id)
    if before.doomed:
        return f"{character.name} is past harming."
    sheet, taken = health.hurt(before, amount, piercing=piercing)
    table.characters.save(character.id, sheet)
    if not before.life:
        return f"{character.name} has no Life left to lose. {glance(sheet)}."
    loss = Shift.of(before.life, -taken, low=0)
    notes = [f"{n} {did}" for n, did in ((amount - taken, "blocked"), (loss.cut, "to spare")) if n]
    aside = f" ({', '.join(notes)})" if notes else ""
    return f"{character.name} takes {loss.amount} damage{aside}. {glance(sheet)}."


def _in_doubt(table: Table) -> set[int]:
    """Those in an attack that somebody has yet to answer, and that may still spare them."""
    setup, attacks = table.setup(D20), (scene.state for scene in table.scenes.all(ATTACK))
    return {
        who
        for attack in attacks
        if attack.unanswered or any(advantage.turning(attack, setup, i) for i in attack.deciding)
        for who in attack.cast
    }


def follow_defeats(table: Table) -> None:
    """Open the card that each changed sheet calls for, and keep the open ones true."""
    scenes = {scene.state.character: scene for scene in table.scenes.all(DEFEAT)}
    attacked = [who for scene in table.scenes.all(ATTACK) for who in scene.state.cast]
    changed = (*(each.id for each in table.characters.changed()), *attacked)
    down = [who for who in dict.fromkeys(changed) if not sheet_of(table, who).life]
    fallen = [w for w in down if table.sight.is_npc(w) and sheet_of(table, w).undecided]
    for npc in (npc for npc in fallen if npc not in scenes):
        alike = fallen if table.characters.get(npc).hidden else table.public.choices(fallen)
        by_itself = play.by_policy(table.sight, npc) and not table.setup(D20).npcs_choose_fate
        if by_itself or len(alike) > MOST_NPC_CARDS:
            table.characters.save(npc, defeat.impose(sheet_of(table, npc), Fate.UNCONSCIOUS))
    for character in map(table.characters.get, dict.fromkeys((*scenes, *down))):
        fighting = not character.hidden and table.scenes.holding(COMBAT, character.id) is not None
        state = defeat.defeat_of(character.id, sheet_of(table, character.id), in_combat=fighting)
        if scene := scenes.get(character.id):
            if state != scene.state:
                table.scenes.save(scene, state)
        elif not state.finished and (state.fate or character.id not in _in_doubt(table)):
            table.scenes.open(DEFEAT, state, f"{character.name}'s Defeat", hidden=character.hidden)


@D20.action("fate")
def choose(table: Table, press: Press) -> None:
    character, fate = table.characters.controlled(press.arg().number), press.arg(1).member(Fate)
    table.characters.save(character.id, defeat.choose(sheet_of(table, character.id), fate))
    table.log(f"{character.name} is {FATES[fate]}.", character)


def fate_buttons(character_id: int) -> list[Button]:
    styles = {Fate.UNCONSCIOUS: Style.PRIMARY, Fate.BLAZE_OF_GLORY: Style.DANGER}
    return [
        choose.button(_CHOICES[fate], character_id, fate, style=styles.get(fate, Style.PLAIN))
        for fate in defeat.CHOICES
    ]


def _rule(table: Table, character: Character, ruling: str) -> None:
    sheet = sheet_of(table, character.id)
    if ruling == _WAKE and sheet.life:
        raise Refusal(md("{} is not Defeated. `/character set` changes Life.", character.name))
    sheet = health.set_life(sheet, 1) if ruling == _WAKE else defeat.impose(sheet, Fate(ruling))
    table.characters.save(character.id, sheet)
    now = f"is {FATES[sheet.fate]}" if sheet.fate else "wakes with 1 Life"
    table.announce(f"{character.name} {now}.", character)


@D20.command("fate", "Knock a creature out, wake it, or let it die", gm=True, public=True)
def fate_command(
    table: Table, character: Named, fate: Annotated[str, Pick("What becomes of it", _RULINGS)]
) -> None:
    _rule(table, table.characters.find(character), fate)


@D20.action("ruling", gm=True)
def rule(table: Table, press: Press) -> None:
    ruling = _WAKE if press.arg(1).word == _WAKE else press.arg(1).member(Fate)
    _rule(table, table.characters.get(press.arg().number), ruling)


def ruling_buttons(character_id: int, current: Fate | None) -> list[Button]:
    rulings = ((label, each) for label, each in _RULINGS.items() if each != current)
    return [rule.button(label, character_id, each) for label, each in rulings]


def _defeated(table: Table, press: Press) -> Character:
    return table.characters.controlled(table.scenes.get(DEFEAT, press.subject).state.character)


@D20.action("hold_on")
def roll_to_hold_on(table: Table, press: Press) -> None:
    character = _defeated(table, press)
    if table.scenes.get(DEFEAT, press.subject).state.in_combat:
        raise Refusal("In a combat, that roll comes at the end of each of their turns.")
    play.admit(table, Act(character.id, cost=Cost.FREE))
    hold_on(table, character.id)


@D20.action("stabilize")
def stabilize(table: Table, press: Press) -> None:
    patient = table.characters.seen(table.scenes.get(DEFEAT, press.subject).state.character)
    start_roll(table, stabilizing_roll(table, table.characters.acting(), patient))


@D20.action("last_attack")
def last_attack(table: Table, press: Press) -> None:
    start_attack(table, _defeated(table, press), [table.characters.seen(press.pick.number)])


@D20.action("last_deed")
def last_deed(table: Table, press: Press) -> None:
    character = _defeated(table, press)
    table.characters.save(character.id, defeat.burn_out(sheet_of(table, character.id)))
    line = f"{character.name}'s final Action is Very Good. They die in a Blaze of Glory."
    tell(table, line, character)
