"""Fitting an imported sheet to the campaign, and what a player's file may do to one."""

from collections.abc import Mapping

from bot.core import Character, Table
from bot.core.filing import Filing
from bot.core.ids import NOBODY
from rules.aptitude.health import LOWEST_HEALTH
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import Item, Sheet, one_to_a_slot
from rules.aptitude.shorthand import item_line, specialty_line
from rules.core import Refusal, already, fold, listed
from rules.core.things import with_id

_BUILT = (
    "concept",
    "draft",
    "base",
    "scores",
    "generic",
    "aptitudes",
    "specialties",
    "equipment",
    "defence",
)
_HIGHEST_USUAL, _MOST_USUAL_APTITUDE, _MOST_USUAL_DICE = 12, 12, 5


def adopt(sheet: Sheet, setup: Setup) -> tuple[Sheet, list[str]]:
    """An unknown Affinity may be another table's own, so it is kept, with a warning."""
    strange: dict[str, None] = {}

    def spelled(name: str) -> str:
        if not (known := already(setup.spelled(name), setup.names)):
            strange[name] = None
        return known or name

    def respelled(numbers: Mapping[str, int]) -> dict[str, int]:
        _once([spelled(name) for name in numbers])
        return {spelled(name): number for name, number in numbers.items()}

    _once([each.name for each in sheet.specialties])
    _once([each.name for each in sheet.equipment])
    _once([each.id for each in sheet.specialties])
    _once([each.id for each in sheet.equipment])
    if bare := [item.name for item in sheet.equipment if item.bonus and not item.affinity]:
        raise Refusal(f"{bare[0]} has a bonus, and no Affinity to add it to.")
    if sheet.health < LOWEST_HEALTH:
        raise Refusal(f"That damage makes Health {sheet.health}. The lowest is {LOWEST_HEALTH}.")
    sheet = sheet.but(
        helped_by={ally: share for ally, share in sheet.helped_by.items() if ally > NOBODY},
        scores=respelled(sheet.scores),
        aptitudes=respelled(sheet.aptitudes),
        defence=spelled(sheet.defence),
        specialties=[each.but(affinity=spelled(each.affinity)) for each in sheet.specialties],
        equipment=[i.but(affinity=i.affinity and spelled(i.affinity)) for i in sheet.equipment],
    )
    warning = f"This campaign has no {listed(strange, 'or')}. That stays on the sheet, unused."
    worn, warnings = one_to_a_slot(sheet), [warning] if strange else []
    if spare := listed(item.name for item in sheet.equipment if item not in worn.equipment):
        warnings.append(f"A slot holds one piece of gear, so this puts away {spare}.")
    return worn, warnings


def _once(names: list[str]) -> None:
    folded = [fold(name) for name in names]
    if twice := [name for name in names if folded.count(fold(name)) > 1]:
        raise Refusal(f"{twice[0]} is given twice.")


def vet(sheet: Sheet) -> list[str]:
    """The builder has no budget, so these are what a GM would want to hear of."""
    scores = {"every other Affinity": sheet.base, **sheet.scores}
    high = listed(f"{name} {score}" for name, score in scores.items() if score > _HIGHEST_USUAL)
    strong = listed(
        [
            *(specialty_line(each) for each in sheet.specialties if each.dice > _MOST_USUAL_DICE),
            *(item_line(each) for each in sheet.equipment if _is_strong(each)),
        ]
    )
    points = sheet.generic + sum(sheet.aptitudes.values())
    return [
        *[f"Scores at Mastery: {high}."] * bool(high),
        *[f"More than {_MOST_USUAL_APTITUDE} Aptitude in all."] * (points > _MOST_USUAL_APTITUDE),
        *[f"Very strong: {strong}."] * bool(strong),
    ]


def _is_strong(item: Item) -> bool:
    return max(item.bonus, item.damage or 0) > _MOST_USUAL_DICE


def _carried(before: Sheet, item: Item) -> Item | None:
    """In play, an item can be renamed, used, taken up and put away."""
    if (old := with_id(before.equipment, item.id)) is None:
        return None
    uses = old.uses if old.uses is None or item.uses is None else min(old.uses, item.uses)
    return old.but(name=item.name, key=item.key, in_use=item.in_use, uses=uses)


def by_hand(_table: Table, _who: Character | None, before: Sheet | None, wanted: Sheet) -> Sheet:
    if before is None:
        worse = wanted.taking(*_BUILT, "background", "by_gm", "consequences", "chosen_stance")
        made = Sheet(**worse, extra_health=min(0, wanted.extra_health))
        return made.but(damage=wanted.damage) if wanted.health > 0 else made
    if before.players_own:
        made = before.but(**wanted.taking(*_BUILT))
        return made.but(damage=max(0, made.max_health - before.health)) if before.damage else made
    carried = filter(None, (_carried(before, item) for item in wanted.equipment))
    return before.but(concept=wanted.concept, equipment=list(carried))


FILING = Filing(
    by_hand,
    words={
        "scores": "",
        "base": "Every other Affinity",
        "generic": "Generic Aptitude",
        "aptitudes": "Aptitude",
        "extra_health": "Extra Maximum Health",
        "by_gm": "Built by the GM",
        "chosen_stance": "Choice at zero Health",
        "help": "Successes received",
        "helped_by": "Successes from an ally",
        "guard": "Damage blocked",
    },
    unlisted={"scores": Sheet.score, "aptitudes": Sheet.aptitude},
    private=("background", "generic", "aptitudes", "help", "helped_by", "guard"),
)
