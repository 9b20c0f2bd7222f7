"""Damage from the GM, and the choices for a character at zero Health."""

from collections.abc import Iterator
from typing import Annotated

from bot import play
from bot.cards import Block, Button, Card, Style, TextField, Tone, heading, md
from bot.core import Character, Number, Press, Sight, Table, whole
from bot.games.aptitude.frame import AA, AT_ZERO, COMBAT, sheet_of, tell
from bot.games.aptitude.sheets.glance import STANCES, glance
from bot.play import GM, Act, Cost, Decision, Until, Waits, Weight
from bot.shared.options import Names
from bot.shared.party import standing
from rules.aptitude import policy
from rules.aptitude.health import AtZero, choose_stance, hurt, name_consequence, note_consequence
from rules.aptitude.reactions import note_hits
from rules.aptitude.sheet import Stance
from rules.core import Refusal

_LABELS = {Stance.KEEP_FIGHTING: "Keep Fighting", Stance.LAY_LOW: "Lay Low"}


@AA.command("damage", "Deal damage without a roll", gm=True, public=True)
def damage(
    table: Table,
    characters: Names,
    amount: Annotated[int, Number("How much", 1, 999)],
) -> None:
    victims, lines = standing(table, characters), list[tuple[Character, str]]()
    play.admit(table, Act(GM, tuple(each.id for each in victims), Cost.FREE))
    for character in victims:
        before = sheet_of(table, character.id)
        sheet, taken = hurt(before, amount)
        fight = table.scenes.holding(COMBAT, character.id)
        table.characters.save(character.id, sheet if fight else sheet.but(guard=0))
        if fight:
            table.scenes.save(fight, note_hits(fight.state, {character.id: taken}))
        blocked = f" ({amount - taken} blocked)" if taken < amount else ""
        did = f"takes {before.health - sheet.health} damage{blocked}"
        lines.append((character, f"{character.name} {did}. {glance(sheet)}."))
    tell(table, *lines)


def fall_by_policy(table: Table, who: int) -> None:
    if (sheet := sheet_of(table, who)).undecided and play.by_policy(table.public, who):
        table.characters.save(who, policy.fall(sheet))


def follow_health(table: Table, who: int, *, opens: bool) -> None:
    """Close a card that the sheet no longer calls for and, if it `opens`, open one that it does."""
    character, sheet = table.characters.get(who), sheet_of(table, who)
    scenes = [scene for scene in table.scenes.all(AT_ZERO) if scene.state.character == who]
    for harmed, due in ((False, sheet.undecided), (True, sheet.consequence_due)):
        scene = next((scene for scene in scenes if scene.state.harmed == harmed), None)
        if due and scene is None and (opens or harmed):
            state, title = AtZero(character=who, harmed=harmed), f"{character.name} at zero Health"
            table.scenes.open(AT_ZERO, state, title, hidden=character.hidden)
            if character.npc:
                table.mark_revealing()
        elif scene and not due:
            outcome = f"is {STANCES[sheet.stance]}" if sheet.stance else "is back on their feet"
            table.scenes.save(scene, scene.state.but(outcome="is spared" if harmed else outcome))


@AA.action("stance")
def take_stance(table: Table, press: Press) -> None:
    character, stance = table.characters.controlled(press.arg().number), press.arg(1).member(Stance)
    before = sheet_of(table, character.id)
    sheet, line = choose_stance(before, stance), f"{character.name} chose to {_LABELS[stance]}."
    if before.stance == stance:
        raise Refusal(f"{character.name} is {STANCES[stance]} already.")
    returns = before.stance == Stance.LAY_LOW
    if returns and not play.allowed(table, character, "stop lying low, and Keep Fighting"):
        return
    table.characters.save(character.id, sheet)
    follow_health(table, character.id, opens=False)
    if before.stance:  # a first choice shows on its own card, and a change of mind has none
        tell(table, (character, line))
    else:
        table.log(line, character)


def _stance_button(who: int, stance: Stance) -> Button:
    return take_stance.button(_LABELS[stance], who, stance, style=Style.PRIMARY)


def stance_buttons(who: int, current: Stance | None = None) -> list[Button]:
    return [_stance_button(who, stance) for stance in _LABELS if stance != current]


def _rule_on(table: Table, press: Press, consequence: str | None) -> None:
    """None leaves it to be named later."""
    scene = table.scenes.get(AT_ZERO, press.subject)
    character = table.characters.get(scene.state.character)
    sheet = sheet_of(table, character.id)
    if consequence is None:
        sheet, outcome = note_consequence(sheet), "bears a harm that the GM will name"
    else:
        sheet = name_consequence(sheet, consequence)
        outcome = f"suffers for it: {consequence}" if consequence else "is spared"
    table.characters.save(character.id, sheet)
    table.scenes.save(scene, scene.state.but(outcome=outcome))
    table.log(f"{character.name} {outcome}.", character)


@AA.action("consequence", gm=True, form=True)
def name_it(table: Table, press: Press) -> None:
    field = TextField("consequence", "What is the lasting harm?", most=80)
    _rule_on(table, press, press.ask("A permanent consequence", field)[field])


@AA.action("spare", gm=True)
def spare(table: Table, press: Press) -> None:
    _rule_on(table, press, "")


@AA.action("harm_later", gm=True)
def name_later(table: Table, press: Press) -> None:
    _rule_on(table, press, None)


def _plight(state: AtZero) -> str:
    return state.outcome or ("is hurt while fighting on" if state.harmed else "is out of Health")


@AT_ZERO.card.shows(whole)
def at_zero_card(sight: Sight, state: AtZero) -> Card:
    tone = Tone.PLAIN if state.finished else Tone.BAD
    return Card(heading(f"{sight.name(state.character)} {_plight(state)}"), tone=tone)


@play.runs(AT_ZERO)
class AtZeros(Waits[AtZero]):
    """Whoever has not chosen to Lay Low is fighting on."""

    inside = True

    def brief(self, sight: Sight, state: AtZero) -> Block:
        return md("🩸 **{}** {}.", sight.name(state.character), _plight(state))

    def decisions(self, sight: Sight, state: AtZero) -> Iterator[Decision]:
        who, name = state.character, sight.name(state.character)
        if state.harmed:
            later = name_later.button("Note it for later")
            named = name_it.button("Name a consequence", style=Style.PRIMARY)
            moves = [named, spare.button("None this time"), later]
            question = f"What lasting harm does {name} take?"
            yield Decision(GM, question, moves, default=later, until=Until.END)
        else:
            yield Decision(
                who,
                f"Does {name} Keep Fighting, or Lay Low?",
                stance_buttons(who),
                Weight.DECISIVE,
                "Fighting on risks lasting harm from any more damage. Lying low leaves the fight.",
                default=_stance_button(who, Stance.KEEP_FIGHTING),
                policy=_stance_button(who, policy.STANCE),
            )
