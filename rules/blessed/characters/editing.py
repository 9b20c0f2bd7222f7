"""Filling in a new sheet, keeping its words current, and a GM's changes to it."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import TypeVar

from rules.blessed.characters import creation
from rules.blessed.characters.changes import told
from rules.blessed.characters.names import Ethic, Lifestyle, Tag, UpgradedEthic
from rules.blessed.characters.sheet import (
    LINE,
    MOST,
    MOST_LINES,
    MOST_RECOVERIES,
    STORY,
    Gain,
    Monstrosity,
    Sheet,
    add_gain,
    become_apt,
)
from rules.blessed.characters.stats import Stat
from rules.blessed.moves import GM, Amount, Ask, Choose, Given, Move, Words
from rules.blessed.setup import Setup
from rules.blessed.stage import Stage
from rules.core import NAME_LENGTH, Refusal, clean_name, listed
from rules.core.things import replaced

T = TypeVar("T")

_PROMPTS = {
    "Whom do they look up to?": "Looks up to",
    "Three skills that they have proven": "Skills",
    "Three people or groups that they know": "Connections",
    "Where are they on a usual afternoon?": "Afternoons",
}
NUMBERS = ("Aptitudes", "Stat, Lifestyle and Ethic")
"""Those of a player's own `steps` that bear on a roll."""
_ORDINALS = ("First", "Second", "Third")


def monstrosity(start: int, recovery: str, tags: Iterable[Tag]) -> Monstrosity:
    """`recovery` is typed: how far below the SP each Recovery button lies."""
    parts = re.findall(r"[^\s,()]+", recovery)
    if not all(re.fullmatch("[0-9]{1,2}", part) and 0 < int(part) < start for part in parts):
        raise Refusal(f"Recovery takes numbers above 0 and below the SP of {start}, such as 3, 6.")
    below = sorted(set(map(int, parts)))
    if len(below) > MOST_RECOVERIES:
        raise Refusal(f"A monstrosity has {MOST_RECOVERIES} Recovery buttons at most.")
    return Monstrosity(starting_position=start, recovery=(*below,), tags=(*dict.fromkeys(tags),))


def _raises(lifestyle: Lifestyle) -> str:
    pairs = ((ethic.split()[0], creation.RAISED[lifestyle, ethic]) for ethic in Ethic)
    return "Raises " + "; ".join(f"{listed(stats)} with {ethic}" for ethic, stats in pairs)


def foundation(
    setup: Setup, so_far: Sheet | None = None
) -> tuple[Choose[Stat], Choose[Lifestyle], Choose[Ethic]]:
    """The questions of steps one and two."""
    stats = {stat.value: stat for stat in creation.trainable(setup)}
    lifestyles = {each.value: each for each in creation.STARTING_LIFESTYLES}
    now = (creation.highest_of(so_far), so_far.lifestyle, so_far.ethic) if so_far else ()
    notes = {name: _raises(each) for name, each in lifestyles.items()}

    def ask(label: str, options: Mapping[str, T]) -> Choose[T]:
        return Choose(label, options, preset=tuple(o for o in options if o in now), notes=notes)

    ethics = {each.value: each for each in Ethic}
    return ask("Highest Stat", stats), ask("Lifestyle", lifestyles), ask("Ethic", ethics)


def _change(
    stage: Stage, by: int, who: int, label: str, make: Callable[[Given], Sheet], *asks: Ask
) -> Move:
    def do(given: Given) -> None:
        before = stage.sheet(who)
        stage.put(who, make(given))
        if stage.sheet(who) == before:
            raise Refusal(f"That leaves {stage.name(who)}'s sheet as it is.")
        editor, what = "The GM edited" if by == GM else "Edited", told(before, stage.sheet(who))
        (stage.say if by == GM else stage.log)(f"{editor} {stage.name(who)}'s sheet: {what}.")

    return Move(by, label, do, asks, edits=True)


def _names(text: str, what: str) -> list[str]:
    return [clean_name(line, what) for line in text.splitlines() if line]


def steps(stage: Stage, who: int) -> Iterator[Move]:
    """What a character's own player fills in. Once in play, the Shop changes what is settled."""
    sheet = stage.sheet(who)
    highest, lifestyle, ethic = foundation(stage.setup, sheet)
    prompts = {Words(q, 300, required=False): title for q, title in _PROMPTS.items()}
    story = Words("Backstory", STORY, sheet.backstory, required=False, long=True)
    known = [*(each.name for each in sheet.aptitudes), "", "", ""]
    areas = [
        Words(f"{_ORDINALS[place]} Aptitude", NAME_LENGTH, known[place])
        for place in range(creation.starting_aptitudes(sheet))
    ]
    items = Words("Items, one on each line", 900, "\n".join(sheet.items), False, long=True)
    words = {
        "appearance": Words("Appearance", 300, sheet.appearance, required=False),
        "pronouns": Words("Pronouns", 40, sheet.pronouns, required=False),
        "age": Words("Age", 40, sheet.age, required=False),
        "concept": Words("Who are they, in a line?", LINE, sheet.concept, required=False),
    }
    notes = Words("Notes, which anyone can read", STORY, sheet.notes, required=False, long=True)

    def refound(given: Given) -> Sheet:
        return creation.founded(sheet, given.one(highest), given.one(lifestyle), given.one(ethic))

    def answer(given: Given) -> Sheet:
        lines = (f"{title}: {given.text(q)}" for q, title in prompts.items() if given.text(q))
        return sheet.but(backstory="\n".join(lines))

    def retell(given: Given) -> Sheet:
        return sheet.but(backstory=given.text(story))

    def learn(given: Given) -> Sheet:
        return creation.with_aptitudes(sheet, [given.text(area) for area in areas])

    def describe(given: Given) -> Sheet:
        carried = _names(given.text(items), "An item")
        if len(carried) > MOST_LINES:
            raise Refusal(f"A sheet holds {MOST_LINES} items at most.")
        return sheet.but(items=carried, **{field: given.text(q) for field, q in words.items()})

    if not sheet.backstory:
        yield _change(stage, who, who, "Backstory", answer, *prompts)
    elif sheet.draft or stage.npc(who):
        yield _change(stage, who, who, "Backstory", retell, story)
    else:
        yield _change(stage, GM, who, "Backstory", retell, story)
    if sheet.draft or not sheet.aptitudes:
        yield _change(stage, who, who, NUMBERS[0], learn, *areas)
    yield _change(stage, who, who, "Items and appearance", describe, items, *words.values())
    yield _change(stage, who, who, "Notes", lambda g: sheet.but(notes=g.text(notes)), notes)
    if sheet.draft:
        yield _change(stage, who, who, NUMBERS[1], refound, highest, lifestyle, ethic)


def _rewording(stage: Stage, who: int) -> Iterator[Move]:
    sheet = stage.sheet(who)
    own = "\n".join(each.name for each in sheet.own_aptitudes)
    areas = Words("Aptitudes, one on each line", STORY, own, required=False, long=True)

    def retype(given: Given) -> Sheet:
        return creation.reworded(sheet, _names(given.text(areas), "An Aptitude"))

    def changing(gain: Gain) -> Move:
        name = Words("The exceptional Gain", NAME_LENGTH, gain.name)
        effect = Words("Its effect, if not +3 in aid", LINE, gain.effect, required=False)

        def change(given: Given) -> Sheet:
            new = gain.renamed(given.text(name)).but(effect=given.text(effect))
            return sheet.but(gains=replaced(sheet.gains, new, "Gain"))

        move = _change(stage, GM, who, f"Change {gain.id}", change, name, effect)
        return replace(move, says=f"Change {gain.name}")

    if own:
        yield _change(stage, GM, who, "Reword Aptitudes", retype, areas)
    yield from map(changing, sheet.gains)


def rulings(stage: Stage, who: int) -> Iterator[Move]:
    """What only a GM changes."""
    sheet = stage.sheet(who)
    area, thing = Words("Aptitude", NAME_LENGTH), Words("The exceptional Gain", NAME_LENGTH)
    effect = Words("Its effect, if not +3 in aid", required=False)
    lifestyle = Choose("Lifestyle", {e.value: e for e in Lifestyle}, preset=(sheet.lifestyle,))
    ethic = Choose("Ethic", {each.value: each for each in Ethic}, preset=(sheet.ethic,))
    held = (sheet.upgraded_ethic,) if sheet.upgraded_ethic else ()
    upgraded = Choose("Upgraded Ethic", {e.value: e for e in UpgradedEthic}, 0, preset=held)
    lists: dict[str, Mapping[str, object]] = {
        "aptitudes": {each.name: each for each in sheet.aptitudes},
        "gains": {each.name: each for each in sheet.gains},
        "rumors": {each: each for each in sheet.rumors},
        "debts": {each.name: each for each in sheet.debts},
    }
    removals: dict[str, Choose[object]] = {
        field: Choose(f"{field.title()} to remove", options, 0, len(options))
        for field, options in lists.items()
    }
    nature = sheet.monstrosity or Monstrosity()
    start = Amount("Starting Position", 1, MOST, nature.starting_position)
    below = ", ".join(map(str, nature.recovery))
    recovery = Words("Recovery buttons, how far below it", 30, below, required=False)
    tags = Choose("Secret tags", {tag.value: tag for tag in Tag}, 0, len(Tag), nature.tags)

    def convert(given: Given) -> Sheet:
        kept = sheet.banked if given.maybe(upgraded) == sheet.upgraded_ethic else 0
        beliefs = {"ethic": given.one(ethic), "upgraded_ethic": given.maybe(upgraded)}
        return sheet.but(lifestyle=given.one(lifestyle), banked=kept, **beliefs)

    def teach(given: Given) -> Sheet:
        return become_apt(sheet, given.text(area))

    def grant(given: Given) -> Sheet:
        return add_gain(sheet, Gain(name=given.text(thing), effect=given.text(effect)))

    def remove(given: Given) -> Sheet:
        gone = {field: given.many(ask) for field, ask in removals.items()}
        return sheet.but(**{f: [e for e in getattr(sheet, f) if e not in gone[f]] for f in gone})

    def transform(given: Given) -> Sheet:
        made = monstrosity(given.number(start), given.text(recovery), given.many(tags))
        return sheet.but(monstrosity=made)

    if stage.npc(who):
        yield _change(stage, GM, who, "SP and tags", transform, start, recovery, tags)
    yield _change(stage, GM, who, "Lifestyle and Ethic", convert, lifestyle, ethic, upgraded)
    yield _change(stage, GM, who, "Add an Aptitude", teach, area)
    yield _change(stage, GM, who, "Add a Gain", grant, thing, effect)
    if any(lists.values()):
        yield _change(stage, GM, who, "Remove something", remove, *removals.values())
    yield from _rewording(stage, who)
