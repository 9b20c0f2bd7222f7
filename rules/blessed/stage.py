"""The working copy on which one move is played."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from copy import copy
from dataclasses import dataclass, field
from typing import Any, NoReturn

from rules.blessed.characters.sheet import Sheet
from rules.blessed.characters.stats import Stat
from rules.blessed.endeavors.endeavor import Endeavor, Fighter
from rules.blessed.hooks import EFFECTS, Hooks
from rules.blessed.playing.check import Check
from rules.blessed.setup import Opportunities, Setup
from rules.core import Dice, already

_OUTSIDE, _HERE = 0, -1


@dataclass(frozen=True)
class Role:
    """What the rules need to know of a character besides the sheet."""

    name: str
    npc: bool = False
    hidden: bool = False
    active: bool = True
    """Whether it is the one that its player plays just now."""
    holds_ground: bool = False
    """Nobody else says how far it moves down for a Combo."""


class NoDice:
    """For a stage on which moves are only listed."""

    def roll(self, sides: int) -> NoReturn:
        raise AssertionError("listing moves must not roll dice")


@dataclass
class Stage:
    """Frozen state goes in and is never altered: a move replaces it here with new state.

    After a `Refusal`, throw the stage away.
    """

    roles: Mapping[int, Role]
    read: Callable[[int], Sheet]
    setup: Setup
    dice: Dice
    open_check: Check | None = None
    open_endeavor: Endeavor | None = None
    private: bool = False
    """The table does not see this move."""
    changed: dict[int, Sheet] = field(default_factory=dict)
    lines: list[tuple[str, bool]] = field(default_factory=list)
    """What happened, and whether a card should say so as well as the journal."""
    prompted: set[int] = field(default_factory=set)
    """The characters to whom this move has given one of their `Effect.openings`."""
    unread: bool = False
    """Nobody reads what moves say that they would do, so that need not be worked out."""
    elsewhere: Mapping[int, int] = field(default_factory=dict)
    """For each character in another Endeavor, a number above 0 that tells which."""
    searching: Callable[[], AbstractContextManager[None]] = nullcontext
    """Goes round a `search`, for a caller that notes which sheets a move has `read`."""
    _sheets: dict[int, Sheet] = field(default_factory=dict)
    _effects: dict[int, tuple[Sheet, Setup, list[Hooks]]] = field(default_factory=dict)

    @contextmanager
    def trial(self, dice: Dice) -> Iterator[None]:
        """To see what moves would do with these dice. Afterwards all is as it was."""
        before = dict(vars(self))
        for name in ("changed", "lines", "prompted", "_sheets"):
            setattr(self, name, copy(before[name]))
        self.dice = dice
        try:
            yield
        finally:
            vars(self).update(before)

    @contextmanager
    def search(self) -> Iterator[None]:
        """For asking everyone whether they have a part in a move. Whoever has is read again."""
        known = set(self._sheets)
        with self.searching():
            yield
        self._sheets = {k: v for k, v in self._sheets.items() if k in known or k in self.changed}

    # Characters

    def name(self, who: int) -> str:
        return self.roles[who].name if who in self.roles else "Someone"

    def named(self, characters: Iterable[int]) -> dict[str, int]:
        return {self.name(who): who for who in characters}

    def whom(self, typed: str) -> tuple[str, int | None]:
        """The name and the ID of the character in view who is called so; else just the words."""
        who = already(typed, self.in_view, self.name)
        return typed if who is None else self.name(who), who

    def npc(self, who: int) -> bool:
        return who not in self.roles or self.roles[who].npc

    @property
    def in_view(self) -> list[int]:
        return [who for who, role in self.roles.items() if not role.hidden]

    @property
    def players(self) -> list[int]:
        return [who for who, role in self.roles.items() if not role.npc]

    @property
    def party(self) -> list[int]:
        return [who for who in self.players if self.roles[who].active]

    @property
    def at_hand(self) -> list[int]:
        """Who could be in a scene: not a character that its player has put aside."""
        return [c for c in self.in_view if self.npc(c) or self.roles[c].active or self.fights(c)]

    def others(self, who: int) -> list[int]:
        return [other for other in self.at_hand if other != who]

    def sheet(self, who: int) -> Sheet:
        if who not in self._sheets:
            self._sheets[who] = self.read(who)
        return self._sheets[who]

    def put(self, who: int, sheet: Sheet) -> None:
        if sheet != self.sheet(who):
            self._sheets[who] = self.changed[who] = sheet

    def edit(self, who: int, **changes: Any) -> None:
        self.put(who, self.sheet(who).but(**changes))

    def die(self, who: int, stat: Stat) -> int:
        return self.setup.hardy_die if stat == Stat.HARDY else self.sheet(who).die(stat)

    def balanced(self, who: int, stat: Stat) -> list[Stat]:
        """The character's other Stats of the same size."""
        own = (each for each in self.setup.rollable if each not in (stat, Stat.HARDY))
        return [each for each in own if self.die(who, each) == self.die(who, stat)]

    def effects(self, who: int) -> list[Hooks]:
        """Everything that changes the rules for a character."""
        if who not in self.roles:
            return []
        known = self._effects.get(who)
        if not (known and known[0] is self.sheet(who) and known[1] is self.setup):
            known = self._effects[who] = self.sheet(who), self.setup, self._find_effects(who)
        return known[2]

    def _find_effects(self, who: int) -> list[Hooks]:
        sheet, whose = self.sheet(who), self.setup.opportunities
        names: list[str | None] = [
            *(each.name for each in sheet.conditions),
            *(each.name for each in sheet.specializations),
            *(sheet.monstrosity.tags if sheet.monstrosity else ()),
            self.setup.optional_stat,
            sheet.lifestyle,
            sheet.upgraded_ethic,
            sheet.ethic if whose != Opportunities.SETTING else None,
            self.setup.setting_ethic if whose != Opportunities.OWN else None,
        ]
        held = [EFFECTS[name](self, who) for name in dict.fromkeys(names) if name in EFFECTS]
        return [e for e in held if not (e.harmful and any(other.suppresses(e) for other in held))]

    # The Check and the Endeavor

    @property
    def check(self) -> Check:
        assert self.open_check is not None
        return self.open_check

    @check.setter
    def check(self, check: Check) -> None:
        self.open_check = check

    @property
    def endeavor(self) -> Endeavor:
        assert self.open_endeavor is not None
        return self.open_endeavor

    @endeavor.setter
    def endeavor(self, endeavor: Endeavor) -> None:
        self.open_endeavor = endeavor

    def revise(self, **changes: Any) -> None:
        self.endeavor = self.endeavor.but(**changes)

    def revise_fighter(self, who: int, **changes: Any) -> None:
        self.endeavor = self.endeavor.with_fighter(who, **changes)

    @property
    def present(self) -> list[Fighter]:
        """Who is in the Endeavor. A hidden NPC takes no part until it comes into view."""
        seen = set(self.in_view)
        return [each for each in self.endeavor.fighters if each.id in seen and not each.out]

    def is_present(self, who: int) -> bool:
        return self.open_endeavor is not None and any(each.id == who for each in self.present)

    def venue(self, who: int) -> int:
        """The same for characters who are in the same Endeavor, or in none."""
        here = self.open_endeavor is not None and who in self.endeavor.cast
        return _HERE if here else self.elsewhere.get(who, _OUTSIDE)

    def fights(self, who: int) -> bool:
        """Whether a character is in any Endeavor, or has been put out of one that goes on."""
        return self.venue(who) != _OUTSIDE

    def beside(self, who: int, other: int) -> bool:
        """Whether the other could lend a hand: both are in one Endeavor, or in none."""
        venue = self.venue(who)
        return venue == self.venue(other) and (venue != _HERE or self.is_present(other))

    def allies(self, who: int) -> list[int]:
        side = self.endeavor.fighter(who).side
        return [f.id for f in self.present if f.side == side and f.id != who]

    def opponents(self, who: int) -> list[int]:
        """The other side or, where there is only one side, everyone else."""
        side = self.endeavor.fighter(who).side
        rivals = [f.id for f in self.present if f.side != side]
        return rivals if rivals or self.endeavor.monstrous else self.allies(who)

    # Saying what happened

    def say(self, line: str) -> None:
        self.lines.append((line, True))

    def log(self, line: str) -> None:
        """For what a card shows anyway."""
        self.lines.append((line, False))

    @property
    def said(self) -> list[str]:
        return [line for line, shown in self.lines if shown]
