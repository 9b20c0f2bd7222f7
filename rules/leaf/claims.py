"""What a side puts into play, and what of that counts."""

from collections.abc import Collection, Iterable, Sequence
from enum import StrEnum
from functools import lru_cache
from typing import Annotated

from pydantic import AfterValidator, Field

from rules.core import Frozen, Name, Refusal, find, fold, split_names
from rules.leaf.circles import FAMILIES, Entry, Which
from rules.leaf.odds import HIGHEST_ADVANTAGE
from rules.leaf.sheet import MOST_QUALITIES, Sheet

MOST_CLAIMS = 50


class Source(StrEnum):
    """What kind of thing is claimed."""

    ABILITY = "Ability"
    TRAIT = "Trait"
    FAMILY = "Family"
    TOOL = "tool"
    QUALITY = "Quality"


CIRCLES = {Source.ABILITY: Which.ABILITIES, Source.TRAIT: Which.TRAITS}


class Claim(Frozen):
    """One thing that is said to apply. It stands unless the GM strikes it."""

    source: Source
    name: Name
    worth: int = Field(default=1, ge=0, le=HIGHEST_ADVANTAGE)
    struck: bool = False
    traits: tuple[Name, ...] = Field(default=(), max_length=max(FAMILIES.values()))
    """A Family's own Traits, for which it only stands in."""
    entry: str = Field(default="", max_length=120)
    """The ID of its entry, where that is not its name."""

    @property
    def id(self) -> str:
        return self.entry or self.name

    @property
    def key(self) -> str:
        """The same for two claims of one thing."""
        return f"{self.source} {fold(self.id)}"


def _distinct(claims: tuple[Claim, ...]) -> tuple[Claim, ...]:
    if len({claim.key for claim in claims}) < len(claims):
        raise ValueError("one thing is claimed twice")
    return claims


def _markable(claims: tuple[Claim, ...]) -> tuple[Claim, ...]:
    if any(claim.source not in CIRCLES for claim in claims):
        raise ValueError("only an Ability or a Trait can be marked")
    return _distinct(claims)


Claims = Annotated[tuple[Claim, ...], Field(max_length=MOST_CLAIMS), AfterValidator(_distinct)]
Used = Annotated[tuple[Claim, ...], AfterValidator(_markable)]


def qualities(names: Iterable[str]) -> tuple[Claim, ...]:
    return _checked([Claim(source=Source.QUALITY, name=name) for name in names])


def _claim_of(source: Source, entry: Entry) -> Claim:
    worth = entry.worth if source in CIRCLES else 1
    return Claim(source=source, name=entry.name, worth=worth, entry=entry.key)


def entries(sheet: Sheet) -> tuple[Claim, ...]:
    """Each of a sheet's Abilities and Traits, or Qualities, as a claim."""
    circles = {Source.QUALITY: Which.ABILITIES} if sheet.obstacle else CIRCLES
    return tuple(
        _claim_of(source, entry)
        for source, which in circles.items()
        for entry in sheet.circle(which).entries
    )


def usual(sheet: Sheet) -> tuple[Claim, ...]:
    """What a character last fought with or, before a first fight, the main Family's Abilities."""
    flags = (entry.usual for _, entry in sheet.entries())
    last = tuple(claim for claim, flag in zip(entries(sheet), flags, strict=True) if flag)
    main = (entry for family in sheet.abilities.families[:1] for entry in family.entries)
    return last or tuple(_claim_of(Source.ABILITY, entry) for entry in main)


def with_usual(sheet: Sheet, made: Iterable[Claim]) -> Sheet:
    """Remember the entries among these claims that stood, if any did."""
    stood = {(CIRCLES[c.source], fold(c.id)) for c in counted(made) if c.source in CIRCLES}
    for which, entry in sheet.entries() if stood else ():
        if entry.usual != ((which, fold(entry.id)) in stood):
            changed = entry.but(usual=not entry.usual)
            sheet = sheet.with_circle(which, sheet.circle(which).with_entry(changed))
    return sheet


@lru_cache(maxsize=64)
def claimable(sheet: Sheet, *, tools: bool) -> tuple[Claim, ...]:
    """All that a sheet could put into play. In combat, gear scores by comparison instead."""
    if sheet.obstacle:
        return entries(sheet)
    families = [
        *((family.name, ()) for family in sheet.abilities.families),
        *((f.name, tuple(entry.name for entry in f.entries)) for f in sheet.traits.families),
    ]
    offered = [
        *entries(sheet),
        *(Claim(source=Source.TOOL, name=name) for name in sheet.tools if tools),
        *(Claim(source=Source.FAMILY, name=n, traits=traits) for n, traits in families if fold(n)),
    ]
    return tuple({claim.key: claim for claim in offered}.values())


def spellings(offered: Iterable[Claim]) -> dict[str, Claim]:
    """How each is typed. Of namesakes, all but the first say what they are: `Outlaw (Family)`."""
    spelt: dict[str, Claim] = {}
    for claim in offered:
        taken = any(fold(name) == fold(claim.name) for name in spelt)
        spelt[f"{claim.name} ({claim.source})" if taken else claim.name] = claim
    return spelt


def named(typed: str, offered: Iterable[Claim]) -> tuple[Claim, ...]:
    """The claims in a list with commas. A name alone stands for the first that has it."""
    spelt = spellings(offered)
    plain = [name for name, claim in spelt.items() if name == claim.name]
    parts = split_names(typed, spelt)
    found = (find(part, spelt if "(" in part else plain, "entry or tool") for part in parts)
    return tuple(dict.fromkeys(spelt[name] for name in found))


def counted(claims: Iterable[Claim]) -> list[Claim]:
    """Those that stand. One Family counts, if no Ability does and none of its own Traits."""
    standing = [claim for claim in claims if not claim.struck]
    families = [claim for claim in standing if claim.source == Source.FAMILY]
    able = any(claim.source == Source.ABILITY for claim in standing)
    traits = {claim.name for claim in standing if claim.source == Source.TRAIT}
    one = [family for family in families if not able and traits.isdisjoint(family.traits)][:1]
    return [claim for claim in standing if claim.source != Source.FAMILY or claim in one]


def _checked(claims: Sequence[Claim]) -> tuple[Claim, ...]:
    if sum(claim.source == Source.QUALITY for claim in counted(claims)) > MOST_QUALITIES:
        raise Refusal(f"An obstacle has {MOST_QUALITIES} Qualities at most. Strike one first.")
    if len(claims) > MOST_CLAIMS:
        raise Refusal(f"A side can claim {MOST_CLAIMS} things at most.")
    return tuple(claims)


def choose(
    claims: Sequence[Claim], picked: Iterable[Claim], among: Collection[Claim]
) -> tuple[Claim, ...]:
    """Claim `picked` in the place of whatever was claimed `among` these. A strike stays."""
    replaced = {claim.key for claim in among}
    kept = [claim for claim in claims if claim.struck or claim.key not in replaced]
    held = {claim.key for claim in kept}
    return _checked([*(claim for claim in picked if claim.key not in held), *kept])


def add(claims: Sequence[Claim], claim: Claim) -> tuple[Claim, ...]:
    """Something that is on no sheet: a tool that was at hand, or one more Quality."""
    if any(each.key == claim.key for each in claims):
        raise Refusal(f"{claim.name} has been claimed already.")
    return _checked([*claims, claim])


def strike(claims: Sequence[Claim], keys: Collection[str]) -> tuple[Claim, ...]:
    """Strike these claims, or restore those of them that were struck."""
    return _checked([c.but(struck=not c.struck) if c.key in keys else c for c in claims])
