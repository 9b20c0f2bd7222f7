"""Spending Overflow on an ally, and in any amounts at once."""

from bot.cards import Button, Choice, ChoiceField, NumberField, tag
from bot.cards.paging import MENU_SIZE
from bot.core import Press, Table
from bot.games.aptitude.frame import AA, ROLL
from bot.games.aptitude.rolls import allies
from bot.games.aptitude.rolls.actions import entry_of, rolling
from rules.aptitude import landing, overflow
from rules.aptitude.roll import Roll
from rules.aptitude.setup import Effect, Entry, Setup
from rules.core import Refusal, count, listed

_IN_A_FORM = 4
"""Of Discord's five fields, one is for the ally."""


@AA.action("ally")
def take_for_ally(table: Table, press: Press) -> None:
    now, entry = rolling(table, press), entry_of(table, press)
    ally = table.characters.seen(press.pick.number)
    roll = landing.send(now.roll, now.setup, entry, ally.id)
    if allies.may_serve(table, now.scene, now.character, ally):
        now.amend(f"picked “{entry.name}” for {ally.name}", allies.aiming(table, roll, ally.id))


@AA.action("help_later")
def help_later(table: Table, press: Press) -> None:
    now = rolling(table, press)
    now.amend("kept their help for the next roll", now.roll.but(aids={}))


def _forms(roll: Roll, setup: Setup) -> list[list[Entry]]:
    """The bonuses that this roll could buy, as many at a time as a form holds."""
    barred = [Effect.DAMAGE] * (roll.aim is None) + [Effect.HELP, Effect.BLOCK] * roll.aside
    bonuses = [e for e in setup.overflow_table if not (e.effect.penalty or e.effect in barred)]
    return [bonuses[first : first + _IN_A_FORM] for first in range(0, len(bonuses), _IN_A_FORM)]


def spend_buttons(roll: Roll, setup: Setup) -> list[Button]:
    forms = _forms(roll, setup)
    parts = [f" {place + 1}/{len(forms)}" * (len(forms) > 1) for place in range(len(forms))]
    return [spend.button(f"Spend Overflow{part}…", place) for place, part in enumerate(parts)]


def _field(roll: Roll, entry: Entry, hint: str) -> NumberField:
    own = (pick for pick in roll.picks if pick.entry == entry and pick.ally in (None, roll.ally))
    times = sum(pick.times for pick in own) or None
    hint = f"How many times, at {entry.value} Overflow each. {hint}"
    most = max(times or 0, roll.overflow - overflow.DEEPEST)
    return NumberField(tag(entry.name), entry.name, 0, most, times, blank=0, hint=hint.strip())


def _ally_field(table: Table, roll: Roll) -> ChoiceField:
    near = allies.choices(table.sight, roll, self_too=roll.reaction)
    near = sorted(near, key=lambda each: each.value != roll.ally)[:MENU_SIZE]
    choices = [Choice(each.label, each.value, chosen=each.value == roll.ally) for each in near]
    return ChoiceField("ally", "Help or block for", choices, least=0)


@AA.action("amounts", form=True)
def spend(table: Table, press: Press) -> None:
    """Its argument is which of the forms."""
    roll, setup = table.scenes.get(ROLL, press.subject).state, table.setup(AA)
    table.characters.controlled(roll.character or 0)
    forms, place, whom = _forms(roll, setup), press.arg().number, _ally_field(table, roll)
    if not 0 <= place < len(forms):
        raise Refusal("The Overflow table has changed. Use the newest card.")
    entries = [entry for entry in forms[place] if whom.choices or not entry.effect.for_ally]
    if not entries:
        raise Refusal("There is nobody here to help, or to block for.")
    hints = ["More than you have is paid in damage.", "The rest goes to its likeliest use.", "", ""]
    fields = {entry: _field(roll, entry, hint) for entry, hint in zip(entries, hints, strict=False)}
    asks_whom = any(entry.effect.for_ally for entry in entries)
    answers = press.edit(
        f"Spend {max(0, roll.overflow)} Overflow", *fields.values(), *[whom] * asks_whom
    )

    now, amounts = rolling(table, press), {e: answers[field] for e, field in fields.items()}
    ally = next(map(int, answers[whom]), None) if asks_whom else roll.ally
    changed = landing.allot(now.roll, setup, amounts, ally)
    if ally != roll.ally and ally is not None:
        if not allies.may_serve(table, now.scene, now.character, table.characters.seen(ally)):
            return
        changed = allies.aiming(table, changed, ally)
    picked = listed(f"“{e.name}” {count(times, 'time')}" for e, times in amounts.items() if times)
    now.amend(f"picked {picked}" if picked else "left their Overflow to its likeliest use", changed)
