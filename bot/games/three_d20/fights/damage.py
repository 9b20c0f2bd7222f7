"""Damage from the GM, and the card of a creature at no Life."""

from collections.abc import Iterator
from typing import Annotated

from bot.cards import Block, Button, Card, Style, Tone, heading, md, small
from bot.core import Character, Flag, Number, Pick, Press, Sight, Table, whole
from bot.games.three_d20.fights.attack import start_attack
from bot.games.three_d20.fights.healing import stabilizing_roll
from bot.games.three_d20.fights.turn import hold_on
from bot.games.three_d20.frame import COMBAT, D20, DEFEAT, sheet_of
from bot.games.three_d20.rolls.commands import start_roll
from bot.games.three_d20.sheets.glance import FATES, glance
from bot.shared.options import Named, Names
from bot.shared.party import announce_each, several
from rules.core import Refusal
from rules.three_d20 import defeat, health
from rules.three_d20.defeat import Defeat
from rules.three_d20.sheet import MOST_LIFE, Fate, Sheet

GM_VIEW = DEFEAT.panel("gm", gm=True, once=True)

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
    lines = []
    for character in several(table, characters):
        sheet, taken = health.hurt(sheet_of(table, character.id), amount, piercing=piercing)
        table.characters.save(character.id, sheet)
        blocked = f" ({amount - taken} blocked)" if taken < amount else ""
        lines.append(
            (character, f"{character.name} takes {taken} damage{blocked}. {glance(sheet)}.")
        )
    announce_each(table, lines)


def follow_defeats(table: Table) -> None:
    """Open the card that each changed sheet calls for, and keep the open ones true."""
    scenes = {scene.state.character: scene for scene in table.scenes.all(DEFEAT)}
    changed = [each for each in table.characters.changed() if each.id not in scenes]
    fallen = [each for each in changed if each.npc and sheet_of(table, each.id).undecided]
    if len(fallen) > MOST_NPC_CARDS or not table.setup(D20).npcs_choose_fate:
        for npc in fallen:
            table.characters.save(npc.id, defeat.impose(sheet_of(table, npc.id), Fate.UNCONSCIOUS))
    for character in (*map(table.characters.get, scenes), *changed):
        fighting = not character.hidden and table.scenes.holding(COMBAT, character.id) is not None
        state = defeat.defeat_of(character.id, sheet_of(table, character.id), in_combat=fighting)
        if scene := scenes.get(character.id):
            if state != scene.state:
                table.scenes.save(scene, state)
        elif not state.finished:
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
    hold_on(table, _defeated(table, press))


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
    table.log(line, character)
    table.reply.show(Card(line), private=character.hidden)


def _glory(sight: Sight, state: Defeat) -> Iterator[Block]:
    own = sight.character(state.character)
    others = [c for c in sight.characters() if not sight.peek(c.id, Sheet).doomed]
    others.sort(key=lambda other: bool(own and other.npc == own.npc))
    yield small(
        md(
            "One final Action, which is Very Good without dice, and then death. It can also be"
            " `/3d20 attack`, `/3d20 roll`, `/3d20 help`, or `/3d20 heal` for another."
        )
    )
    yield last_attack.menu("Attack…", sight.choices(c.id for c in others))
    yield last_deed.button("Tell it instead")


def _unstable(state: Defeat) -> Iterator[Block]:
    when = "After each of their turns" if state.in_combat else "Each round"
    needs, label = state.difficulty.needs(), state.difficulty.label
    risk = md("kills them **below {}**", needs) if needs > 1 else "cannot fail"
    yield md("{} they roll a d20 to stay alive. The next is {}, and {}.", when, label, risk)
    yield small(
        md(
            "They can act, but every roll is Decreased. Each round and each wound makes it harder."
            " `/3d20 stabilize` or healing ends it."
        )
    )
    if not state.in_combat:
        yield stabilize.button("Stabilize", style=Style.PRIMARY)
        yield roll_to_hold_on.button("Roll to hold on")


@DEFEAT.card.shows(whole)
def defeat_card(sight: Sight, state: Defeat) -> Card:
    name, gm = sight.name(state.character), GM_VIEW.button("GM…")
    if state.revived:
        return Card(heading(f"{name} is back on their feet"), tone=Tone.GOOD)
    if state.fate is None:
        return Card(
            heading(f"{name} is Defeated"),
            md("**Unconsciousness:** out, and safe unless hit again."),
            md("**Unstable:** fight on, Decreased, and roll each turn to stay alive."),
            md("**Blaze of Glory:** one Very Good Action, and then death."),
            fate_buttons(state.character),
            gm,
            tone=Tone.BAD,
            waiting=sight.players([state.character]),
            wanted=f"{name} is Defeated. Choose their fate",
        )
    headline = heading(f"{name} is {FATES[state.fate]}")
    if state.fate == Fate.UNSTABLE:
        return Card(headline, _unstable(state), gm, tone=Tone.BAD)
    if state.fate == Fate.BLAZE_OF_GLORY:
        return Card(
            headline,
            _glory(sight, state),
            gm,
            tone=Tone.BAD,
            waiting=sight.players([state.character]),
            wanted=f"Take {name}'s last Action",
        )
    hint = md("Healing wakes them, and so can a GM, with `/3d20 fate`.")
    return Card(headline, small(hint) if state.fate == Fate.UNCONSCIOUS else None)


@GM_VIEW.shows(whole)
def gm_card(sight: Sight, state: Defeat) -> Card:
    return Card(
        heading(f"What becomes of {sight.name(state.character)}?"),
        small("Out of danger, a creature may simply lie unconscious and then wake."),
        ruling_buttons(state.character, state.fate),
    )
