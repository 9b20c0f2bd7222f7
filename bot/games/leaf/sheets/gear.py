"""The form for weapons, armour and equipment."""

from bot import play
from bot.cards import Answers, Choice, ChoiceField, TextField, tag
from bot.core import Open, Press, Table
from bot.games.leaf.fights import roster
from bot.games.leaf.frame import LEAF
from bot.games.leaf.options import ARMOURS, RANGED_WEAPONS
from bot.games.leaf.sheets.editing import editing, list_changes, save
from rules.core import NAME_LENGTH
from rules.leaf.circles import names_in
from rules.leaf.combat import Combat
from rules.leaf.sheet import MOST_EQUIPMENT, STORY_LENGTH, Sheet


def equipment_field(sheet: Sheet) -> TextField:
    hint = "Tools that might help with an Action, with commas between"
    held = ", ".join(sheet.equipment)
    return TextField("equipment", "Equipment", STORY_LENGTH, held, required=False, hint=hint)


def with_equipment(sheet: Sheet, answers: Answers) -> Sheet:
    if not answers.changed(field := equipment_field(sheet)):
        return sheet
    return sheet.but(equipment=names_in(answers[field], "pieces of equipment", MOST_EQUIPMENT))


def _arms(before: Sheet, after: Sheet) -> list[str]:
    was, now = (
        (
            f"weapon: {s.weapon or 'none'}",
            f"ranged weapon: {s.ranged_weapon or 'none'}",
            f"armour: {s.armour}",
        )
        for s in (before, after)
    )
    return [each for each in now if each not in was]


def fighting(table: Table, who: int) -> Open[Combat] | None:
    """Their combat, once it has begun for them. Until then a sheet can be put right."""
    fight = roster.combat_of(table.public, who)
    own = (each.state for each in roster.pairings_in(table.public) if who in each.state.cast)
    if fight is None or fight.state.round > 1 or any(contest.begun for contest in own):
        return fight
    return fight if fight.state.fighter(who).acted else None


@LEAF.action("gear", form=True)
def edit_gear(table: Table, press: Press) -> None:
    character, before = editing(table, press)
    hint = "Empty if unarmed"
    weapon = TextField("weapon", "Weapon", NAME_LENGTH, before.weapon, False, hint=hint)
    bows = [Choice(k, tag(k), chosen=v == before.ranged_weapon) for k, v in RANGED_WEAPONS.items()]
    ranged = ChoiceField("ranged", "Ranged weapon", bows, 0, hint="Or whichever is most like it")
    suits = [Choice(k, v, chosen=v == before.armour) for k, v in ARMOURS.items()]
    armour = ChoiceField("armour", "Armour", suits)
    answers = press.edit("Equipment", weapon, ranged, armour, equipment_field(before))
    sheet = with_equipment(before, answers).but(
        weapon=answers[weapon],
        ranged_weapon=RANGED_WEAPONS.get(answers.label(ranged)),
        armour=ARMOURS[answers.label(armour)],
    )
    arms, fight = _arms(before, sheet), fighting(table, character.id)
    wish = f"fight on with {'; '.join(arms)}"
    if not (arms and fight) or play.allowed(table, character, wish, hidden=fight.hidden):
        save(table, character, sheet, *arms, list_changes(before.equipment, sheet.equipment))
