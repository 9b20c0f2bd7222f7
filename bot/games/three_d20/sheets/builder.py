"""Making and editing a sheet: `/3d20 create`, and the builder's forms."""

from dataclasses import dataclass
from typing import Any

from bot.cards import Answers, Choice, ChoiceField, Field, NumberField, TextField, tag
from bot.core import Character, Press, Table
from bot.games.three_d20.frame import BUILDER, COMBAT, D20, sheet_of
from bot.games.three_d20.options import step_in
from bot.games.three_d20.rolls.keeping import under_way
from bot.games.three_d20.sheets.card import AFFORDS
from bot.games.three_d20.words import TERMS
from bot.shared.newcomers import introduce
from bot.shared.sheet import save_edit
from rules.core import NAME_LENGTH, Refusal, count, listed, signed
from rules.three_d20 import building
from rules.three_d20.attributes import Size, Speed, Speeds, Wealth
from rules.three_d20.building import BLOCK_CAP, BONUS_CAP, LIFE_CAP, RECOVERY_CAP
from rules.three_d20.health import set_max_life
from rules.three_d20.sheet import CONCEPT_LENGTH, MOST_BLOCK, MOST_LIFE, Sheet
from rules.three_d20.skills import (
    MAGIC,
    MENTAL,
    MOST_BONUS,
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


def _concept(default: str = "") -> TextField:
    return TextField("concept", "Who are they, in a line?", CONCEPT_LENGTH, default, required=False)


@D20.command("create", "Make your own character with 100 points", reads=True)
def create_command(table: Table) -> None:
    create.begin(table)


@D20.action("create", form=True, any_time=True)
def create(table: Table, press: Press) -> None:
    name, concept = TextField("name", "Name", most=NAME_LENGTH), _concept()
    answers = press.ask("A new character", name, concept)
    sheet = Sheet(concept=answers[concept], draft=True)
    character = table.characters.add(answers[name], sheet, table.user_id)
    table.log(f"{character.name} was created.", character)
    table.reply.private(BUILDER, character.id)


@dataclass(frozen=True)
class Editing:
    """A sheet in the hands of someone who may change it."""

    table: Table
    press: Press
    character: Character
    sheet: Sheet

    def ask(self, title: str, *fields: Field[Any]) -> Answers:
        left = "" if self.character.npc else f" · {building.points_left(self.sheet)} points left"
        return self.press.ask(title + left, *fields)

    def number(self, label: str, now: int, cap: range, most: range, price: str) -> NumberField:
        """`cap` holds for a player's character, unless a GM has already set it outside that."""
        allowed = most if self.character.npc else cap
        low, high = min(allowed[0], now), max(allowed[-1], now)
        hint = "" if self.character.npc else f"From {low} to {high}. {price}"
        return NumberField(tag(label), label, low, high, now, blank=now, hint=hint)

    def attribute(self, label: str, now: int, cap: range, most: range) -> NumberField:
        return self.number(label, now, cap, most, "Each costs a point")

    def bonus(self, now: int = 1) -> NumberField:
        cap, most = range(UNTRAINED, BONUS_CAP + 1), range(-MOST_BONUS, MOST_BONUS + 1)
        return self.number("Bonus", now, cap, most, "-1 costs a point, and each step up another")

    def _in_play(self, sheet: Sheet) -> Sheet:
        """Points that were kept back change nothing that is under way, and heal nothing."""
        table, who = self.table, self.character.id
        if table.scenes.holding(COMBAT, who):
            raise Refusal("Points cannot be spent in a combat. Spend them once it is over.")
        if under_way(table, who):
            raise Refusal("Points cannot be spent while a roll waits. Spend them once it is made.")
        return sheet.but(life_lost=sheet.max_life - self.sheet.life)

    def save(self, sheet: Sheet, change: str) -> None:
        """Changes to a sheet in play are announced, those to a draft are not."""
        table, character = self.table, self.character
        if not character.npc:
            building.check_caps(self.sheet, sheet)
        if not table.viewer.gm:
            building.check_points(self.sheet, sheet)
            spent = building.costs(sheet) != building.costs(self.sheet)
            if spent and not sheet.draft:
                sheet = self._in_play(sheet)
        same = sheet == self.sheet
        change = "no change" if same else change
        save_edit(table, character, sheet, change, quietly=same or sheet.draft)


def _editing(table: Table, press: Press) -> Editing:
    character = table.characters.controlled(press.subject)
    return Editing(table, press, character, sheet_of(table, character.id))


def _priced(key: str, label: str, now: Size | Speed | Wealth, notes: dict[Any, str]) -> ChoiceField:
    choices = [
        Choice(f"{each.label} · {count(each.cost, 'point')}", each, note, each == now)
        for each, note in notes.items()
    ]
    return ChoiceField(key, label, choices)


@D20.action("attributes", form=True)
def set_attributes(table: Table, press: Press) -> None:
    now = _editing(table, press)
    sheet, high = now.sheet, MOST_LIFE + 1
    life = now.attribute("Maximum Life", sheet.max_life, range(1, LIFE_CAP + 1), range(1, high))
    recovery = now.attribute("Recovery", sheet.recovery, range(1, RECOVERY_CAP + 1), range(high))
    block = now.attribute("Block", sheet.block, range(BLOCK_CAP + 1), range(MOST_BLOCK + 1))
    wealth = _priced("wealth", "Wealth", sheet.wealth, AFFORDS)
    size = _priced("size", "Size", sheet.size, {each: f"Scale {each.scale} ft" for each in Size})
    answers = now.ask("Attributes", life, recovery, block, wealth, size)
    sheet = set_max_life(sheet, answers[life]).but(
        recovery=answers[recovery],
        block=answers[block],
        wealth=step_in(answers, wealth, Wealth),
        size=step_in(answers, size, Size),
    )
    numbers = [f"{field.label} {answers[field]}" for field in (life, recovery, block)]
    now.save(sheet, listed([*numbers, f"{sheet.wealth.label} Wealth", f"{sheet.size.label} Size"]))


@D20.action("speeds", form=True)
def set_speeds(table: Table, press: Press) -> None:
    now = _editing(table, press)
    feet = {each: f"{each.feet(now.sheet.size)} ft a turn" for each in Speed}
    fields = [_priced(way, way.title(), at, feet) for way, at in now.sheet.speeds.by_name.items()]
    answers = now.ask("Speeds", *fields)
    speeds = {field.key: step_in(answers, field, Speed) for field in fields}
    change = listed(f"{way} {speed.label}" for way, speed in speeds.items())
    now.save(now.sheet.but(speeds=Speeds(**speeds)), change)


def _new_bonus(old: int, picked: list[int]) -> int:
    """A skill that is ticked in a second list has been moved there."""
    if not picked:
        return UNTRAINED if old in _LEVELS else old
    return max([level for level in picked if level != old] or picked)


@D20.action("general", form=True)
def set_general(table: Table, press: Press) -> None:
    now, half = _editing(table, press), press.arg().tagged(HALVES)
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
    answers = now.ask(half, *fields.values())
    bonuses = {
        name: _new_bonus(skills[name], [n for n, f in fields.items() if tag(name) in answers[f]])
        for name in names
    }
    change = listed(f"{name} {signed(n)}" for name, n in bonuses.items() if n != skills[name])
    now.save(building.set_general(now.sheet, bonuses), change)


@D20.action("specialized", form=True)
def add_specialized(table: Table, press: Press) -> None:
    now = _editing(table, press)
    kinds = [Choice(k, k, f"For {of}") for k, of in SPECIALIZED.items() if k not in (MAGIC, WEAPON)]
    kind = ChoiceField("skill", "Skill", kinds, hint="Magic and Weapon have their own buttons")
    hint = "Such as glass for Craft. One that you have gets the new bonus"
    subject, bonus = TextField("of", "Specialization", TITLE_LENGTH, hint=hint), now.bonus()
    answers = now.ask("Specialized skill", kind, subject, bonus)
    skill = Specialized(
        skill=answers.label(kind), specialization=answers[subject], bonus=answers[bonus]
    )
    now.save(building.put_specialized(now.sheet, skill), f"{skill.name} {signed(skill.bonus)}")


@D20.action("magic", form=True)
def add_magic(table: Table, press: Press) -> None:
    now, hint = _editing(table, press), "Each verb with each noun is one skill"
    verbs = ChoiceField("verbs", "Verbs", [Choice(w, w) for w in VERBS], 1, len(VERBS), hint)
    nouns = ChoiceField("nouns", "Nouns", [Choice(w, w) for w in NOUNS], 1, len(NOUNS))
    bonus = now.bonus()
    answers, sheet = now.ask("Magic", verbs, nouns, bonus), now.sheet
    magics = [f"{verb} {noun}" for verb in answers[verbs] for noun in answers[nouns]]
    for magic in magics:
        skill = Specialized(skill=MAGIC, specialization=magic, bonus=answers[bonus])
        sheet = building.put_specialized(sheet, skill)
    now.save(sheet, f"Magic {signed(answers[bonus])} to {listed(magics)}")


@D20.action("weapon", form=True)
def put_weapon(table: Table, press: Press) -> None:
    """Adds a weapon, or changes the one that was picked."""
    now = _editing(table, press)
    old = press.pick.tagged(now.sheet.weapons, lambda each: each.name) if press.picks else None
    held = old.keywords if old else (Keyword.MELEE,)
    hint = "Fists and spells can be weapons too"
    name = TextField("name", "Name", TITLE_LENGTH, hint=hint)
    choices = [
        Choice(each.label, each, TERMS[each.label].removeprefix("A keyword: "), each in held)
        for each in Keyword
    ]
    keywords = ChoiceField("keywords", "Keywords · 1 point each", choices, 0, len(Keyword))
    bonus = now.bonus(old.bonus) if old else now.bonus()
    answers = now.ask("Weapon", *([] if old else [name]), keywords, bonus)
    weapon = Weapon(
        name=old.name if old else answers[name],
        bonus=answers[bonus],
        keywords=tuple(Keyword(str(each)) for each in answers[keywords]),
    )
    traits = listed(each.label for each in weapon.keywords) or "no keywords"
    change = f"{weapon.skill} {signed(weapon.bonus)}, with {traits}"
    now.save(building.put_weapon(now.sheet, weapon), change)


@D20.action("drop")
def drop(table: Table, press: Press) -> None:
    now = _editing(table, press)
    name = press.pick.tagged(now.sheet.skills)
    now.save(building.drop_skill(now.sheet, name), f"no longer has {name}")


@D20.action("describe", form=True)
def describe(table: Table, press: Press) -> None:
    now = _editing(table, press)
    concept = _concept(now.sheet.concept)
    typed = press.ask(now.character.name, concept)[concept]
    now.save(now.sheet.but(concept=typed), typed or "no concept")


@D20.action("done")
def finish_draft(table: Table, press: Press) -> None:
    now = _editing(table, press)
    if not now.sheet.draft:
        raise Refusal(f"{now.character.name} is already in play.")
    table.characters.save(now.character.id, now.sheet.but(draft=False))
    introduce(table, now.character)
