"""Fitting an imported sheet to the campaign's Affinities."""

from collections.abc import Mapping

from rules.aptitude.setup import Setup
from rules.aptitude.sheet import Sheet, one_to_a_slot
from rules.core import Refusal, fold, listed


def adopt(sheet: Sheet, setup: Setup) -> tuple[Sheet, list[str]]:
    """An unknown Affinity may be another table's own, so it is kept, with a warning."""
    known = {fold(name): name for name in setup.names}
    strange: dict[str, None] = {}

    def spelled(name: str) -> str:
        if fold(setup.spelled(name)) not in known:
            strange[name] = None
        return known.get(fold(setup.spelled(name)), name)

    def respelled(numbers: Mapping[str, int]) -> dict[str, int]:
        _once([spelled(name) for name in numbers])
        return {spelled(name): number for name, number in numbers.items()}

    _once([each.name for each in sheet.specialties])
    _once([each.name for each in sheet.equipment])
    _once([each.id for each in sheet.specialties])
    _once([each.id for each in sheet.equipment])
    if bare := [item.name for item in sheet.equipment if item.bonus and not item.affinity]:
        raise Refusal(f"{bare[0]} has a bonus, and no Affinity to add it to.")
    sheet = sheet.but(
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
