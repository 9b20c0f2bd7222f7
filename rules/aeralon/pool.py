"""The pool of d6 behind every action, task, duel, chase and journey."""

from collections.abc import Iterator, Sequence
from enum import StrEnum

from pydantic import Field

from rules.aeralon import resolve
from rules.aeralon.abilities import Ability
from rules.aeralon.affinity import affinity_dice
from rules.aeralon.classes import HIGHEST_LEVEL, proficiency
from rules.aeralon.figure import Figure
from rules.aeralon.sheet import Sheet, change_ability, use_ability
from rules.aeralon.tiers import Domain
from rules.core import Dice, Frozen, Id, Refusal, count, roll_many
from rules.core.things import with_id

MOST_BONUS_DICE = 30
_MOST_LENT = proficiency(HIGHEST_LEVEL)


class Source(StrEnum):
    """Where dice come from, in the order in which a pool loses them."""

    BONUS = "bonus"
    PROFICIENCY = "proficiency"
    HELP = "help"
    AFFINITY = "affinity"
    CLAIMED = "claimed"
    """Bonus dice that rest on the player's word, so that a GM can strike them."""
    HELP_EXERTION = "help_exertion"
    EXERTION = "exertion"

    @property
    def burns(self) -> bool:
        return self in (Source.EXERTION, Source.HELP_EXERTION)


class Terms(Frozen):
    """What the situation asks of a roll, and what it adds or takes."""

    threshold: int
    required: int | None = None
    """None where there is only an opponent to beat."""
    least_exertion: int = 0
    domains: tuple[Domain, ...] = ()
    """If there are several, the roller's best counts."""
    attack: bool = False
    bonuses: dict[str, int] = Field(default_factory=dict)
    fewer: int = 0
    granted: "Terms | None" = None
    """What is left without the player's own claims, if they made any."""
    helped: bool = True
    """False where support roles take the place of Help."""
    spent: tuple[Id, ...] = ()
    """Those who have had their roll here, and so have none to give."""

    def admits(self, helper: int) -> bool:
        return self.helped and helper not in self.spent


class Effort(Frozen):
    """What the roller puts in."""

    exertion: int = Field(default=0, ge=0)
    affinity: int = Field(default=0, ge=0)
    invoked: str = ""
    """The ID of an ability whose bonus dice are claimed for this roll."""
    proxy: Id | None = None
    """The member who chose this, if the character is someone else's."""
    by_gm: bool = False


class Help(Frozen):
    """Dice that an ally has lent."""

    helper: Id
    proficiency: int = Field(ge=1, le=_MOST_LENT)
    exertion: int = Field(ge=0, le=_MOST_LENT)


class Group(Frozen):
    """Dice of one source."""

    source: Source
    number: int
    helper: Id | None = None
    faces: tuple[int, ...] = ()

    @property
    def burns(self) -> int:
        return self.faces.count(1) if self.source.burns else 0


def worth(face: int, threshold: int) -> int:
    return 2 if face == 6 else int(face >= threshold)


class Verdict(StrEnum):
    """What became of a roll's claimed dice."""

    ACCEPTED = "accepted"
    STRUCK = "struck"


class Pool(Frozen):
    """The dice of one roll, before or after it is thrown."""

    threshold: int
    groups: tuple[Group, ...]
    effort: Effort = Effort()
    bonuses: dict[str, int] = Field(default_factory=dict)
    fewer: int = 0
    surcharge: int = 0
    """Successes that low Resolve takes away."""
    verdict: Verdict | None = None

    def number(self, *sources: Source) -> int:
        return sum(g.number for g in self.groups if g.source in sources or not sources)

    @property
    def faces(self) -> list[int]:
        return [face for group in self.groups if self.counts(group) for face in group.faces]

    def counts(self, group: Group) -> bool:
        return group.source != Source.CLAIMED or self.verdict != Verdict.STRUCK

    @property
    def claim_open(self) -> bool:
        return self.verdict is None and bool(self.number(Source.CLAIMED))

    @property
    def successes(self) -> int:
        return sum(worth(face, self.threshold) for face in self.faces)

    @property
    def counted(self) -> int:
        return max(0, self.successes - self.surcharge)

    @property
    def helpers(self) -> tuple[int, ...]:
        return tuple(dict.fromkeys(g.helper for g in self.groups if g.helper is not None))

    def burns(self, helper: int | None = None) -> int:
        """The Hit Dice that the roller burns, or this helper."""
        return sum(group.burns for group in self.groups if group.helper == helper)


def exertions(sheet: Sheet, terms: Terms) -> range:
    """The amounts of exertion that a roll allows."""
    return range(terms.least_exertion, sheet.proficiency + 1)


def check_exertion(proficiency: int, least: int, exertion: int) -> None:
    if least > proficiency:
        raise Refusal(
            f"That tier takes at least {least} exertion dice, and Proficiency {proficiency} allows"
            f" only {proficiency}. It opens at level {2 * least - 1}."
        )
    if exertion < least:
        raise Refusal(f"That tier takes at least {count(least, 'exertion die', 'exertion dice')}.")
    if exertion > proficiency:
        most = count(proficiency, "exertion die", "exertion dice")
        raise Refusal(f"Proficiency {proficiency} allows {most} at most on one roll.")


def standing_bonuses(sheet: Sheet, terms: Terms) -> dict[str, int]:
    """The bonus dice that count by themselves: those in the domain whose uses are unlimited."""
    by_domain = (
        {a.name: a.bonus_dice for a in sheet.abilities if a.domain == domain and a.uses is None}
        for domain in terms.domains
    )
    best: dict[str, int] = max(by_domain, key=lambda dice: sum(dice.values()), default={})
    return {name: dice for name, dice in best.items() if dice}


def invocable(sheet: Sheet, terms: Terms) -> list[Ability]:
    """The abilities whose bonus dice a player may claim on top.

    They are those in the roll's domain or, if it has none and is no attack, those in any.
    """
    counted = {*standing_bonuses(sheet, terms), *terms.bonuses}
    domains = terms.domains or (() if terms.attack else tuple(Domain))
    fitting = (a for a in sheet.abilities if a.bonus_dice and a.domain in domains)
    return [a for a in fitting if a.uses_left != 0 and a.name not in counted]


def _bonuses(sheet: Sheet, terms: Terms, invoked: str) -> dict[str, int]:
    bonuses = standing_bonuses(sheet, terms) | terms.bonuses
    if invoked:
        ability = with_id(invocable(sheet, terms), invoked)
        if ability is None:
            name = own.name if (own := with_id(sheet.abilities, invoked)) else invoked
            raise Refusal(f"{name} can add no dice to this roll now. Roll without it.")
        bonuses[f"{ability.name} (claimed)"] = ability.bonus_dice
    return {name: dice for name, dice in bonuses.items() if dice}


def _granted(sheet: Sheet, terms: Terms, invoked: str) -> int:
    """The bonus dice that need no judgement: those that the rules or the GM gave a domain for."""
    terms = terms.granted or terms
    fits = terms.domains and with_id(invocable(sheet, terms), invoked)
    return sum(_bonuses(sheet, terms, invoked if fits else "").values())


def _lent(helps: Sequence[Help]) -> Iterator[Group]:
    for each in helps:
        yield Group(source=Source.HELP, number=each.proficiency, helper=each.helper)
        yield Group(source=Source.HELP_EXERTION, number=each.exertion, helper=each.helper)


def _without(groups: list[Group], fewer: int) -> tuple[Group, ...]:
    """Safe dice go first, and one die always stays."""
    fewer = min(fewer, sum(group.number for group in groups) - 1)
    places = range(len(groups) if fewer else 0)
    for place in sorted(places, key=lambda n: list(Source).index(groups[n].source)):
        taken = min(fewer, groups[place].number)
        groups[place], fewer = groups[place].but(number=groups[place].number - taken), fewer - taken
    return tuple(group for group in groups if group.number)


def gather(sheet: Sheet, terms: Terms, effort: Effort, helps: Sequence[Help] = ()) -> Pool:
    check_exertion(sheet.proficiency, terms.least_exertion, effort.exertion)
    if effort.affinity > sheet.affinity_dice:
        raise Refusal(f"That is more than is stored: {affinity_dice(sheet.affinity_dice)}.")
    bonuses = _bonuses(sheet, terms, effort.invoked)
    bonus = min(sum(bonuses.values()), MOST_BONUS_DICE)
    granted = (
        bonus if effort.by_gm or not bonus else min(bonus, _granted(sheet, terms, effort.invoked))
    )
    own = {
        Source.PROFICIENCY: sheet.proficiency,
        Source.EXERTION: effort.exertion,
        Source.BONUS: granted,
        Source.CLAIMED: bonus - granted,
        Source.AFFINITY: effort.affinity,
    }
    groups = [*(Group(source=source, number=n) for source, n in own.items() if n), *_lent(helps)]
    return Pool(
        threshold=terms.threshold,
        groups=_without(groups, terms.fewer),
        effort=effort,
        bonuses=bonuses,
        fewer=terms.fewer,
        surcharge=resolve.surcharge(sheet, terms.threshold),
    )


def still_possible(sheet: Sheet, terms: Terms, effort: Effort) -> Effort:
    """An effort that was chosen earlier, less anything that has been spent since."""
    claimable = with_id(invocable(sheet, terms), effort.invoked)
    return effort.but(
        exertion=min(effort.exertion, sheet.proficiency),
        affinity=min(effort.affinity, sheet.affinity_dice),
        invoked=effort.invoked if claimable else "",
    )


def throw(pool: Pool, dice: Dice) -> Pool:
    return pool.but(groups=[g.but(faces=roll_many(dice, g.number, 6)) for g in pool.groups])


def spend(sheet: Sheet, effort: Effort) -> Sheet:
    """What a roll uses up whatever its dice show."""
    sheet = use_ability(sheet, effort.invoked)
    return sheet.but(affinity_dice=sheet.affinity_dice - effort.affinity)


def refund(sheet: Sheet, effort: Effort) -> Sheet:
    """A struck claim gives back the use that it spent."""
    spent = with_id(sheet.abilities, effort.invoked)
    return change_ability(sheet, spent.but(used=spent.used - 1)) if spent and spent.used else sheet


def pay(figure: Figure, pool: Pool, dice: Dice, *, failed: bool = False) -> Figure:
    """The roller's burns, and any Resolve check. `failed` is for Expert tier and higher."""
    return resolve.exert(figure, pool.effort.exertion, pool.burns(), dice, failed=failed)


def pay_for_help(helper: Figure, pool: Pool, dice: Dice) -> Figure:
    """A helper's burns. Their exertion was counted when they lent it."""
    return resolve.exert(helper, 0, pool.burns(helper.id), dice)
