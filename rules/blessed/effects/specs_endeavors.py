"""Specializations for Endeavors."""

from collections.abc import Iterator

from rules.blessed.characters.names import Spec
from rules.blessed.characters.sheet import MOST, MOST_APTITUDES, MOST_BORROWED, Aptitude, Sheet
from rules.blessed.characters.stats import Stat
from rules.blessed.effects.specialization import Specialization, loan_drained, loan_used
from rules.blessed.endeavors import actions, track
from rules.blessed.endeavors.endeavor import Errand, Task, TrackButton
from rules.blessed.moves import Choose, Given, Move
from rules.blessed.playing.roll import Roll, half
from rules.blessed.stage import Stage
from rules.core import Refusal, count, fold, listed
from rules.core.things import added

ZEAL = "Zeal"


class Commanding(Specialization):
    """The new roll brings no new temporary Blessings."""

    name = Spec.COMMANDING
    summary = "As your action, an ally whose turn is still to come rolls for position again"
    book_recharge = 3

    def actions(self, roll: Roll) -> Iterator[Move]:
        stage = self.stage
        fresh = (who for who in stage.allies(self.who) if not stage.endeavor.fighter(who).acted)
        ally = Choose("Which ally", stage.named(fresh))

        def command(given: Given) -> None:
            actions.use_action(stage)
            track.interrupt(stage, Task(errand=Errand.NEW_POSITION, who=given.one(ally)))
            stage.say(f"Commanding: {self.holder} has {stage.name(given.one(ally))} roll again.")

        if ally.options:
            whom = "an ally" if ally.open else next(iter(ally.options))
            yield from self.offer(command, ally, does=f"{whom} rolls again{'…' * ally.open}")


class Dominating(Specialization):
    """After a Recovery button, the rest is moved from the Starting Position."""

    name = Spec.DOMINATING
    summary = "An opponent whom you move goes on after a button has stopped them"
    passive = True

    def overruns(self) -> bool:
        return True


class Imposing(Specialization):
    """Each throw bumps by itself."""

    name = Spec.IMPOSING
    summary = "Roll your first position roll of an Endeavor twice, and keep the higher"
    book_amount, passive = 1, True

    def extra_throws(self, *, position: bool) -> int:
        first = position and not self.stage.endeavor.fighter(self.who).has_rolled
        return min(self.amount, 5) if first else 0


class Kinetic(Specialization):
    """The dice and whatever modified them change hands; the Stats stay."""

    name = Spec.KINETIC
    summary = "Swap your Hand or Home position roll with an ally's lower one"
    book_recharge = 3

    def exchanges(self) -> Iterator[Move]:
        stage, mine = self.stage, self.stage.endeavor.fighter(self.who).roll
        if mine is None or not self.used(mine, Stat.HAND, Stat.HOME):
            return
        rolls = (stage.endeavor.fighter(who).roll for who in stage.allies(self.who))
        lower = {f"{stage.name(r.who)} ({r.total})": r for r in rolls if r and r.total < mine.total}
        ally = Choose("Swap with", lower)

        def swap(given: Given) -> None:
            theirs = given.one(ally)
            for own, other in ((mine, theirs), (theirs, mine)):
                dice = {field: getattr(other, field) for field in ("throw", "dropped", "events")}
                stage.revise_fighter(own.who, roll=own.but(**dice))
            stage.revise_fighter(self.who, keeps_roll=True)
            stage.say(f"Kinetic: {self.holder} swaps rolls with {stage.name(theirs.who)}.")

        if lower:
            whom = "an ally…" if ally.open else next(iter(lower))
            yield from self.offer(swap, ally, does=f"swap your {mine.total} with {whom}")


def _lent(sheet: Sheet, aptitude: Aptitude, turns: int) -> Sheet:
    """Nobody gets an Aptitude or a Specialization twice. A loan that is running is extended."""
    known = next((each for each in sheet.aptitudes if fold(each.name) == fold(aptitude.name)), None)
    if known and known.borrowed_turns:
        return sheet.with_aptitude(known.but(borrowed_turns=max(turns, known.borrowed_turns)))
    if known or len(sheet.aptitudes) >= MOST_APTITUDES + MOST_BORROWED:
        return sheet
    special = aptitude.specialization
    if special and sheet.specialized(special.name):
        special = None
    elif special:
        used = sheet.marks.count(loan_used(special.name))
        drained = loan_drained(special.name) in sheet.marks
        special = special.but(needs_recharge=drained, used_this_session=used)
    loan = aptitude.but(key="", specialization=special, borrowed_turns=turns)
    return sheet.but(aptitudes=added(sheet.aptitudes, loan, "Aptitude"))


class Radiant(Specialization):
    """Each ally counts their own turns."""

    name = Spec.RADIANT
    summary = "As your action, with Heart or Home, lend your allies another of your Aptitudes"
    book_recharge = 4

    def actions(self, roll: Roll) -> Iterator[Move]:
        stage, turns = self.stage, min(MOST, half(roll.total))
        others = {each.name: each for each in self.sheet.own_aptitudes if each != self.aptitude}
        which = Choose("The Aptitude to lend", others)

        def shine(given: Given) -> None:
            actions.use_action(stage)
            what = "an Aptitude" if stage.npc(self.who) else given.one(which).name
            names = []
            for ally in stage.allies(self.who):
                sheet = _lent(stage.sheet(ally), given.one(which), turns)
                if sheet != stage.sheet(ally) or stage.npc(ally):  # what an NPC had is secret
                    names.append(stage.name(ally))
                stage.put(ally, sheet)
            if not names:
                raise Refusal(f"Every ally has {what} already. Lend another, or do something else.")
            stage.say(
                f"Radiant: {self.holder} lends {listed(names)} {what} for {count(turns, 'turn')}."
            )

        if others and turns and stage.allies(self.who) and self.used(roll, Stat.HEART, Stat.HOME):
            lent = "an Aptitude…" if which.open else next(iter(others))
            yield from self.offer(shine, which, does=f"lend {lent}")


class SureFooted(Specialization):
    """It never lasts less than the usual one round."""

    name = Spec.SURE_FOOTED
    summary = "Protecting yourself lasts half your position roll in rounds"
    passive = True

    def ward_turns(self, whom: int, roll: Roll) -> int:
        return half(roll.total) if whom == self.who else 1


def _zeal(stage: Stage, who: int) -> None:
    track.interrupt(stage, Task(errand=Errand.ATTACK, who=who, fresh=True, reason=ZEAL))


track.KINDS[ZEAL] = track.Kind(stops=True, then=_zeal)


class Zealous(Specialization):
    """There is no position below 0, so those who stand there get no button."""

    name = Spec.ZEALOUS
    summary = "As your action, with Head or Heart, put a Zeal button below each of your side"
    book_recharge = 4

    def actions(self, roll: Roll) -> Iterator[Move]:
        stage = self.stage
        side = map(stage.endeavor.fighter, (self.who, *stage.allies(self.who)))
        below = (
            TrackButton(kind=ZEAL, position=f.position - 1, owner=f.id) for f in side if f.position
        )
        buttons = [button for button in below if button not in stage.endeavor.buttons]

        def inspire(_given: Given) -> None:
            actions.use_action(stage)
            placed = track.add_buttons(stage, buttons)
            stage.say(f"Zealous: {self.holder} places {count(len(placed), 'Zeal button')}.")

        if buttons and self.used(roll, Stat.HEAD, Stat.HEART):
            yield from self.offer(inspire, does=f"place {count(len(buttons), 'Zeal button')}")
