"""The GM's hand in an Endeavor: ties, limits, the track, and who takes part."""

from collections.abc import Iterator

from rules.blessed.endeavors import actions, roster, rounds, special, track
from rules.blessed.endeavors.endeavor import (
    TRACK_END,
    Endeavor,
    Errand,
    Segment,
    Side,
    Task,
    TrackButton,
)
from rules.blessed.moves import GM, Amount, Choose, Given, Move, Words
from rules.blessed.playing.roll import NOBODY
from rules.blessed.stage import Stage
from rules.core import NAME_LENGTH, Refusal, listed

END = "End the Endeavor"
_FARTHEST = 99
_USUAL_SIDE = "Players as allies, NPCs as opponents"
_EFFECTS = {
    "None: it is only announced": track.MARKER,
    "Takes 1 off the movement": track.SLOW,
    "Ends the movement, once": track.STOP,
}


def _appoint(stage: Stage, who: int) -> None:
    stage.revise(turn=who, appointed=True)
    what = "special action" if stage.endeavor.segment == Segment.SPECIAL else "turn"
    stage.say(f"The GM gives the {what} to {stage.name(who)}.")


def tie_breaks(stage: Stage) -> Iterator[Move]:
    """Giving the turn to each of those who are tied for it."""

    def breaking(who: int) -> Move:
        says = f"Tie: give it to {stage.name(who)}"
        return Move(GM, f"Tie for {who}", lambda _: _appoint(stage, who), says=says)

    idle = not (stage.endeavor.checking or stage.endeavor.tasks or rounds.decided(stage))
    return map(breaking, rounds.tied(stage) if idle else ())


def _turns(stage: Stage) -> Iterator[Move]:
    endeavor = stage.endeavor
    in_turns = endeavor.segment == Segment.TURNS
    able = rounds.turn_order(stage) if in_turns else [fighter.id for fighter in stage.present]
    whom = Choose("To whom", stage.named(each for each in able if each != endeavor.turn))

    def appoint(given: Given) -> None:
        _appoint(stage, given.one(whom))

    def drop(_given: Given) -> None:
        """Ground that was given for a Combo still pushes."""
        ending = (move for move in rounds.moves(stage) if move.label == special.END_COMBO)
        if end_combo := next(ending, None):
            end_combo.play()
        else:
            special.settle_task(stage)
        stage.log("The GM moved the Endeavor on.")

    if endeavor.checking:
        return
    if endeavor.tasks:
        yield Move(GM, "Skip this step", drop)
    elif endeavor.turn and not endeavor.begun and whom.options:
        yield Move(GM, "Give the turn to…", appoint, (whom,), "Settle a tie.")


def _track(stage: Stage) -> Iterator[Move]:
    everyone = stage.named(fighter.id for fighter in stage.present)
    one, group = Choose("Who", everyone), Choose("Who", everyone, most=len(everyone))
    by = Amount("By how much (negative is down)", -_FARTHEST, _FARTHEST, 1)
    name = Words("Name", NAME_LENGTH)
    position = Amount("Position", 0, TRACK_END, 1)
    owner = Choose("Personal to (leave empty for global)", everyone, least=0)
    effect = Choose("Effect", _EFFECTS, preset=tuple(_EFFECTS)[:1])
    buttons = {
        f"{b.name} {b.position}" + (f" of {stage.name(b.owner)}" if b.owner else ""): b
        for b in stage.endeavor.buttons
        if not b.owner or stage.is_present(b.owner)
    }
    which = Choose("Button", buttons)

    def move(given: Given) -> None:
        members, amount = given.many(group), given.number(by)
        if not amount:
            raise Refusal("Moving by 0 changes nothing. Give an amount up or down.")
        if len(members) == 1:
            track.move(stage, members[0], amount)
            return
        track.interrupt(stage, Task(errand=Errand.SHARE, who=GM, amount=amount, among=(*members,)))
        stage.say(f"{listed(map(stage.name, members))} move {amount:+d} between them.")

    def add(given: Given) -> None:
        button = TrackButton(
            kind=given.one(effect),
            position=given.number(position),
            owner=given.maybe(owner) or NOBODY,
            label=given.text(name),
        )
        if not track.add_buttons(stage, [button]):
            full = f"The track holds {track.MOST_BUTTONS} buttons at most. Remove one first."
            there = f"{button.name} is on {button.position} already."
            raise Refusal(there if button in stage.endeavor.buttons else full)
        stage.say(f"The GM adds {button.name} on {button.position}.")

    def lift(given: Given) -> None:
        gone = given.one(which)
        stage.revise(buttons=[button for button in stage.endeavor.buttons if button != gone])
        stage.say(f"The GM removes {gone.name} from {gone.position}.")

    if everyone:
        yield Move(GM, "Move on the track…", move, (group, by), "Several share the amount.")
        yield Move(GM, "Wound…", lambda given: track.wound(stage, given.one(one)), (one,))
        yield Move(GM, "Take out…", lambda given: track.remove(stage, given.one(one)), (one,))
    yield Move(GM, "Add a button…", add, (name, position, owner, effect))
    if buttons:
        yield Move(GM, "Remove a button…", lift, (which,))


def draw_finish_line(stage: Stage, position: int) -> None:
    if position == stage.endeavor.finish_line:
        raise Refusal("That leaves the finish line as it is.")
    stage.revise(finish_line=position)
    stage.say(f"The finish line is now on {position}." if position else "The finish line is gone.")


def _finish_line(stage: Stage) -> Move:
    line = Amount("Its position, or 0 for none", 0, TRACK_END, stage.endeavor.finish_line)

    def draw(given: Given) -> None:
        draw_finish_line(stage, given.number(line))

    return Move(
        GM, "Set the finish line…", draw, (line,), "Whoever reaches it first wins.", edits=True
    )


def _limits(endeavor: Endeavor) -> str:
    stats = f"only {listed(endeavor.stats, 'or', most=9)}" if endeavor.stats else "any Stat"
    return f"{stats} for position, and {listed(endeavor.barred) or 'no action'} barred"


def moves(stage: Stage) -> Iterator[Move]:
    endeavor = stage.endeavor
    rollable = {stat.value: stat for stat in stage.setup.rollable}
    allowed = tuple(stat for stat in endeavor.stats if stat in rollable)
    stats = Choose("Only these Stats for position", rollable, 0, len(rollable), allowed)
    limitable = {str(action): str(action) for action in actions.LIMITABLE}
    barred = Choose("Barred actions", limitable, 0, len(limitable), endeavor.barred)
    free = (who for who in stage.in_view if who in endeavor.cast or not stage.fights(who))
    outside = stage.named(who for who in free if not stage.is_present(who))
    newcomer = Choose("Who", outside, most=len(outside))
    sides = {_USUAL_SIDE: None, **{each.title(): each for each in Side}}
    side = Choose("Side", sides, preset=(_USUAL_SIDE,))

    def limit(given: Given) -> None:
        stage.revise(stats=given.many(stats), barred=given.many(barred))
        stage.say(f"The GM sets the limits: {_limits(stage.endeavor)}.")

    def bring_in(given: Given) -> None:
        who, chosen = given.many(newcomer), given.one(side)
        foes = [
            each for each in who if (chosen or roster.usual_side(stage, each)) == Side.OPPONENTS
        ]
        rounds.reinforce(stage, [each for each in who if each not in foes], foes)

    yield from _turns(stage)
    yield from _track(stage)
    yield Move(GM, "Limit Stats or actions…", limit, (stats, barred), edits=True)
    if not endeavor.monstrous:
        yield _finish_line(stage)
    if outside:
        yield Move(GM, "Bring in…", bring_in, (newcomer, side), "They act from their next roll.")
    yield Move(GM, END, lambda _: rounds.finish(stage))
