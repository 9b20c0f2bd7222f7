"""Options, with their autocomplete, and pick lists that several commands share."""

from dataclasses import replace
from typing import Annotated, TypeVar

from bot.cards import Answers, Choice, ChoiceField, TextField, tag
from bot.cards.paging import MENU_SIZE
from bot.core import Flag, Number, Pick, Sight, Suggestion, Text
from bot.core.groups import listed_name
from bot.games.three_d20.frame import D20
from bot.games.three_d20.sheets.glance import condition
from bot.shared.options import Filled, anyone, sheet_meant
from rules.core import Refusal, signed
from rules.three_d20.graded import Graded
from rules.three_d20.outcomes import Difficulty
from rules.three_d20.sheet import Fate, Sheet
from rules.three_d20.skills import GENERAL
from rules.three_d20.weapons import Weapon

G = TypeVar("G", bound=Graded)

MOST_INCREASES = 10
MOST_MODIFIER = 50


class LongChoice:
    """A form's list cannot be paged, so one that is too long gets a line for typing the rest."""

    def __init__(self, field: ChoiceField, hint: str) -> None:
        more = len(field.choices) - MENU_SIZE
        shortened = replace(field, choices=field.choices[:MENU_SIZE], least=0)
        self.listed = shortened if more > 0 else field
        self.typed = TextField("typed", f"Not listed ({more} more)", 400, required=False, hint=hint)
        self.fields = (self.listed, self.typed) if more > 0 else (self.listed,)

    def need_one(self, answers: Answers) -> None:
        if bool(answers[self.listed]) == bool(answers[self.typed]):
            raise Refusal("Either pick from the list or type a name, and leave the other empty.")


def by_label(steps: type[G]) -> dict[str, G]:
    return {each.label: each for each in steps}


def step_field(key: str, label: str, chosen: Graded, hint: str = "") -> ChoiceField:
    choices = [Choice(each.label, each, chosen=each == chosen) for each in type(chosen)]
    return ChoiceField(key, label, choices, hint=hint)


def step_in(answers: Answers, field: ChoiceField, steps: type[G]) -> G:
    return steps(str(answers[field][0]))


def best_first(sheet: Sheet) -> dict[str, int]:
    return dict(sorted(sheet.skills.items(), key=lambda pair: -pair[1]))


def skill_choices(sheet: Sheet) -> list[Choice]:
    return [Choice(f"{name} {signed(n)}", tag(name)) for name, n in best_first(sheet).items()]


def weapon_line(weapon: Weapon) -> str:
    keywords = ", ".join(keyword.label for keyword in weapon.keywords) or "no keywords"
    return f"d{weapon.die(weapon.usual_distance)}, {keywords}"


def weapon_field(sheet: Sheet, chosen: Weapon) -> ChoiceField:
    choices = [
        Choice(f"{w.name} {signed(w.bonus)}", tag(w.id), weapon_line(w), w == chosen)
        for w in sheet.arms
    ]
    return ChoiceField("weapon", "With what", choices)


def weapon_in(answers: Answers, field: ChoiceField, sheet: Sheet) -> Weapon:
    return next(weapon for weapon in sheet.arms if tag(weapon.id) in answers[field])


def _own_skills(sight: Sight, filled: Filled) -> list[Suggestion]:
    skills = best_first(sheet_meant(sight, filled, D20) or Sheet())
    return [Suggestion(name, f"{name} {signed(bonus)}") for name, bonus in skills.items()]


def _known_skills(sight: Sight, _filled: Filled) -> list[str]:
    """The general skills, and the specialized ones on the sheets that the viewer may read."""
    characters = sight.characters() if sight.campaign.game == D20.key else []
    sheets = filter(None, (sight.sheet(character.id, Sheet) for character in characters))
    return list(dict.fromkeys([*GENERAL, *(name for sheet in sheets for name in sheet.skills)]))


def _weapons(sight: Sight, filled: Filled) -> list[Suggestion]:
    sheet = sheet_meant(sight, filled, D20)
    arms = sheet.arms if sheet else ()
    return [Suggestion(w.name, f"{w.name} {signed(w.bonus)} ({weapon_line(w)})") for w in arms]


def _targets(sight: Sight, _filled: Filled) -> list[Suggestion]:
    """NPCs first, and the fallen last and marked."""
    everyone = sight.characters() if sight.campaign.game == D20.key else []
    sheets = {each.id: sight.peek(each.id, Sheet) for each in everyone}
    found = []
    for each in sorted(everyone, key=lambda c: (not sheets[c.id].awake, not c.npc)):
        name, sheet = listed_name(each), sheets[each.id]
        woken = "; a hit wakes them" * (sheet.fate == Fate.UNCONSCIOUS)
        found.append(Suggestion(name, "" if sheet.awake else f"{name} ({condition(sheet)}{woken})"))
    return found


DIFFICULTIES = by_label(Difficulty)

Skill = Annotated[str, Text("The skill to roll", suggest=_own_skills)]
Tending = Annotated[str, Text("The skill to roll (default: Medicine)", suggest=_own_skills)]
AskedSkill = Annotated[str, Text("The skill that they roll", suggest=_known_skills)]
Against = Annotated[
    str, Text("The skill that the target resists with (default: the same)", suggest=_known_skills)
]
Wielded = Annotated[str, Text("With what (default: the best for the distance)", suggest=_weapons)]
Foe = Annotated[str, Text("At whom", suggest=_targets)]
Friend = Annotated[str, Text("Whom", suggest=anyone)]
HowHard = Annotated[Difficulty, Pick("How hard it is (default: Medium)", DIFFICULTIES)]
Increases = Annotated[
    int, Number("Net Increases; negative for Decreases", -MOST_INCREASES, MOST_INCREASES)
]
Modifier = Annotated[
    int, Number("Any bonus besides the skill's", -MOST_MODIFIER, MOST_MODIFIER, veiled=True)
]
Opposition = Annotated[
    int | None, Number("The bonus of an opponent with no sheet", -MOST_MODIFIER, MOST_MODIFIER)
]
Dangerous = Annotated[bool, Flag("Bad counts as Very Bad")]
Wait = Annotated[bool | None, Flag("Hold the dice for whoever may spend Advantage on them")]
AsAction = Annotated[bool, Flag("In a combat, it is the Action of the turn")]
