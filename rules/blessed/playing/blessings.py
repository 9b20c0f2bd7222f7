"""Gaining, spending and stealing Blessings."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import combinations_with_replacement, islice
from typing import TypeAlias

from rules.blessed.characters.sheet import MOST
from rules.blessed.moves import Ask, Choose, Doing, Given, Move
from rules.blessed.playing.roll import Paid
from rules.blessed.stage import Stage
from rules.core import Refusal, count, listed

MOST_WAYS = 25
PAY_WITH = "Pay with"


class Pool(StrEnum):
    """Where on a sheet a Blessing lies, which says how long it lasts."""

    ENDEAVOR = "endeavor_blessings"
    SCENE = "scene_blessings"
    LASTING = "blessings"


@dataclass(frozen=True)
class Blessing:
    """One die in someone's pool. Its `worth` may not be its `face`."""

    owner: int
    pool: Pool
    face: int
    worth: int

    @property
    def temporary(self) -> bool:
        return self.pool != Pool.LASTING

    def __str__(self) -> str:
        return f"{self.worth} (temporary)" if self.temporary else str(self.worth)


Payment: TypeAlias = tuple[Blessing, ...]


@dataclass(frozen=True)
class Cost:
    """`number` Blessings of at least some `worth`, or else so many matching `pairs`."""

    worth: int = 1
    number: int = 1
    pairs: int = 0

    def __str__(self) -> str:
        if self.pairs:
            return f"{count(self.pairs, 'pair')} of Blessings of equal worth"
        return count(self.number, "Blessing") + (f" worth {self.worth}+" if self.worth > 1 else "")


PAIR = Cost(pairs=1)


def held(stage: Stage, who: int, *, helping: bool = False) -> list[Blessing]:
    """A character's Blessings in the order of spending: temporary first, then the cheapest."""
    worths = {face: face for face in range(1, 7)}
    for effect in stage.effects(who):
        worths = {face: effect.worth(worth, helping=helping) for face, worth in worths.items()}
    sheet = stage.sheet(who)
    everything = (Blessing(who, p, face, worths[face]) for p in Pool for face in getattr(sheet, p))
    return sorted(everything, key=lambda each: (not each.temporary, each.face))


def _picks(kinds: Sequence[tuple[Blessing, int]], number: int) -> Iterator[Payment]:
    """Every different handful of `number`, those with most of the earliest kinds first."""
    if not number:
        yield ()
    elif sum(have for _, have in kinds) >= number:
        (kind, have), *rest = kinds
        for taken in range(min(have, number), -1, -1):
            yield from ((kind,) * taken + more for more in _picks(rest, number - taken))


def _ways(pool: Sequence[Blessing], cost: Cost) -> Iterator[Payment]:
    have = Counter(pool)
    if not cost.pairs:
        yield from _picks([(k, n) for k, n in have.items() if k.worth >= cost.worth], cost.number)
        return
    pairs = [(a, b) for a, b in combinations_with_replacement(have, 2) if a.worth == b.worth]
    pairs.sort(key=lambda pair: (-sum(each.temporary for each in pair), pair[0].worth))
    for chosen in combinations_with_replacement(pairs, cost.pairs):
        payment = tuple(each for pair in chosen for each in pair)
        if Counter(payment) <= have:
            yield payment


def ways_to_pay(
    pool: Sequence[Blessing], cost: Cost, label: Callable[[Blessing], str] = str
) -> Choose[Payment]:
    """The cheapest ways, with the first of them suggested. There may be none."""
    options: dict[str, Payment] = {}
    for payment in islice(_ways(pool, cost), MOST_WAYS):
        options.setdefault(listed(map(label, payment), most=MOST), payment)
    return Choose(PAY_WITH, options, preset=tuple(options)[:1])


def any_of(stage: Stage, who: int, most: int) -> Choose[Blessing]:
    """For an effect that takes any number of Blessings."""
    options: dict[str, Blessing] = {}
    seen: Counter[str] = Counter()
    for each in held(stage, who)[:MOST_WAYS]:
        seen[str(each)] += 1
        options[str(each) + (f", no. {seen[str(each)]}" if seen[str(each)] > 1 else "")] = each
    return Choose("Blessings to spend", options, most=most, preset=tuple(options)[:1])


def _take(stage: Stage, blessing: Blessing) -> None:
    faces = list(getattr(stage.sheet(blessing.owner), blessing.pool))
    faces.remove(blessing.face)
    stage.edit(blessing.owner, **{blessing.pool.value: faces})


def spend(stage: Stage, payment: Iterable[Blessing]) -> None:
    payment = list(payment)
    for blessing in payment:
        _take(stage, blessing)
    for who, number in Counter(blessing.owner for blessing in payment).items():
        for effect in stage.effects(who):
            effect.spent(number)


def pay(stage: Stage, who: int, cost: Cost, worth: int | None = None) -> Payment:
    """Pay the cheapest way, or the cheapest that has a Blessing of this `worth`."""
    ways = _ways(held(stage, who), cost)
    payment = next((p for p in ways if worth is None or worth in (b.worth for b in p)), None)
    if payment is None:
        wanted = f" with a {worth}" if worth is not None else ""
        raise Refusal(f"That costs {cost}, which {stage.name(who)} cannot pay{wanted}.")
    spend(stage, payment)
    return payment


def receipt(payment: Payment) -> tuple[Paid, ...]:
    return tuple(Paid(owner=each.owner, pool=each.pool.value, face=each.face) for each in payment)


def refund(stage: Stage, paid: Iterable[Paid]) -> None:
    for each in (each for each in paid if each.owner in stage.roles):
        place(stage, each.owner, [each.face], Pool(each.pool))
        for effect in stage.effects(each.owner):
            effect.refunded()


def priced(
    stage: Stage,
    who: int,
    label: str,
    cost: Cost,
    do: Doing,
    *asks: Ask,
    note: str = "",
    lasting: bool = False,
) -> Iterator[Move]:
    """A move that is paid for first, if the character can pay, perhaps with `lasting` ones only."""
    ways = ways_to_pay([b for b in held(stage, who) if not (lasting and b.temporary)], cost)

    def pay_and_do(given: Given) -> None:
        spend(stage, given.one(ways))
        do(given)

    if ways.options:
        yield Move(who, label, pay_and_do, (*asks, ways), f"{note} Costs {cost}.".strip())


def place(stage: Stage, who: int, faces: Iterable[int], pool: Pool) -> None:
    """Put Blessings in a pool as they are. Any past its limit are lost."""
    stage.edit(who, **{pool.value: (*getattr(stage.sheet(who), pool), *faces)[:MOST]})


def shown(faces: Iterable[int]) -> str:
    return " ".join(map(str, sorted(faces, reverse=True)))


def gain(
    stage: Stage, amounts: Mapping[int, int], pool: Pool = Pool.LASTING, *, quietly: bool = False
) -> None:
    """Each character gains so many, one at a time. A 1 stays, and brings another."""
    gains: dict[int, tuple[int, ...]] = {}
    for who, amount in amounts.items():
        faces: list[int] = []
        room = MOST - len(getattr(stage.sheet(who), pool))
        while len(faces) - faces.count(1) < amount and len(faces) < room:
            faces.append(stage.dice.roll(6))
        if faces:
            gains[who] = tuple(faces)
            place(stage, who, faces, pool)
            what = count(len(faces), "Blessing" if pool == Pool.LASTING else "temporary Blessing")
            line = f"{stage.name(who)} gains {what}: {', '.join(map(str, faces))}."
            (stage.log if quietly else stage.say)(line)
        elif amount:
            stage.say(f"{stage.name(who)} has no room for more Blessings.")
    if gains and not stage.private:
        with stage.search():
            for effect in (effect for who in stage.at_hand for effect in stage.effects(who)):
                effect.noticed(gains, pool)


def temporary(stage: Stage, who: int) -> list[Blessing]:
    return [each for each in held(stage, who) if each.temporary]


def steal(stage: Stage, thief: int, blessings: Iterable[Blessing], number: int) -> int:
    """Take up to `number` of these, the highest first. Returns how many there were."""
    loot = sorted(blessings, key=lambda each: -each.face)[: max(0, number)]
    for blessing in loot:
        _take(stage, blessing)
        place(stage, thief, [blessing.face], blessing.pool)
    return len(loot)
