"""How a roll lands, and whom it then asks or waits for."""

from collections.abc import Iterator

from bot import play
from bot.cards import Block, Style
from bot.core import Open, Sight, Table
from bot.games.aptitude.frame import AA, COMBAT, MORE, ROLL, sees_aptitude, sheet_of
from bot.games.aptitude.rolls import actions, allies, card, choices
from bot.games.aptitude.rolls.card import project
from bot.play import GM, Acts, Decision, Until, Weight
from rules.aptitude import bumps, helping, landing, overflow, policy
from rules.aptitude.reactions import note_hits
from rules.aptitude.roll import Phase, Roll
from rules.aptitude.setup import Effect
from rules.aptitude.sheet import Sheet

_BUMPS = "Aptitude bumps (raises) dice."


def _could_rescue(sight: Sight, roll: Roll, sheet: Sheet) -> bool:
    """A reaction may end the round, and with it the chance to bump."""
    if not (roll.reaction and roll.aids):
        return False
    aided = (each for each in play.scenes_of(sight, ROLL) if each.id in roll.aids.values())
    passes = any(landed.effect == Effect.HELP for landed in roll.landed) or not roll.successes
    seen = (each.state for each in aided if sight.scene(each.id))
    return passes and any(landing.could_rescue(roll, sheet, each) for each in seen)


def _rollers(sight: Sight, roll: Roll, who: int) -> Decision:
    name, npc, sheet = sight.name(who), sight.is_npc(who), sight.peek(who, Sheet)
    purse, bumped = landing.purse(roll, sheet), roll.fell_short and policy.bump(roll, sheet)
    setup, forced = sight.setup(AA), None
    if roll.aim and roll.fell_short and (npc or play.by_policy(sight, who)):
        stalled = policy.insists(roll, sheet, sight.peek(roll.aim.target, Sheet), setup)
        forced = choices.insist_button(sight, roll) if stalled else None
    rescues = not npc and _could_rescue(sight, roll, sheet)
    stops = bumped or forced or rescues or (not npc and landing.decisive(roll, sheet, setup))
    outside, shown = roll.against is None, npc or sees_aptitude(sight, who)
    hint = card.purse_line(roll, purse) if shown else _BUMPS * bool(bumps.one_more(roll, purse))
    hints = [hint] if roll.fell_short or outside else []
    moves = choices.moves(sight, roll, purse, every=outside)
    short = f"{name} is {-roll.overflow} short"
    return Decision(
        who,
        short if roll.fell_short else f"{name} may change that",
        [moves, MORE.button("My Aptitude…") if outside and not shown else None],
        Weight.DECISIVE if stops and not roll.by_hand else Weight.OPTIONAL,
        " ".join(filter(None, [*hints, choices.earning_line(roll, purse)])),
        keep=": ".join(filter(None, ["Keep it", choices.comes_to(sight, roll)])),
        keep_first=not bumped,
        policy=forced,
        secret=npc,
    )


def _unlanded(sight: Sight, roll: Roll, who: int) -> Decision:
    """For a roll that was stored before it had landed."""
    roll = roll.but(phase=Phase.LANDED)
    result = ": ".join(filter(None, ["Finish", choices.comes_to(sight, roll)]))
    finish = actions.finish.button(result, 0, style=Style.GO)
    purse = landing.purse(roll, sight.peek(who, Sheet))
    moves: Block = [choices.bump_buttons(sight, roll, purse, every=True), finish]
    question, close = f"Finish {sight.name(who)}'s roll", actions.close.button(result)
    return Decision(who, question, moves, default=close, routine=False, secret=sight.is_npc(who))


@play.runs(ROLL)
class Rolls(Acts[Roll]):
    """A plain result lands at once. Play stops only for a failure that could be turned round."""

    def land(self, table: Table, scene: Open[Roll]) -> Roll:
        before = {each: sheet_of(table, each) for each in scene.state.cast}
        aided = allies.still_aided(table, scene.state)
        aids = {each.state.character: each.id for each in aided}
        roll, sheets, hits = landing.land(scene.state.but(aids=aids), before, table.setup(AA))
        for other in aided:
            roll, helped = helping.aid(roll, other.state)
            if helped != other.state:
                with play.apart(table, other.id):
                    table.scenes.save(other, helped)
        for who in (who for who in sheets if sheets[who] != before[who]):
            table.characters.save(who, sheets[who])
        known = roll.against or {}
        if hits != known and (fight := table.scenes.holding(COMBAT, roll.character)):
            changes = {who: hits.get(who, 0) - known.get(who, 0) for who in hits | known}
            table.scenes.save(fight, note_hits(fight.state, changes))
        for landed in roll.landed:
            table.log(card.landed_line(table.sight, landed)[1])
        return roll

    def brief(self, sight: Sight, state: Roll) -> Block:
        return card.story_lines(sight, project(sight, state))

    def decisions(self, sight: Sight, state: Roll) -> Iterator[Decision]:
        if (who := state.character) is None or state.finished:
            return
        if state.stepwise:
            yield _unlanded(sight, state, who)
            return
        name = sight.name(who)
        if helping.count_late(state) != state and play.before_landing(sight) is not sight:
            counts = actions.count_help.button("Count the help")
            yield Decision(
                who, f"{name} is helped", counts, Weight.DECISIVE, default=counts, eager=True
            )
            return
        if overflow.complicated(state) and state.complication is None and not state.fell_short:
            told = actions.leave_complication.button("Tell it in the story")
            named = actions.name_complication.button("Name the complication", style=Style.PRIMARY)
            question = f"What goes wrong for {name}?"
            yield Decision(GM, question, [named, told], default=told, until=Until.END)
            if play.before_landing(sight) is sight:  # play has built on it
                return
        if state.asks:
            no = actions.disagree.button("Turn it down")
            yes = actions.agree.button("Agree", actions.wish_key(state), style=Style.GO)
            weight = Weight.AWAITED if state.against is None else Weight.DECISIVE
            yield Decision(GM, f"{name} asks the GM", [yes, no], weight, default=no)
            withdraw = actions.disagree.button("Withdraw")
            yield Decision(who, f"{name} may withdraw it", withdraw, Weight.OPTIONAL)
        else:
            yield _rollers(sight, state, who)

    def tools(self, _sight: Sight, state: Roll) -> Block:
        return choices.tools(state)

    def close(self, table: Table, scene: Open[Roll]) -> None:
        if not scene.state.stepwise:
            table.scenes.save(scene, landing.conclude(scene.state))
