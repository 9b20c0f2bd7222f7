"""The game's part of `/campaign rules`: its Affinities and its Overflow table."""

from collections.abc import Callable, Iterator

from bot.cards import Block, Choice, ChoiceField, NumberField, TextField, md, subheading, tag
from bot.core import Press, Sight, Table
from bot.games.aptitude.frame import AA, sheet_of
from bot.games.aptitude.options import named_choices
from rules.aptitude import setup as setups
from rules.aptitude.affinities import ARMS, BARE_HANDS, DEFENCES, HEALTH_FROM, Group
from rules.aptitude.setup import HIGHEST_VALUE, STANDARD_TABLE, Effect, Entry, Setup
from rules.aptitude.sheet import Sheet
from rules.core import NAME_LENGTH, listed, signed

_EFFECTS = {
    "Bonus: damage to the target": Effect.DAMAGE,
    "Bonus: told in the story": Effect.BENEFIT,
    "Bonus: successes for an ally": Effect.HELP,
    "Bonus: blocks damage to an ally": Effect.BLOCK,
    "Penalty: damage to the roller": Effect.HURT,
    "Penalty: told in the story": Effect.COMPLICATION,
}


@AA.action("add_affinity", gm=True, form=True)
def add_affinity(table: Table, press: Press) -> None:
    name = TextField("name", "Name", most=24)
    group = ChoiceField("group", "Group", [Choice(each, each) for each in Group])
    answers = press.ask("A new Affinity", name, group)
    added = setups.add_affinity(table.setup(AA), answers[name], Group(answers.label(group)))
    table.save_setup(added)
    table.announce(f"House rule. {answers[name]} is now an Affinity.")


def _left_without(table: Table, setup: Setup, name: str) -> Iterator[str]:
    """What becomes of all that rests on an Affinity. NPCs' sheets have no say in these words."""
    party = {c.name: sheet_of(table, c.id) for c in table.sight.player_characters()}

    def whose(uses: Callable[[Sheet], bool]) -> str:
        names = listed(who for who, sheet in party.items() if uses(sheet))
        return f" ({names})" if names else ""

    defenders = whose(lambda sheet: sheet.defence == name)
    armed = whose(lambda sheet: any(i.weapon and i.affinity == name for i in sheet.equipment))
    skilled = whose(lambda sheet: any(each.affinity == name for each in sheet.specialties))
    yield f"Whoever defended with it{defenders} now does so with {setup.first_of(*DEFENCES)}."
    yield f"Weapons for it{armed} are rolled with {setup.first_of(ARMS, BARE_HANDS)}."
    yield f"Its Specialties{skilled}, gear and Aptitude lie unused until it is added again."
    if name in HEALTH_FROM:
        yield "Maximum Health stays as it is."


@AA.action("remove_affinity", gm=True)
def remove_affinity(table: Table, press: Press) -> None:
    name = press.pick.tagged(table.setup(AA).names)
    setup = setups.remove_affinity(table.setup(AA), name)
    table.save_setup(setup)
    lines = [f"House rule. {name} is no longer an Affinity.", *_left_without(table, setup, name)]
    table.announce(" ".join(lines))


@AA.action("add_entry", gm=True, form=True)
def add_entry(table: Table, press: Press) -> None:
    name = TextField("name", "Name", NAME_LENGTH, hint="An entry of the same name is replaced")
    effect = ChoiceField("effect", "What it does", [Choice(k, v) for k, v in _EFFECTS.items()])
    value = NumberField("value", "Overflow that it costs or gives", 1, HIGHEST_VALUE, 1, blank=1)
    amount = NumberField("amount", "Damage or successes, if any", 1, HIGHEST_VALUE, 1, blank=1)
    answers = press.ask("An Overflow entry", name, effect, value, amount)
    entry = Entry(
        name=answers[name],
        effect=_EFFECTS[answers.label(effect)],
        value=answers[value],
        amount=answers[amount],
    )
    old = table.setup(AA).entry_named(entry.name)
    table.save_setup(setups.add_entry(table.setup(AA), entry))
    gone = f", in place of {_entry_line(old)}" if old else ""
    table.announce(f"House rule. The Overflow table has {_entry_line(entry)}{gone}.")


@AA.action("remove_entry", gm=True)
def remove_entry(table: Table, press: Press) -> None:
    entry = press.pick.tagged(table.setup(AA).overflow_table, lambda entry: entry.name)
    table.save_setup(setups.remove_entry(table.setup(AA), entry))
    table.announce(f"House rule. The Overflow table no longer has {entry.name}.")


@AA.action("reset_table", gm=True)
def reset_table(table: Table, _press: Press) -> None:
    table.save_setup(table.setup(AA).but(overflow_table=STANDARD_TABLE))
    table.announce("House rule. The Overflow table is the standard one again.")


def _entry_line(entry: Entry) -> str:
    return f"{entry.name} ({signed(entry.change)})"


def more_rules(sight: Sight) -> Block:
    setup = sight.setup(AA)
    entries = setup.overflow_table
    controls: Block = [
        remove_affinity.menu("Remove an Affinity", named_choices(setup.names)),
        remove_entry.menu("Remove an entry", [Choice(e.name, tag(e.name)) for e in entries]),
        add_affinity.button("Add an Affinity"),
        add_entry.button("Add an entry"),
        reset_table.button("Standard table") if entries != STANDARD_TABLE else None,
    ]
    return [
        subheading("Affinities"),
        [md("**{}:** {}", group, ", ".join(setup.group(group)) or "none") for group in Group],
        subheading("Overflow table"),
        " · ".join(map(_entry_line, entries)) or "Empty: every effect is negotiated.",
        controls if sight.viewer.gm else None,
    ]
