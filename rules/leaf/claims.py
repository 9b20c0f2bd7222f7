"""What a side puts into play, and what of that counts."""

from collections.abc import Collection, Iterable, Sequence
from enum import StrEnum
from functools import lru_cache
from typing import Annotated

from pydantic import AfterValidator, Field

from rules.core import Frozen, Name, Refusal, fold
from rules.leaf.circles import FAMILIES, Which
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

    @property
    def key(self) -> str:
        """The same for two claims of one thing."""
        return f"{self.source} {fold(self.name)}"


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


def entries(sheet: Sheet) -> tuple[Claim, ...]:
    """Each of a sheet's Abilities and Traits, or Qualities, as a claim."""
    if sheet.obstacle:
        return qualities(entry.name for entry in sheet.abilities.entries)
    return tuple(
        Claim(source=source, name=entry.name, worth=entry.worth)
        for source, which in CIRCLES.items()
        for entry in sheet.circle(which).entries
    )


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
        *(Claim(source=Source.TOOL, name=name) for name in sheet.equipment if tools),
        *(Claim(source=Source.FAMILY, name=n, traits=traits) for n, traits in families if fold(n)),
    ]
    return tuple({claim.key: claim for claim in offered}.values())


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
