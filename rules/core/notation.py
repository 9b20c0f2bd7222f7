"""Dice notation: `2d6+1`, `d20`, `4d6kh3`, `2d20kl1`, `3d6!`, `6d6>=4`, and a trailing comment."""

import operator
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from rules.core.dice import Dice
from rules.core.refusal import Refusal, within

MOST_DICE = 200
"""In one expression, and as many again from explosions."""
MOST_SIDES = 1000
MOST_DEPTH = 10
MOST_LENGTH = 200
LARGEST = 10**6

_TESTS: dict[str, Callable[[int, int], bool]] = {
    ">=": operator.ge,
    "<=": operator.le,
    ">": operator.gt,
    "<": operator.lt,
    "=": operator.eq,
}
_SPELLINGS = str.maketrans({"\u2212": "-", "\u2013": "-", "\u00d7": "*", "≥": ">=", "≤": "<="})
_FLAGS = re.IGNORECASE | re.ASCII
_POOL = re.compile(r"\s*(\d*)\s*d\s*(\d+|%)", _FLAGS)
_NUMBER = re.compile(r"\s*(\d+)", _FLAGS)
_EXPLODE = re.compile(r"\s*!")
_KEEP = re.compile(r"\s*(k\s*h|k\s*l|d\s*h|d\s*l|k)(?![a-z])\s*(\d*)", _FLAGS)
_TEST = re.compile(r"\s*(>\s*=|<\s*=|>|<|=)\s*(\d+)", _FLAGS)
_OPERAND = r"(?=\s*[-+]?\s*(?:\d|\(|d\s*[\d%]))"
_SUM, _PRODUCT = re.compile(rf"\s*([-+]){_OPERAND}", _FLAGS), re.compile(r"\s*([*/])")
_OPEN, _CLOSE = re.compile(r"\s*\("), re.compile(r"\s*\)")
_EXAMPLES = "Write it like 2d6+1, 4d6kh3, 3d6! or 6d6>=4, with any comment after a space."


@dataclass(frozen=True)
class Pool:
    """Dice of one size. With a `test`, its value is how many pass, and not their sum."""

    number: int
    sides: int
    explodes: bool = False
    keep: tuple[str, int] | None = None
    """`kh`, `kl`, `dh` or `dl` (keep or drop, highest or lowest), and how many."""
    test: tuple[str, int] | None = None

    def __str__(self) -> str:
        suffixes = (f"{part[0]}{part[1]}" for part in (self.keep, self.test) if part)
        return f"{self.number}d{self.sides}{'!' * self.explodes}{''.join(suffixes)}"


@dataclass(frozen=True)
class Operation:
    """Two parts with `+`, `-`, `*` or `/` between them. Division rounds down."""

    left: "Node"
    sign: str
    right: "Node"


Node: TypeAlias = int | Pool | Operation


@dataclass(frozen=True)
class Expression:
    """What was typed, understood."""

    root: Node
    text: str
    comment: str


@dataclass(frozen=True)
class Thrown:
    """A pool's faces in the order rolled, and whether each one counted."""

    pool: Pool
    faces: tuple[int, ...]
    counted: tuple[bool, ...]

    @property
    def value(self) -> int:
        kept = [face for face, counts in zip(self.faces, self.counted, strict=True) if counts]
        return len(kept) if self.pool.test else sum(kept)


@dataclass(frozen=True)
class Result:
    """An expression's total, and its pools from left to right."""

    total: int
    pools: tuple[Thrown, ...]


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.at = text, 0

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self.text, self.at)
        self.at = match.end() if match else self.at
        return match

    def unreadable(self) -> Refusal:
        rest = self.text[self.at :].strip()
        problem = f"I cannot read “{rest[:30]}” as dice." if rest else "That roll is unfinished."
        return Refusal(f"{problem} {_EXAMPLES}")

    def sum(self, depth: int) -> Node:
        node = self.product(depth)
        while sign := self.take(_SUM):
            node = Operation(node, sign[1], self.product(depth))
        return node

    def product(self, depth: int) -> Node:
        node = self.operand(depth)
        while sign := self.take(_PRODUCT):
            node = Operation(node, sign[1], self.operand(depth))
        return node

    def operand(self, depth: int) -> Node:
        if depth > MOST_DEPTH:
            raise Refusal(f"A roll can be nested {MOST_DEPTH} deep at most.")
        if sign := self.take(_SUM):
            return Operation(0, sign[1], self.operand(depth + 1))
        if self.take(_OPEN):
            node = self.sum(depth + 1)
            if not self.take(_CLOSE):
                raise self.unreadable()
            return node
        if pool := self.take(_POOL):
            return self.pool(int(pool[1] or 1), 100 if pool[2] == "%" else int(pool[2]))
        if number := self.take(_NUMBER):
            return within(int(number[1]), 0, LARGEST, "A number")
        raise self.unreadable()

    def pool(self, number: int, sides: int) -> Pool:
        within(number, 1, MOST_DICE, "The number of dice")
        within(sides, 1, MOST_SIDES, "A die's number of sides")
        explodes, keep = self.take(_EXPLODE), self.take(_KEEP)
        explodes, test = explodes or self.take(_EXPLODE), self.take(_TEST)
        if explodes and sides == 1:
            raise Refusal("A one-sided die would explode for ever. Leave out the “!”.")
        kept = None
        if keep:
            how_many = within(int(keep[2] or 1), 1, number, "The number of dice to keep or drop")
            kept = (_squeezed(keep[1]).ljust(2, "h"), how_many)
        tested = (_squeezed(test[1]), int(test[2])) if test else None
        return Pool(number, sides, bool(explodes), kept, tested)


def _squeezed(text: str) -> str:
    return "".join(text.split()).lower()


def pools(node: Node) -> Iterator[Pool]:
    if isinstance(node, Operation):
        yield from pools(node.left)
        yield from pools(node.right)
    elif isinstance(node, Pool):
        yield node


def parse(typed: str) -> Expression:
    if len(typed) > MOST_LENGTH:
        raise Refusal(f"A roll can have {MOST_LENGTH} characters at most, comment included.")
    # Letter by letter, so that the comment can be cut from what was really typed.
    pieces = [unicodedata.normalize("NFKC", letter).translate(_SPELLINGS) for letter in typed]
    parser = _Parser("".join(pieces))
    root = parser.sum(0)
    rest = parser.text[parser.at :]
    # What could be a slip in the dice is never taken for a comment.
    if rest and not re.match(r"\s*#|\s+(?![-+]?\s*$|[<>=!)]|\d*\s*d\s*\d|\d+\s*$)|\s+$", rest):
        raise parser.unreadable()
    within(sum(pool.number for pool in pools(root)), 0, MOST_DICE, "The number of dice")
    cut = next(n for n in range(len(typed) + 1) if sum(map(len, pieces[:n])) >= parser.at)
    comment = typed[cut:].strip().removeprefix("#").strip()
    return Expression(root, _squeezed(parser.text[: parser.at]), comment)


def _throw(pool: Pool, dice: Dice, explosions: int) -> Thrown:
    faces: list[int] = []
    for _ in range(pool.number):
        faces.append(dice.roll(pool.sides))
        while pool.explodes and faces[-1] == pool.sides and explosions:
            explosions -= 1
            faces.append(dice.roll(pool.sides))
    counting = set(range(len(faces)))
    if pool.keep:
        how, how_many = pool.keep
        chosen = sorted(counting, key=faces.__getitem__, reverse=how.endswith("h"))[:how_many]
        counting = set(chosen) if how.startswith("k") else counting - set(chosen)
    if pool.test:
        counting = {die for die in counting if _TESTS[pool.test[0]](faces[die], pool.test[1])}
    return Thrown(pool, tuple(faces), tuple(die in counting for die in range(len(faces))))


def evaluate(expression: Expression, dice: Dice) -> Result:
    thrown: list[Thrown] = []

    def value(node: Node) -> int:
        if isinstance(node, int):
            return node
        if isinstance(node, Pool):
            exploded = sum(len(each.faces) - each.pool.number for each in thrown)
            thrown.append(_throw(node, dice, MOST_DICE - exploded))
            return thrown[-1].value
        left, right = value(node.left), value(node.right)
        if node.sign == "/":
            if not right:
                raise Refusal("That roll divides by zero.")
            return left // right
        return {"+": left + right, "-": left - right, "*": left * right}[node.sign]

    return Result(value(expression.root), tuple(thrown))
