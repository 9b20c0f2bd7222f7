"""A sheet in an editor's hands: its forms, and who may change what."""

from dataclasses import dataclass
from typing import Any

from bot.cards import Answers, Field, NumberField, TextField, tag
from bot.core import Character, Press, Table
from bot.games.three_d20.frame import COMBAT, sheet_of
from bot.games.three_d20.rolls.keeping import under_way
from bot.shared.sheet import save_edit
from rules.core import Refusal
from rules.three_d20 import building
from rules.three_d20.building import BONUS_CAP
from rules.three_d20.sheet import CONCEPT_LENGTH, Sheet
from rules.three_d20.skills import (
    MOST_BONUS,
    UNTRAINED,
)


def busy(table: Table, who: int) -> tuple[str, str] | None:
    """What a character is in the middle of, and when that ends."""
    if table.scenes.holding(COMBAT, who):
        return "in a combat", "it is over"
    return ("while a roll waits", "it is made") if under_way(table, who) else None


@dataclass(frozen=True)
class Editing:
    """A sheet in the hands of someone who may change it."""

    table: Table
    press: Press
    character: Character
    sheet: Sheet

    def ask(self, title: str, *fields: Field[Any]) -> Answers:
        return self.press.ask(self._titled(title), *fields)

    def edit(self, title: str, *fields: Field[Any]) -> Answers:
        return self.press.edit(self._titled(title), *fields)

    def _titled(self, title: str) -> str:
        left = building.points_left(self.sheet)
        return title if self.character.npc else f"{title} · {left} points left"

    def number(self, label: str, now: int, cap: range, most: range, price: str) -> NumberField:
        """`cap` holds for a player's character, unless a GM has already set it outside that."""
        allowed = most if self.character.npc else cap
        low, high = min(allowed[0], now), max(allowed[-1], now)
        hint = "" if self.character.npc else f"From {low} to {high}. {price}"
        return NumberField(tag(label), label, low, high, now, blank=now, hint=hint)

    def attribute(self, label: str, now: int, cap: range, most: range) -> NumberField:
        return self.number(label, now, cap, most, "Each costs a point")

    def bonus(self, now: int = 1) -> NumberField:
        cap, most = range(UNTRAINED, BONUS_CAP + 1), range(-MOST_BONUS, MOST_BONUS + 1)
        return self.number("Bonus", now, cap, most, "-1 costs a point, and each step up another")

    def need_leisure(self) -> None:
        """Points that were kept back change nothing that is under way."""
        if not self.table.viewer.gm and (held := busy(self.table, self.character.id)):
            raise Refusal(f"Points cannot be spent {held[0]}. Spend them once {held[1]}.")

    def save(self, sheet: Sheet, change: str, *, reworded: Sheet | None = None) -> None:
        """Changes are announced, but for those to a draft that is in the middle of nothing.

        `reworded` is the sheet with only its words changed, which moves no points.
        """
        table, character, before = self.table, self.character, reworded or self.sheet
        if not character.npc:
            building.check_caps(before, sheet)
        if not table.viewer.gm:
            building.check_points(before, sheet)
            if sheet != before and not sheet.draft:
                self.need_leisure()
        same = sheet == self.sheet
        quietly = same or (sheet.draft and not busy(table, character.id))
        save_edit(table, character, sheet, "no change" if same else change, quietly=quietly)


def editing(table: Table, press: Press) -> Editing:
    character = table.characters.controlled(press.subject)
    return Editing(table, press, character, sheet_of(table, character.id))


def concept_field(default: str = "") -> TextField:
    return TextField("concept", "Who are they, in a line?", CONCEPT_LENGTH, default, required=False)
