"""What a GM hands out: Blessings, favorability, Conditions and Specializations."""

from typing import Annotated

from bot.cards import md
from bot.core import Flag, Number, Pick, Sight, Suggestion, Table, Text
from bot.games.blessed.frame import BLESSED
from bot.games.blessed.options import any_stat
from bot.games.blessed.staging import Play, glimpse
from bot.shared.options import (
    Filled,
    Named,
    Names,
    Note,
    Several,
    note_of,
    opponents_first,
    sheet_meant,
)
from bot.shared.party import announce_each, several
from rules.blessed.characters.names import ConditionName, Spec
from rules.blessed.characters.sheet import LINE, MOST, Sheet, shifted, specialize, standing_with
from rules.blessed.effects.conditions import afflicted, relieved
from rules.blessed.effects.specialization import Specialization, adjusted
from rules.blessed.hooks import EFFECTS
from rules.blessed.playing import blessings
from rules.core import NAME_LENGTH, Refusal, clean_name, clean_text, find, signed

DEBT = "Debt"
_OPPORTUNITIES = ("Achievement", "Legend", DEBT, "Revelation", "Reliability", "Favorability")
Remove = Annotated[bool, Flag("Take it away instead")]


def _acquaintances(sight: Sight, filled: Filled) -> list[str]:
    """Names that the party's sheets have come first, so that one is not spelt in two ways."""
    sheets = (
        (sight.sheet(each.id, Sheet) for each in sight.party())
        if sight.campaign.game == BLESSED.key
        else ()
    )
    known = (each.name for sheet in sheets if sheet for each in (*sheet.favorability, *sheet.debts))
    return list(dict.fromkeys((*known, *opponents_first(sight, filled))))


@BLESSED.command("award", "Award Blessings", gm=True, public=True)
def award(
    table: Table,
    amount: Annotated[int, Number("How many each (default: 1)", 1, 10)] = 1,
    characters: Several = None,
    reason: Annotated[str, Pick("The Blessing Opportunity", {o: o for o in _OPPORTUNITIES})] = "",
    creditor: Annotated[
        str, Text("For a Debt: who now holds it over them", NAME_LENGTH, _acquaintances)
    ] = "",
    note: Note = "",
) -> None:
    if creditor and reason not in ("", DEBT):
        raise Refusal(md("A `creditor` goes with a Debt, and this is for {}.", reason))
    owed, about = Play(table).stage.whom(clean_name(creditor)) if creditor else ("", None)
    why = ": ".join(filter(None, (f"{DEBT} to {owed}" if owed else reason, note_of(note))))
    everyone = several(table, characters)
    for npcs in (False, True):
        if group := [character.id for character in everyone if character.npc == npcs]:
            play = Play(table, private=npcs)
            stage = play.stage
            for who in group if owed else ():
                stage.edit(who, debts=shifted(stage.sheet(who).debts, owed, amount, about=about))
            if why:
                stage.say(why if why.endswith((".", "!", "?")) else f"{why}.")
            blessings.gain(stage, dict.fromkeys(group, amount))
            play.announce(group[0] if len(group) == 1 else 0)


@BLESSED.command("favor", "Raise or lower favorability with someone", gm=True, public=True)
def favor(
    table: Table,
    toward: Annotated[str, Text("With whom: any person or group", NAME_LENGTH, _acquaintances)],
    amount: Annotated[int, Number("By how much (default: 1)", -MOST, MOST)] = 1,
    characters: Several = None,
) -> None:
    (name, about), lines = Play(table).stage.whom(clean_name(toward)), []
    for character in several(table, characters):
        sheet = table.characters.sheet(character.id, Sheet)
        changed = shifted(sheet.favorability, name, amount, about=about)
        was, now = (standing_with(each, name).amount for each in (sheet.favorability, changed))
        if was != now:
            table.characters.save(character.id, sheet.but(favorability=changed))
            line = f"{character.name}: {signed(now - was)} favorability with {name}, now {now}."
            lines.append((character, line))
    if not lines:
        raise Refusal(f"That changes nothing. Favorability goes from −{MOST} to {MOST}.")
    announce_each(table, lines)


@BLESSED.command("condition", "Give or remove a Condition", gm=True, public=True)
def condition_command(
    table: Table,
    characters: Names,
    condition: Annotated[ConditionName, Pick("Which", {c.value: c for c in ConditionName})],
    stat: Annotated[str, Text("For Ache or Vulnerable: the Stat", suggest=any_stat)] = "",
    remove: Remove = False,
) -> None:
    affected, lines = table.setup(BLESSED).find(stat) if stat else None, []
    for character in several(table, characters):
        sheet = table.characters.sheet(character.id, Sheet)
        after = (relieved if remove else afflicted)(sheet, condition, affected)
        if after != sheet:
            table.characters.save(character.id, after)
            gained = "" if remove else f"{after.conditions[-1]}. {EFFECTS[condition].summary}"
            change = f"now has the Condition {gained}" if gained else f"is rid of {condition}"
            lines.append((character, f"{character.name} {change}."))
    if not lines:
        raise Refusal(f"{'Nobody named has' if remove else 'They already have'} {condition}.")
    announce_each(table, lines)


def _specializations(_sight: Sight, _filled: Filled) -> list[Suggestion]:
    return [Suggestion(name.value, f"{name}: {EFFECTS[name].summary}") for name in Spec]


def _aptitudes(sight: Sight, filled: Filled) -> list[str]:
    sheet = sheet_meant(sight, filled, BLESSED)
    return [each.name for each in sheet.aptitudes if not each.specialization] if sheet else []


@BLESSED.command("specialize", "Give, adjust or remove a Specialization", gm=True, public=True)
def specialize_command(
    table: Table,
    character: Named,
    specialization: Annotated[str, Text("Which", suggest=_specializations)],
    aptitude: Annotated[str, Text("To give it: for which Aptitude", suggest=_aptitudes)] = "",
    recharge: Annotated[int | None, Number("The Blessing that recharges it; 0: none", 0, 6)] = None,
    uses: Annotated[int | None, Number("Uses a session; 0: no limit", 0, MOST)] = None,
    amount: Annotated[int | None, Number("The number in its effect", 0, MOST)] = None,
    stat: Annotated[str, Text("For Friendly: the Stat that amount is for", suggest=any_stat)] = "",
    note: Annotated[str | None, Text("How it works for this character", LINE)] = None,
    remove: Remove = False,
) -> None:
    who, name = table.characters.find(character), find(specialization, Spec, "Specialization")
    sheet = table.characters.sheet(who.id, Sheet)
    held = sheet.specialized(name)
    if held is None and (remove or not aptitude):
        template = "{} does not have {}. To give it, name the `aptitude` that it belongs to."
        raise Refusal(md(template, who.name, name))
    if held and remove:
        table.characters.save(who.id, sheet.with_aptitude(held.but(specialization=None)))
        table.announce(f"{who.name} loses the {name} Specialization.", who)
        return
    if aptitude:
        area = find(aptitude, sheet.aptitudes, "Aptitude", lambda each: each.name)
        sheet = sheet if area == held else specialize(sheet, area, name)
    sheet = adjusted(
        sheet,
        name,
        recharge=recharge,
        uses=uses,
        amount=amount,
        stat=table.setup(BLESSED).find(stat) if stat else None,
        note=None if note is None else clean_text(" ".join(note.split()), "A note", LINE),
    )
    if sheet == table.characters.sheet(who.id, Sheet):
        raise Refusal(f"{who.name} has {name} just so already. Give an option that changes it.")
    table.characters.save(who.id, sheet)
    change = "has their own version of" if held else "gains"
    effects = glimpse(table.sight).effects(who.id)
    (rule,) = (each for each in effects if isinstance(each, Specialization) and each.name == name)
    terms = "; ".join(filter(None, (rule.readiness, rule.own.note)))
    table.announce(f"{who.name} {change} the {name} Specialization{terms and f' ({terms})'}.", who)
