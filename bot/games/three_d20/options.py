"""Options, with their autocomplete, and pick lists that several commands share."""

from collections.abc import Iterable, Mapping
from typing import Annotated, Any, TypeVar

from bot.cards import Answers, Choice, ChoiceField, tag
from bot.core import Flag, Number, Pick, Sight, Suggestion, Text
from bot.core.sight import listed_name
from bot.games.three_d20.game import GAME
from bot.shared.options import NOTE_LENGTH, anyone, meant
from rules.core import clean_text, signed
from rules.three_d20.graded import Graded
from rules.three_d20.outcomes import Difficulty
from rules.three_d20.sheet import Sheet
from rules.three_d20.skills import GENERAL
from rules.three_d20.weapons import Weapon

G = TypeVar("G", bound=Graded)
Filled = Mapping[str, Any]

MOST_INCREASES = 10
MOST_MODIFIER = 50
FORM_CHOICES = 25


def note_of(typed: str) -> str:
    return clean_text(" ".join(typed.split()), "A note", NOTE_LENGTH)


def by_label(steps: type[G]) -> dict[str, G]:
    return {each.label: each for each in steps}


def step_field(key: str, label: str, chosen: Graded, hint: str = "") -> ChoiceField:
    choices = [Choice(each.label, each, chosen=each == chosen) for each in type(chosen)]
    return ChoiceField(key, label, choices, hint=hint)


def step_in(answers: Answers, field: ChoiceField, steps: type[G]) -> G:
    return steps(str(answers[field][0]))


def character_choices(sight: Sight, character_ids: Iterable[int]) -> list[Choice]:
    return [Choice(listed_name(c), c.id) for c in map(sight.character, character_ids) if c]


def best_first(sheet: Sheet) -> dict[str, int]:
    return dict(sorted(sheet.skills.items(), key=lambda pair: -pair[1]))


def skill_choices(sheet: Sheet) -> list[Choice]:
    return [Choice(f"{name} {signed(n)}", tag(name)) for name, n in best_first(sheet).items()]


def weapon_line(weapon: Weapon) -> str:
    keywords = ", ".join(keyword.label for keyword in weapon.keywords) or "no keywords"
    return f"d{weapon.die(weapon.usual_distance)}, {keywords}"


def weapon_field(sheet: Sheet, chosen: Weapon) -> ChoiceField:
    choices = [
        Choice(f"{w.name} {signed(w.bonus)}", tag(w.name), weapon_line(w), w == chosen)
        for w in sheet.arms
    ]
    return ChoiceField("weapon", "With what", choices)


def weapon_in(answers: Answers, field: ChoiceField, sheet: Sheet) -> Weapon:
    return next(weapon for weapon in sheet.arms if tag(weapon.name) in answers[field])


def _sheet_meant(sight: Sight, filled: Filled) -> Sheet | None:
    character = meant(sight, filled) if sight.campaign.game == GAME.key else None
    return sight.sheet(character.id, Sheet) if character else None


def _own_skills(sight: Sight, filled: Filled) -> list[Suggestion]:
    skills = best_first(_sheet_meant(sight, filled) or Sheet())
    return [Suggestion(name, f"{name} {signed(bonus)}") for name, bonus in skills.items()]


def _known_skills(sight: Sight, _filled: Filled) -> list[str]:
    """The general skills, and the specialized ones on the sheets that the viewer may read."""
    characters = sight.characters() if sight.campaign.game == GAME.key else []
    sheets = filter(None, (sight.sheet(character.id, Sheet) for character in characters))
    return list(dict.fromkeys([*GENERAL, *(name for sheet in sheets for name in sheet.skills)]))


def _weapons(sight: Sight, filled: Filled) -> list[Suggestion]:
    sheet = _sheet_meant(sight, filled)
    arms = sheet.arms if sheet else ()
    return [Suggestion(w.name, f"{w.name} {signed(w.bonus)} ({weapon_line(w)})") for w in arms]


DIFFICULTIES = by_label(Difficulty)

Skill = Annotated[str, Text("The skill to roll", suggest=_own_skills)]
Tending = Annotated[str, Text("The skill to roll (default: Medicine)", suggest=_own_skills)]
AskedSkill = Annotated[str, Text("The skill that they roll", suggest=_known_skills)]
Against = Annotated[
    str, Text("The skill that the target resists with (default: the same)", suggest=_known_skills)
]
Wielded = Annotated[str, Text("With what (default: the best for the distance)", suggest=_weapons)]
Friend = Annotated[str, Text("Whom", suggest=anyone)]
HowHard = Annotated[Difficulty, Pick("How hard it is (default: Medium)", DIFFICULTIES)]
Increases = Annotated[
    int, Number("Net Increases; negative for Decreases", -MOST_INCREASES, MOST_INCREASES)
]
Modifier = Annotated[int, Number("Any bonus besides the skill's", -MOST_MODIFIER, MOST_MODIFIER)]
Opposition = Annotated[
    int | None, Number("The bonus of an opponent with no sheet", -MOST_MODIFIER, MOST_MODIFIER)
]
Dangerous = Annotated[bool, Flag("Bad counts as Very Bad")]
Wait = Annotated[bool | None, Flag("Leave it open for Advantage before the dice are thrown")]
