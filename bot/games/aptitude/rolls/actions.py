"""What the buttons on a roll do. Each makes one more choice, and the roll lands again."""

from dataclasses import dataclass

from bot import play
from bot.cards import NumberField, TextField, tag
from bot.core import Character, Open, Press, Table
from bot.games.aptitude.frame import AA, COMBAT, ROLL, sheet_of
from rules.aptitude import bumps, landing, overflow
from rules.aptitude import roll as rolls
from rules.aptitude.bumps import Bump
from rules.aptitude.combat import set_spent
from rules.aptitude.pool import HIGHEST_COST
from rules.aptitude.roll import SUCCESS, Roll
from rules.aptitude.setup import HIGHEST_VALUE, Entry, Setup
from rules.aptitude.sheet import Sheet
from rules.core import Refusal, count


@dataclass(frozen=True)
class Rolling:
    """A roll that has landed, in the hands of someone who may act for its character."""

    table: Table
    scene: Open[Roll]
    roll: Roll
    character: Character
    sheet: Sheet
    """What is left to spend on it."""
    setup: Setup

    def amend(self, did: str, roll: Roll, *, closes: bool = False) -> None:
        """A penalty past zero Health has no bound, so it waits for a GM."""
        table, who = self.table, self.character
        if not table.viewer.gm and landing.overreaches(self.roll, roll, self.sheet, self.setup):
            did, roll = "asked to go past zero Health", self.roll.but(dare=roll.picks)
        table.log(f"{who.name} {did}.", who)
        play.amend(table, self.scene, lambda _before: roll)
        if closes and not roll.asks:
            play.settle_scene(table, self.scene.id)


def _take_over(table: Table, scene: Open[Roll], who: int) -> Open[Roll]:
    """Land a roll that was stored before it had. All that it took is given back and taken anew."""
    roll, sheet = landing.take_over(scene.state, sheet_of(table, who))
    table.characters.save(who, sheet)
    if (fight := table.scenes.holding(COMBAT, who)) is None:
        return play.amend(table, table.scenes.save(scene, roll), lambda same: same)
    play.hold_within(table, fight.id, scene.id)
    before = fight.state
    if roll.reaction or who == before.current:
        fight = table.scenes.save(fight, set_spent(before, who, False))

    def spend(same: Roll) -> Roll:
        table.scenes.save(fight, before)
        return same

    return play.amend(table, table.scenes.save(scene, roll.but(against=before.hits)), spend)


def rolling(table: Table, press: Press) -> Rolling:
    scene = table.scenes.get(ROLL, press.subject)
    character = table.characters.controlled(scene.state.character or 0)
    if scene.state.stepwise:
        scene = _take_over(table, scene, character.id)
    if scene.state.finished:
        raise Refusal("This roll is over.")
    sheet = landing.purse(scene.state, sheet_of(table, character.id))
    return Rolling(table, scene, scene.state, character, sheet, table.setup(AA))


def bump_key(roll: Roll, move: Bump) -> str:
    """What a button promises, so that it never pays another price than it showed."""
    return tag(f"{sorted(roll.faces[die] for die in move.pips)} {move.payment}")


def bumps_on_offer(roll: Roll, sheet: Sheet) -> list[Bump]:
    singles = (b for face in range(SUCCESS - 1, 0, -1) for b in bumps.one_more(roll, sheet, face))
    offered = [*singles, *filter(None, [bumps.to_cost(roll, sheet), bumps.to_all(roll, sheet)])]
    return list({bump_key(roll, move): move for move in offered}.values())


@AA.action("bump")
def bump(table: Table, press: Press) -> None:
    now = rolling(table, press)
    for move in bumps_on_offer(now.roll, now.sheet):
        if bump_key(now.roll, move) == press.pick.word:
            gained = count(len(move.pips), "success", "successes")
            now.amend(f"bumped for {gained}", bumps.bump(now.roll, now.sheet, move)[0])
            return
    raise Refusal("That bump can no longer be paid for that way. Use the newest card.")


@AA.action("reset")
def reset(table: Table, press: Press) -> None:
    now = rolling(table, press)
    now.amend("took back their bumps", rolls.afresh(rolls.reset(now.roll, now.sheet)[0]))


@AA.action("finish")
def finish(table: Table, press: Press) -> None:
    """Its argument is which of the pool's Affinities earns the Aptitude."""
    now = rolling(table, press)
    now.amend("took their Aptitude", now.roll.but(favours=max(0, press.arg().number)))


@ROLL.on_reveal
def collect(table: Table, scene_id: int) -> None:
    """A roll that was stored with its Aptitude unpaid pays it now."""
    scene = table.scenes.get(ROLL, scene_id)
    character, gain = table.sight.character(scene.state.character), scene.state.gain
    if character and gain and not gain.paid:
        roll, sheet = rolls.collect(scene.state, sheet_of(table, character.id))
        table.scenes.save(scene, roll)
        table.characters.save(character.id, sheet)


@AA.action("add_dice")
def claim(table: Table, press: Press) -> None:
    now = rolling(table, press)
    source = press.pick.tagged(landing.claimable(now.roll, now.sheet), rolls.claim_id)
    named = "more dice" if now.character.npc else source.name
    now.amend(f"claimed {named}", landing.claim(now.roll, source, table.dice))


@AA.action("receive")
def receive(table: Table, press: Press) -> None:
    now = rolling(table, press)
    now.amend("used the successes passed to them", landing.receive(now.roll, now.sheet))


@AA.action("count_help")
def count_help(table: Table, press: Press) -> None:
    now = rolling(table, press)
    roll = landing.recount(now.roll, now.setup)
    now.amend(f"has {count(roll.helped, 'success', 'successes')} from allies", roll)


@AA.action("insist")
def insist(table: Table, press: Press) -> None:
    now = rolling(table, press)
    now.amend("paid in damage for falling short", landing.insist(now.roll, now.setup))


def entry_of(table: Table, press: Press) -> Entry:
    return press.arg().tagged(table.setup(AA).overflow_table, lambda entry: entry.name)


@AA.action("take")
def take(table: Table, press: Press) -> None:
    now, entry = rolling(table, press), entry_of(table, press)
    now.amend(f"picked “{entry.name}”", landing.choose(now.roll, now.setup, entry))


@AA.action("negotiate", form=True)
def negotiate(table: Table, press: Press) -> None:
    """A player's proposal waits for a GM."""
    table.characters.controlled(table.scenes.get(ROLL, press.subject).state.character or 0)
    effect = TextField("effect", "What effect do you propose?", most=100)
    hint = "-2 spends two on a bonus. 2 gains two from a penalty."
    change = NumberField("change", "Change to Overflow", -HIGHEST_VALUE, HIGHEST_VALUE, hint=hint)
    answers = press.ask("Negotiate an effect", effect, change)
    now = rolling(table, press)
    proposed = now.roll.but(proposal=overflow.terms(answers[effect], answers[change]))
    agreed = landing.agree(proposed, now.setup)
    if table.viewer.gm:
        now.amend(f"negotiated “{answers[effect]}”", agreed)
    else:
        now.amend(f"proposed “{answers[effect]}”", proposed)


@AA.action("agree", gm=True)
def agree(table: Table, press: Press) -> None:
    """Its argument is the `wish_key` of what the GM was shown."""
    now = rolling(table, press)
    if press.arg().word != wish_key(now.roll):
        raise Refusal("Something else has been proposed since. Use the newest card.")
    now.amend("had the GM's agreement", landing.agree(now.roll, now.setup))


def wish_key(roll: Roll) -> str:
    return tag(f"{roll.easing} {roll.proposal} {roll.dare}")


@AA.action("disagree")
def disagree(table: Table, press: Press) -> None:
    now = rolling(table, press)
    now.amend("went without what they had proposed", landing.refuse(now.roll))


@AA.action("complicate", gm=True, form=True)
def name_complication(table: Table, press: Press) -> None:
    field = TextField("complication", "What goes wrong?", most=100)
    _complicate(table, press, press.ask("A complication", field)[field])


@AA.action("uncomplicated", gm=True)
def leave_complication(table: Table, press: Press) -> None:
    _complicate(table, press, "")


def _complicate(table: Table, press: Press, words: str) -> None:
    """It can be named after play has built on the roll."""
    scene = table.scenes.get(ROLL, press.subject)
    if not overflow.complicated(scene.state):
        raise Refusal("This roll no longer has a complication.")
    table.log(f"A complication: {words}." if words else "The GM told the complication.")
    if play.amendable(table, scene.id):
        play.amend(table, scene, lambda roll: roll.but(complication=words))
    else:
        table.scenes.save(scene, landing.conclude(scene.state.but(complication=words)))


@AA.action("over")
def start_over(table: Table, press: Press) -> None:
    now = rolling(table, press)
    now.amend("took back their picks", overflow.start_over(now.roll))


@AA.action("fail")
def fail(table: Table, press: Press) -> None:
    now = rolling(table, press)
    overflow.fail(now.roll)
    did = "missed" if now.roll.aim else "failed the task"
    now.amend(did, overflow.start_over(now.roll), closes=True)


@AA.action("close")
def close(table: Table, press: Press) -> None:
    """Let the result stand. With arguments, first take an entry so many times."""
    now = rolling(table, press)
    roll = now.roll
    if press.args:
        roll = overflow.take(roll, entry_of(table, press), max(1, press.arg(1).number))
    now.amend("closed their roll", roll, closes=True)


@AA.action("cost", gm=True, form=True)
def change_cost(table: Table, press: Press) -> None:
    was = table.scenes.get(ROLL, press.subject).state.cost
    cost = NumberField("cost", "Cost", 0, HIGHEST_COST, default=was)
    changed = press.edit("Change the Cost", cost)[cost]
    now = rolling(table, press)
    if changed == now.roll.cost:
        raise Refusal(f"The Cost is {changed} already.")
    now.amend(f"now rolls at Cost {changed}", landing.set_cost(now.roll, now.setup, changed))


@AA.action("strike", gm=True)
def strike(table: Table, press: Press) -> None:
    now = rolling(table, press)
    roll, _ = rolls.strike(now.roll, now.sheet, press.pick.number, now.setup.bare_damage)
    now.amend("had a claim struck", roll)


@AA.action("cancel", gm=True)
def cancel(table: Table, press: Press) -> None:
    play.call_off(table, rolling(table, press).scene.id)
