"""Making a character: what things cost, and the limits on a player's sheet."""

from rules.core import Refusal, already, count, fold, listed, look, signed, within
from rules.core.things import added, namesake, replaced
from rules.three_d20.sheet import MOST_SPECIALIZED, MOST_WEAPONS, Sheet
from rules.three_d20.skills import UNTRAINED, Specialized
from rules.three_d20.weapons import Weapon

POINTS = 100
LIFE_CAP, RECOVERY_CAP, BLOCK_CAP, BONUS_CAP = 40, 20, 2, 3


def general_cost(bonus: int) -> int:
    return max(0, bonus - UNTRAINED)


def specialized_cost(bonus: int) -> int:
    """One point to have the skill at all."""
    return 1 + general_cost(bonus)


def costs(sheet: Sheet) -> dict[str, int]:
    """The points in each thing on a sheet."""
    return {
        "Maximum Life": sheet.max_life,
        "Recovery": sheet.recovery,
        "Block": sheet.block,
        "Wealth": sheet.wealth.cost,
        "Size": sheet.size.cost,
        **{f"{name.title()} speed": speed.cost for name, speed in sheet.speeds.by_name.items()},
        **{name: general_cost(bonus) for name, bonus in sheet.general.items()},
        **{each.name: specialized_cost(each.bonus) for each in sheet.specialized},
        **{weapon.skill: specialized_cost(weapon.bonus) for weapon in sheet.weapons},
        **{f"{k.label} on {weapon.name}": 1 for weapon in sheet.weapons for k in weapon.keywords},
    }


def points_left(sheet: Sheet) -> int:
    return POINTS - sum(costs(sheet).values())


def _capped(sheet: Sheet) -> dict[str, tuple[int, int, int]]:
    """Each attribute that has caps: its value, and the least and most for a player."""
    return {
        "Maximum Life": (sheet.max_life, 1, LIFE_CAP),
        "Recovery": (sheet.recovery, 1, RECOVERY_CAP),
        "Block": (sheet.block, 0, BLOCK_CAP),
    }


def past_limits(sheet: Sheet) -> list[str]:
    """Warnings on a player's sheet that the builder could not have made: a GM or a file did."""
    skills = {name: (bonus, UNTRAINED, BONUS_CAP) for name, bonus in sheet.skills.items()}
    numbers = {**_capped(sheet), **skills}
    past = [name for name, (value, low, high) in numbers.items() if not low <= value <= high]
    warnings = [f"Outside a player's caps: {listed(past, most=5)}."] if past else []
    if (left := points_left(sheet)) < 0:
        warnings.append(f"{count(-left, 'point')} over the budget of {POINTS}.")
    return warnings


def vet(sheet: Sheet) -> list[str]:
    """Warnings on a player's sheet that comes from a file."""
    potions = f"It carries {count(len(sheet.potions), 'potion')}, which only a GM can give."
    return past_limits(sheet) + [potions] * bool(sheet.potions)


def check_caps(before: Sheet, after: Sheet) -> None:
    """Refuse to take a player's character past a cap. What a GM set past one may stay."""
    for name, capped in _capped(after).items():
        if capped != _capped(before)[name]:
            within(*capped, name)
    skills = before.skills
    for name, bonus in after.skills.items():
        if bonus != skills.get(name) and not UNTRAINED <= bonus <= BONUS_CAP:
            limits = f"{signed(UNTRAINED)} to {signed(BONUS_CAP)}"
            raise Refusal(f"A player's skills run from {limits}, so {name} cannot be {bonus:+d}.")


def check_points(before: Sheet, after: Sheet) -> None:
    """Refuse a change that the points do not cover. Once in play, what is spent stays spent."""
    had, left = points_left(before), points_left(after)
    if left < min(0, had):
        raise Refusal(
            f"That takes {count(had - left, 'more point')}, and you have {max(0, had)} left."
            " Ask for less, or lower something else first."
        )
    heals_sooner = after.max_life < before.max_life or after.recovery > before.recovery
    if before.draft and before.life_lost and heals_sooner:  # the points could then be moved back
        raise Refusal(
            "This draft is wounded. Until it is healed, only a GM can lower its Maximum Life or"
            " raise its Recovery."
        )
    now = costs(after)
    lowered = [name for name, cost in costs(before).items() if now.get(name, 0) < cost]
    if lowered and not before.draft:
        raise Refusal(f"This sheet is in play, so only a GM can take points out of {lowered[0]}.")


def set_general(sheet: Sheet, bonuses: dict[str, int]) -> Sheet:
    return sheet.but(general={**sheet.general, **bonuses})


def put_specialized(sheet: Sheet, skill: Specialized) -> Sheet:
    """Add a specialized skill, or give one that is there a new bonus."""
    old = already(skill.name, sheet.specialized, lambda each: each.name)
    return _with_specialized(sheet, (old or skill).but(bonus=skill.bonus))


def _with_specialized(sheet: Sheet, skill: Specialized) -> Sheet:
    skills = {fold(each.name): each for each in (*sheet.specialized, skill)}
    if len(skills) > MOST_SPECIALIZED:
        raise Refusal(f"A sheet holds {MOST_SPECIALIZED} specialized skills. Remove one first.")
    return sheet.but(specialized=sorted(skills.values(), key=lambda each: fold(each.name)))


def reword_specialized(sheet: Sheet, skill: Specialized, specialization: str) -> Sheet:
    """Give a specialized skill another specialization. Its bonus stays."""
    new = skill.but(specialization=specialization)
    others = [each for each in sheet.specialized if each != skill]
    if new != skill and any(look(each.name) == look(new.name) for each in others):
        raise Refusal(f"{new.name} is there already. Change that one, or use another word.")
    return _with_specialized(sheet.but(specialized=others), new)


def add_weapon(sheet: Sheet, weapon: Weapon) -> Sheet:
    """A name that is taken is refused."""
    weapons = added(sheet.weapons, weapon, "weapon")
    if len(weapons) > MOST_WEAPONS:
        raise Refusal(f"A sheet holds {MOST_WEAPONS} weapons. Remove one first.")
    return sheet.but(weapons=weapons)


def change_weapon(sheet: Sheet, weapon: Weapon) -> Sheet:
    """In place of the one with its ID."""
    return sheet.but(weapons=replaced(sheet.weapons, weapon, "weapon"))


def put_weapon(sheet: Sheet, weapon: Weapon) -> Sheet:
    """Add a weapon, or replace the one of that name."""
    if old := namesake(sheet.weapons, weapon.name):
        return change_weapon(sheet, weapon.but(name=old.name, key=old.key))
    return add_weapon(sheet, weapon)


def drop_skill(sheet: Sheet, name: str) -> Sheet:
    """Remove a specialized skill. A Weapon skill takes its weapon with it."""
    return sheet.but(
        specialized=[each for each in sheet.specialized if each.name != name],
        weapons=[weapon for weapon in sheet.weapons if weapon.skill != name],
    )
