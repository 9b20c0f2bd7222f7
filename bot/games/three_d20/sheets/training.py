"""The builder's forms for skills and weapons."""

from bot import play
from bot.cards import Choice, ChoiceField, TextField, tag
from bot.core import Press, Table
from bot.games.three_d20.frame import D20
from bot.games.three_d20.sheets.editing import editing
from bot.games.three_d20.words import TERMS
from rules.core import already, count, fold, listed, signed
from rules.three_d20 import building
from rules.three_d20.building import BONUS_CAP
from rules.three_d20.sheet import Sheet
from rules.three_d20.skills import (
    MAGIC,
    MENTAL,
    NOUNS,
    PHYSICAL,
    SPECIALIZED,
    TITLE_LENGTH,
    UNTRAINED,
    VERBS,
    WEAPON,
    Specialized,
)
from rules.three_d20.weapons import Keyword, Weapon

HALVES = {"Physical skills": PHYSICAL, "Mental skills": MENTAL}
_LEVELS = range(BONUS_CAP, UNTRAINED, -1)


def _new_bonus(old: int, picked: list[int]) -> int:
    """A skill that is ticked in a second list has been moved there."""
    if not picked:
        return UNTRAINED if old in _LEVELS else old
    return max([level for level in picked if level != old] or picked)


@D20.action("general", form=True)
def set_general(table: Table, press: Press) -> None:
    now, half = editing(table, press), press.arg().tagged(HALVES)
    names, skills = HALVES[half], now.sheet.skills
    fields = {
        level: ChoiceField(
            f"at{level}",
            f"At {signed(level)} · {count(building.general_cost(level), 'point')} each",
            [Choice(name, tag(name), chosen=skills[name] == level) for name in names],
            least=0,
            most=len(names),
            hint="Whatever is in no list stays at -1, for free" if level == _LEVELS[-1] else "",
        )
        for level in _LEVELS
    }
    answers = now.edit(half, *fields.values())
    bonuses = {
        name: _new_bonus(skills[name], [n for n, f in fields.items() if tag(name) in answers[f]])
        for name in names
    }
    change = listed(f"{name} {signed(n)}" for name, n in bonuses.items() if n != skills[name])
    now.save(building.set_general(now.sheet, bonuses), change)


def _trained(sheet: Sheet, name: str, bonus: int) -> str:
    """A skill's new bonus, and any that it replaces."""
    name = already(name, sheet.skills) or name
    was = sheet.skills.get(name, bonus)
    return f"{name} {signed(bonus)}" + f", replacing {signed(was)}" * (was != bonus)


@D20.action("specialized", form=True)
def add_specialized(table: Table, press: Press) -> None:
    now = editing(table, press)
    kinds = [Choice(k, k, f"For {of}") for k, of in SPECIALIZED.items() if k not in (MAGIC, WEAPON)]
    kind = ChoiceField("skill", "Skill", kinds, hint="Magic and Weapon have their own buttons")
    hint = "Such as glass for Craft. One that you have gets the new bonus"
    subject, bonus = TextField("of", "Specialization", TITLE_LENGTH, hint=hint), now.bonus()
    answers = now.ask("Specialized skill", kind, subject, bonus)
    skill = Specialized(
        skill=answers.label(kind), specialization=answers[subject], bonus=answers[bonus]
    )
    now.save(
        building.put_specialized(now.sheet, skill), _trained(now.sheet, skill.name, skill.bonus)
    )


@D20.action("magic", form=True)
def add_magic(table: Table, press: Press) -> None:
    now, hint = (
        editing(table, press),
        "Each verb with each noun is one skill. One that you have gets the new bonus",
    )
    verbs = ChoiceField("verbs", "Verbs", [Choice(w, w) for w in VERBS], 1, len(VERBS), hint)
    nouns = ChoiceField("nouns", "Nouns", [Choice(w, w) for w in NOUNS], 1, len(NOUNS))
    bonus = now.bonus()
    answers, sheet = now.ask("Magic", verbs, nouns, bonus), now.sheet
    magics = [f"{verb} {noun}" for verb in answers[verbs] for noun in answers[nouns]]
    skills = [Specialized(skill=MAGIC, specialization=m, bonus=answers[bonus]) for m in magics]
    for skill in skills:
        sheet = building.put_specialized(sheet, skill)
    known = now.sheet.skills
    skills.sort(key=lambda each: each.name not in known)
    now.save(sheet, listed(_trained(now.sheet, each.name, each.bonus) for each in skills))


@D20.action("retrain", form=True)
def change_specialized(table: Table, press: Press) -> None:
    """Magic is the book's own list, so only its bonus changes."""
    now = editing(table, press)
    old = press.pick.tagged(now.sheet.specialized, lambda each: each.name)
    subject = TextField("of", "Specialization", TITLE_LENGTH, old.specialization)
    bonus = now.bonus(old.bonus)
    answers = now.edit(old.skill, *[subject] * (old.skill != MAGIC), bonus)
    new = old if old.skill == MAGIC else old.but(specialization=answers[subject])
    reworded = building.reword_specialized(now.sheet, old, new.specialization)
    if fold(new.name) != fold(old.name) and not now.sheet.draft:
        now.need_leisure()
        if not play.allowed(table, now.character, f"have {new.name} in place of {old.name}"):
            return
    change = f"{old.name} is now " * (new.name != old.name) + _trained(
        reworded, new.name, answers[bonus]
    )
    sheet = building.put_specialized(reworded, new.but(bonus=answers[bonus]))
    now.save(sheet, change, reworded=reworded)


@D20.action("weapon", form=True)
def put_weapon(table: Table, press: Press) -> None:
    """Adds a weapon, or changes the one that was picked."""
    now = editing(table, press)
    old = press.pick.tagged(now.sheet.weapons, lambda each: each.id) if press.picks else None
    held = old.keywords if old else (Keyword.MELEE,)
    hint = "A new name changes nothing else" if old else "Fists and spells can be weapons too"
    name = TextField("name", "Name", TITLE_LENGTH, old.name if old else "", hint=hint)
    choices = [
        Choice(each.label, each, TERMS[each.label].removeprefix("A keyword: "), each in held)
        for each in Keyword
    ]
    keywords = ChoiceField("keywords", "Keywords · 1 point each", choices, 0, len(Keyword))
    bonus = now.bonus(old.bonus) if old else now.bonus()
    answers = (now.edit if old else now.ask)("Weapon", name, keywords, bonus)
    renamed = old.renamed(answers[name]) if old else Weapon(name=answers[name])
    weapon = renamed.but(bonus=answers[bonus], keywords=[str(each) for each in answers[keywords]])
    traits = listed(each.label for each in weapon.keywords) or "no keywords"
    change = f"{weapon.skill} {signed(weapon.bonus)}, with {traits}"
    if old is None:
        now.save(building.add_weapon(now.sheet, weapon), change)
        return
    reworded = building.change_weapon(now.sheet, renamed)
    change = f"{old.name} is now " * (weapon.name != old.name) + change
    now.save(building.change_weapon(reworded, weapon), change, reworded=reworded)


@D20.action("drop")
def drop(table: Table, press: Press) -> None:
    now = editing(table, press)
    name = press.pick.tagged(now.sheet.skills)
    now.save(building.drop_skill(now.sheet, name), f"no longer has {name}")
