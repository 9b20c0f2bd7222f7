"""A new character's dice and Aptitudes."""

from collections.abc import Sequence
from functools import reduce

from rules.blessed.characters.names import Ethic, Lifestyle
from rules.blessed.characters.sheet import Aptitude, Sheet, become_apt
from rules.blessed.characters.stats import UNTRAINED, Stat, resized, starting_die
from rules.blessed.setup import Setup
from rules.core import Refusal, listed
from rules.core.things import retyped

STARTING_LIFESTYLES = tuple(Lifestyle)[:3]
STARTING_BLESSINGS = (2, 2, 4)
"""By a house rule. They are not rolled, or a character could be made again for better ones."""
RAISED = {
    (Lifestyle.CAREFREE, Ethic.VICE): (Stat.HEART, Stat.HURRY),
    (Lifestyle.CAREFREE, Ethic.FATE): (Stat.HEAD, Stat.HURT),
    (Lifestyle.CAREFREE, Ethic.CUNNING): (Stat.HAND, Stat.HOME),
    (Lifestyle.EAGER, Ethic.VICE): (Stat.HAND, Stat.HURT),
    (Lifestyle.EAGER, Ethic.FATE): (Stat.HEART, Stat.HOME),
    (Lifestyle.EAGER, Ethic.CUNNING): (Stat.HEAD, Stat.HURRY),
    (Lifestyle.WISENED, Ethic.VICE): (Stat.HEAD, Stat.HOME),
    (Lifestyle.WISENED, Ethic.FATE): (Stat.HAND, Stat.HURRY),
    (Lifestyle.WISENED, Ethic.CUNNING): (Stat.HEART, Stat.HURT),
}


def trainable(setup: Setup) -> list[Stat]:
    return [stat for stat in setup.stats if stat not in UNTRAINED]


def blank(setup: Setup) -> Sheet:
    return Sheet(blessings=STARTING_BLESSINGS * setup.starting_blessings, draft=True)


def highest_of(sheet: Sheet) -> Stat | None:
    """The Stat that a new character chose, if their dice still tell."""
    raised = RAISED.get((sheet.lifestyle, sheet.ethic), ())
    chosen = (s for s in sheet.stats if sheet.die(s) > resized(starting_die(s), s in raised))
    return next((stat for stat in chosen if stat not in UNTRAINED), None)


def founded(sheet: Sheet, highest: Stat, lifestyle: Lifestyle, ethic: Ethic) -> Sheet:
    """Steps one and two. A third Aptitude that the new dice do not allow is dropped."""
    if highest in UNTRAINED:
        raise Refusal(f"{highest} has its own rule for its die. Pick another highest Stat.")
    if lifestyle not in STARTING_LIFESTYLES:
        raise Refusal(f"A new character is {listed(STARTING_LIFESTYLES, 'or')}.")
    untrained = {stat: die for stat, die in sheet.stats.items() if stat in UNTRAINED}
    sheet = sheet.but(stats=untrained, lifestyle=lifestyle, ethic=ethic)
    for stat in (highest, *RAISED[lifestyle, ethic]):
        sheet = sheet.with_die(stat, resized(sheet.die(stat), 1))
    return sheet.but(aptitudes=sheet.aptitudes[: starting_aptitudes(sheet)])


def adopted(sheet: Sheet, setup: Setup) -> tuple[Sheet, list[str]]:
    """A sheet from another campaign, and any warnings."""
    unused = [stat for stat in sheet.stats if stat not in setup.stats]
    warning = f"This campaign does not use {listed(unused)}. The die is kept, unused."
    return sheet, [warning] if unused else []


def starting_aptitudes(sheet: Sheet) -> int:
    return 3 if 8 in sheet.stats.values() else 2


def with_aptitudes(sheet: Sheet, names: Sequence[str]) -> Sheet:
    """Step four."""
    if len(names) != starting_aptitudes(sheet):
        raise Refusal(f"This character starts with {starting_aptitudes(sheet)} Aptitudes.")
    return reworded(sheet, names)


def reworded(sheet: Sheet, names: Sequence[str]) -> Sheet:
    """With these Aptitudes of its own. One that has a new name keeps its Specialization."""
    lent = [each for each in sheet.aptitudes if each.borrowed_turns]
    reduce(become_apt, names, Sheet(aptitudes=tuple(lent)))  # refuses a repeat, or too many
    own = retyped(sheet.own_aptitudes, names, lambda name: Aptitude(name=name)).things
    return sheet.but(aptitudes=(*own, *lent))
