"""What a player's file may do to a sheet."""

from collections import Counter

from bot.core import Character, Table
from bot.core.filing import Filing
from bot.games.blessed.frame import BLESSED
from rules.blessed.characters import creation
from rules.blessed.characters.sheet import Sheet
from rules.blessed.characters.stats import UNTRAINED
from rules.blessed.setup import Setup

_WORDS = ("concept", "pronouns", "age", "appearance", "notes", "items")


def _founded(start: Sheet, wanted: Sheet, setup: Setup) -> Sheet:
    """The dice that the wanted Lifestyle and Ethic give, with the best choice of highest Stat."""
    starts = wanted.lifestyle in creation.STARTING_LIFESTYLES
    lifestyle, stats = wanted.lifestyle if starts else start.lifestyle, set(wanted.stats)
    if lifestyle not in creation.STARTING_LIFESTYLES:
        return start
    ways = (creation.founded(start, s, lifestyle, wanted.ethic) for s in creation.trainable(setup))
    made = min(ways, key=lambda way: sum(max(0, wanted.die(s) - way.die(s)) for s in stats))
    lower = {s: min(made.die(s), wanted.die(s)) for s in stats}
    kept = {s: die for s, die in start.stats.items() if s in UNTRAINED}
    return made.but(stats=lower | kept)


def _apt(sheet: Sheet, wanted: Sheet) -> Sheet:
    plain = (each.but(specialization=None, borrowed_turns=0) for each in wanted.aptitudes)
    return sheet.but(aptitudes=list(plain)[: creation.starting_aptitudes(sheet)])


def by_hand(table: Table, who: Character | None, before: Sheet | None, wanted: Sheet) -> Sheet:
    setup = table.setup(BLESSED)
    start = before or creation.blank(setup)
    made = start.but(**wanted.taking(*_WORDS))
    if start.draft or who is None or not start.backstory:
        made = made.but(backstory=wanted.backstory)
    if who is None:  # a new character may have less than they could
        made = made.but(stats={s: min(die, start.die(s)) for s, die in wanted.stats.items()})
        held = Counter(start.blessings)
        made = made.but(blessings=wanted.blessings) if held >= Counter(wanted.blessings) else made
    made = made.but(draft=start.draft and wanted.draft)
    if who and table.scenes.needing(who.id):
        return made
    made = _founded(made, wanted, setup) if start.draft else made
    return _apt(made, wanted) if start.draft or not start.aptitudes else made


FILING = Filing(
    by_hand,
    words={
        "stats": "Stat Die",
        "gains": "Exceptional Gains",
        "banked": "Banked",
        "upgrades": "Session Shop upgrades",
        "endeavor_blessings": "Endeavor Blessings",
        "scene_blessings": "Scene Blessings",
        "marks": "Effects to remember",
    },
    unlisted={"stats": Sheet.die},
    private=("marks",),
)
