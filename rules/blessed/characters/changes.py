"""What an edit did to a sheet, in words."""

from collections.abc import Iterator, Sequence

from rules.blessed.characters.sheet import Aptitude, Sheet
from rules.core import count, listed
from rules.core.things import Thing, with_id

_TEXTS = {
    "backstory": "Backstory",
    "notes": "notes",
    "appearance": "appearance",
    "pronouns": "pronouns",
    "age": "age",
    "concept": "concept",
}


def _lines(what: str, before: Sequence[str], after: Sequence[str]) -> Iterator[str]:
    for did, these, those in (("added", after, before), ("removed", before, after)):
        if lines := [line for line in these if line not in those]:
            yield f"{what} {did}: {listed(lines)}"


def _described(thing: Thing) -> str:
    special = thing.specialization if isinstance(thing, Aptitude) else None
    return thing.name + (f" (with {special.name})" if special else "")


def _things(what: str, before: Sequence[Thing], after: Sequence[Thing]) -> Iterator[str]:
    for now in after:
        if (was := with_id(before, now.id)) and was.name != now.name:
            yield f"{was.name} is now {now.name}"
        if was and was.renamed(now.name) != now:
            yield f"{now.name} has a new effect"
    gone = [_described(each) for each in before if not with_id(after, each.id)]
    yield from _lines(what, gone, [each.name for each in after if not with_id(before, each.id)])


def _nature(sheet: Sheet) -> str:
    nature = sheet.monstrosity
    return f"{nature}, with {listed(nature.tags) or 'no tags'}" if nature else ""


def _changes(before: Sheet, after: Sheet) -> Iterator[str]:
    if before.lifestyle != after.lifestyle:
        yield f"now {after.lifestyle}"
    if (before.ethic, before.upgraded_ethic) != (after.ethic, after.upgraded_ethic):
        yield f"holds to {listed(filter(None, (after.ethic, after.upgraded_ethic)))}"
    if lost := before.banked - after.banked:
        yield f"{count(lost, 'banked boon or bust', 'banked boons or busts')} lost"
    for stat in {**before.stats, **after.stats}:
        if before.die(stat) != after.die(stat):
            yield f"{stat} d{before.die(stat)} → d{after.die(stat)}"
    if _nature(before) != _nature(after):
        yield _nature(after)
    yield from _things("Aptitudes", before.aptitudes, after.aptitudes)
    yield from _things("Gains", before.gains, after.gains)
    yield from _lines("items", before.items, after.items)
    yield from _lines("rumors", before.rumors, after.rumors)
    yield from _lines("debts", *([each.name for each in s.debts] for s in (before, after)))
    if new := [name for key, name in _TEXTS.items() if getattr(before, key) != getattr(after, key)]:
        yield f"new {listed(new)}"


def told(before: Sheet, after: Sheet) -> str:
    return "; ".join(_changes(before, after)) or "its lists rearranged"
