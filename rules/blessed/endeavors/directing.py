"""The GM's hand in an Endeavor: ties, limits, the track, and who takes part."""

from collections.abc import Iterator

from rules.blessed.endeavors import actions, rounds, special, track
from rules.blessed.endeavors.endeavor import TRACK_END, Errand, Segment, Side, Task, TrackButton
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


def _turns(stage: Stage) -> Iterator[Move]:
    endeavor = stage.endeavor
    in_turns = endeavor.segment == Segment.TURNS
    able = rounds.turn_order(stage) if in_turns else [fighter.id for fighter in stage.present]
    whom = Choose("To whom", stage.named(each for each in able if each != endeavor.turn))

    def appoint(given: Given) -> None:
        stage.revise(turn=given.one(whom), appointed=True)
        stage.say(f"The GM gives the turn to {stage.name(given.one(whom))}.")

    def drop(_given: Given) -> None:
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
        track.add_buttons(stage, [button])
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


def moves(stage: Stage) -> Iterator[Move]:
    endeavor = stage.endeavor
    rollable = {stat.value: stat for stat in stage.setup.rollable}
    allowed = tuple(stat for stat in endeavor.stats if stat in rollable)
    stats = Choose("Only these Stats for position", rollable, 0, len(rollable), allowed)
    limitable = {str(action): str(action) for action in actions.LIMITABLE}
    barred = Choose("Barred actions", limitable, 0, len(limitable), endeavor.barred)
    outside = stage.named(who for who in stage.in_view if not stage.is_present(who))
    newcomer = Choose("Who", outside, most=len(outside))
    sides = {_USUAL_SIDE: None, **{each.title(): each for each in Side}}
    side = Choose("Side", sides, preset=(_USUAL_SIDE,))

    def limit(given: Given) -> None:
        stage.revise(stats=given.many(stats), barred=given.many(barred))
        stage.say("The GM changes the limits on Stats and actions.")

    def bring_in(given: Given) -> None:
        who, chosen = given.many(newcomer), given.one(side)
        foes = [each for each in who if (chosen == Side.OPPONENTS if chosen else stage.npc(each))]
        rounds.reinforce(stage, [each for each in who if each not in foes], foes)

    yield from _turns(stage)
    yield from _track(stage)
    yield Move(GM, "Limit Stats or actions…", limit, (stats, barred))
    if outside:
        yield Move(GM, "Bring in…", bring_in, (newcomer, side), "They act from their next roll.")
    yield Move(GM, END, lambda _: rounds.finish(stage))
