"""Specializations that are used from the sheet, whenever the story allows."""

from collections.abc import Iterator

from rules.blessed.characters.names import ConditionName, Spec
from rules.blessed.characters.sheet import Until
from rules.blessed.effects.conditions import afflicted
from rules.blessed.effects.specialization import Specialization
from rules.blessed.moves import Choose, Given, Move, Words
from rules.blessed.playing import blessings
from rules.core import count, listed


class Charitable(Specialization):
    """The journal keeps the gift, for the GM to repay."""

    name = Spec.CHARITABLE
    summary = "Donate Blessings at a place that matters; the GM may repay them with a boon"

    def powers(self) -> Iterator[Move]:
        place = Words("To which place", 80)
        gift = blessings.any_of(self.stage, self.who, blessings.MOST_WAYS)

        def donate(given: Given) -> None:
            blessings.spend(self.stage, given.many(gift))
            what = count(len(given.many(gift)), "Blessing")
            self.stage.say(f"Charitable: {self.holder} gives {what} to {given.text(place)}.")

        if gift.options:
            yield from self.offer(donate, place, gift)


class Excessive(Specialization):
    """The mark keeps what came of it on the sheet for the scene."""

    name = Spec.EXCESSIVE
    summary = "Destroy an item, to take on its nature or overdrive it until the scene ends"
    book_uses = 1

    def powers(self) -> Iterator[Move]:
        item = Choose("The item to destroy", {each: each for each in self.sheet.items})
        effect = Words("What comes of it")

        def destroy(given: Given) -> None:
            items = list(self.sheet.items)
            items.remove(given.one(item))
            self.stage.edit(self.who, items=items)
            self.mark(Until.SCENE, given.text(effect))
            line = f"{self.holder} destroys {given.one(item)}. For this scene: {given.text(effect)}"
            self.stage.say(f"Excessive: {line}")

        if item.options:
            yield from self.offer(destroy, item, effect)

    def status(self) -> str:
        return f"Excessive, for this scene: {self.marks[-1].text}" if self.marks else ""


class Performance(Specialization):
    """One that takes an audience, and Blessings of some total worth, which are not spent."""

    book_uses, book_amount = 1, 10

    def powers(self) -> Iterator[Move]:
        stage = self.stage
        others = stage.named(stage.others(self.who))
        party = tuple(name for name, who in others.items() if who in stage.party)
        audience = Choose("Who is there", others, most=len(others), preset=party)
        if others and sum(each.worth for each in blessings.held(stage, self.who)) >= self.amount:
            yield from self.offer(lambda given: self.perform(given.many(audience)), audience)

    def perform(self, audience: list[int]) -> None:
        raise NotImplementedError


class Rousing(Performance):
    """The speaker gains nothing."""

    name = Spec.ROUSING
    summary = "With Blessings worth 10 in all, speak to your Ethic: each listener gains a Blessing"

    def perform(self, audience: list[int]) -> None:
        self.stage.say(f"Rousing: {self.holder} speaks.")
        blessings.gain(self.stage, dict.fromkeys(audience, 1))


class Shameless(Performance):
    """The performer is spared."""

    name = Spec.SHAMELESS
    summary = "With Blessings worth 10 in all, show off your Lifestyle: each witness is Uncool"

    def perform(self, audience: list[int]) -> None:
        for who in audience:
            self.stage.put(who, afflicted(self.stage.sheet(who), ConditionName.UNCOOL))
        witnesses = listed(map(self.stage.name, audience))
        self.stage.say(f"Shameless: {self.holder} leaves {witnesses} Uncool.")


class Shrouded(Specialization):
    """The GM answers."""

    name = Spec.SHROUDED
    summary = "Ask a hidden source for a secret or an answer, perhaps at a price"
    book_recharge = 4

    def powers(self) -> Iterator[Move]:
        question = Words("What do you ask")

        def ask(given: Given) -> None:
            self.stage.say(f"Shrouded: {self.holder} asks “{given.text(question)}”")

        return self.offer(ask, question)


class Vibe(Specialization):
    """The table is told; the characters are not."""

    name = Spec.VIBE
    summary = "Shift the mood of a situation without anyone knowing how"
    book_recharge = 4

    def powers(self) -> Iterator[Move]:
        mood = Words("The new mood")

        def shift(given: Given) -> None:
            self.stage.say(f"Vibe: {self.holder} shifts the mood to “{given.text(mood)}”.")

        return self.offer(shift, mood)
