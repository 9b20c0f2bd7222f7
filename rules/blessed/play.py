"""What follows from a move without anyone deciding, and the ends of scenes and sessions."""

from collections.abc import Iterable, Iterator

from rules.blessed import shop
from rules.blessed.characters.sheet import Standing, Until, shifted
from rules.blessed.characters.stats import Stat, starting_die
from rules.blessed.endeavors import actions, rounds
from rules.blessed.moves import Amount, Given, Move, Words
from rules.blessed.playing import blessings, checks, reactions, rolling
from rules.blessed.playing.check import Phase
from rules.blessed.stage import Stage
from rules.core import listed

MOST_NOTES = 8


def carry_on(stage: Stage) -> None:
    """Call after every move."""
    checking = stage.open_check is not None and not stage.check.finished
    if checking:
        _carry_check(stage)
    if stage.open_endeavor:
        rounds.advance(stage)
    if not stage.said:
        return
    if stage.open_check:
        annotate(stage)
    if stage.open_endeavor and not stage.private and (not stage.open_check or stage.check.deed):
        stage.revise(notes=(*stage.endeavor.notes, *stage.said)[-MOST_NOTES:])


def annotate(stage: Stage) -> None:
    """Keep with the Check what the move has said."""
    stage.check = stage.check.but(notes=(*stage.check.notes, *stage.said)[-2 * MOST_NOTES :])


def _resolve(stage: Stage) -> None:
    if stage.check.deed and stage.open_endeavor and stage.endeavor.checking:
        actions.resolve(stage)


def land(stage: Stage) -> None:
    """Let a rolled Check take effect as it stands, and leave it open."""
    checks.aftermath(stage)
    _resolve(stage)
    stage.check = stage.check.but(landed=True)


def abandon(stage: Stage) -> None:
    """Call off a Check that has not landed. All that it cost goes back, and so does its action."""
    check = stage.check
    rolled = {roll.who for roll in check.thrown}
    sparks = (plan.spark for plan in check.approaches if plan.who not in rolled)
    blessings.refund(stage, (paid for spark in sparks if spark for paid in spark.paid))
    for roll in (each for each in check.thrown if each.slot or not check.from_position):
        rolling.unmake(stage, roll)
    if check.deed and stage.open_endeavor and stage.endeavor.checking:
        own_turn = stage.endeavor.begun and stage.endeavor.turn == check.rollers[0]
        stage.revise(checking=False, actions=stage.endeavor.actions + own_turn)
    stage.check = check.but(phase=Phase.DONE, called_off=True)


def _carry_check(stage: Stage) -> None:
    if stage.check.phase == Phase.DEFENCE and not stage.check.closed:
        first, *_ = reactions.moves(stage, ())
        if not first.asks and reactions.uncontested(stage):
            first.play()
    settled = stage.check.phase == Phase.REACTIONS and (
        not reactions.waiting(stage) or reactions.uncontested(stage)
    )
    if settled or stage.check.closed:
        checks.conclude(stage)
        _resolve(stage)


def _call_on(stage: Stage, who: int, favor: Standing) -> Move:
    amount = Amount("How much favorability", 1, favor.amount, 1)

    def do(given: Given) -> None:
        number = given.number(amount)
        stage.edit(who, favorability=shifted(stage.sheet(who).favorability, favor.name, -number))
        name = next((stage.name(c) for c in stage.in_view if c == favor.about), favor.name)
        stage.say(f"{stage.name(who)} calls on {name}, for {number} favorability.")
        blessings.gain(stage, {who: number})

    return Move(who, f"Call on {favor.name}", do, (amount,), "Turn favorability into Blessings.")


def _spending(stage: Stage, who: int) -> Iterator[Move]:
    """For a price that the GM has named."""
    payment, purpose = blessings.any_of(stage, who, blessings.MOST_WAYS), Words("On what")

    def do(given: Given) -> None:
        blessings.spend(stage, given.many(payment))
        spent = listed(map(str, given.many(payment)), most=blessings.MOST_WAYS)
        stage.say(
            f"{stage.name(who)} spends {spent} of their Blessings on “{given.text(purpose)}”."
        )

    if payment.options:
        yield Move(
            who, "Spend Blessings", do, (payment, purpose), "On anything else the GM allows."
        )


def openings(stage: Stage, who: int) -> list[Move]:
    return [move for effect in stage.effects(who) for move in effect.openings()]


def uses(stage: Stage, who: int) -> Iterator[Move]:
    """What a character can do at any time, or a GM can do to them."""
    yield from openings(stage, who)
    for effect in stage.effects(who):
        yield from effect.uses()
    yield from (_call_on(stage, who, f) for f in stage.sheet(who).favorability if f.amount > 0)
    yield from _spending(stage, who)


def _expire(stage: Stage, who: int, until: Until) -> None:
    stage.edit(who, marks=[mark for mark in stage.sheet(who).marks if mark.until != until])


def end_scene(stage: Stage, among: Iterable[int] | None = None) -> None:
    """For everyone, or for those who are in it."""
    for who in stage.roles if among is None else among:
        _expire(stage, who, Until.SCENE)
        stage.edit(who, scene_blessings=())
        for effect in stage.effects(who):
            effect.scene_ended()


def end_session(stage: Stage) -> None:
    """The scene ends too, limits start afresh, and the Session Shop opens."""
    end_scene(stage)
    stage.setup = stage.setup.but(hardy_die=starting_die(Stat.HARDY))
    for who in stage.roles:
        _expire(stage, who, Until.SESSION)
        for effect in stage.effects(who):
            effect.session_ended()
        favors = stage.sheet(who).favorability
        for favor in favors:
            favors = shifted(favors, favor.name, -favor.temporary) if favor.temporary else favors
        stage.edit(who, favorability=[each.but(temporary=0) for each in favors if each.amount])
    for who in stage.party:
        stage.put(who, shop.opened(stage.sheet(who)))
