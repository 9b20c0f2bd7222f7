"""What the buttons on a roll do."""

from dataclasses import dataclass

from bot.cards import NumberField, TextField, tag
from bot.core import Character, Open, Press, Table
from bot.games.aptitude.fights.combat import roll_over
from bot.games.aptitude.frame import AA, COMBAT, ROLL, sheet_of
from rules.aptitude import bumps, overflow
from rules.aptitude import roll as rolls
from rules.aptitude.bumps import Bump
from rules.aptitude.pool import HIGHEST_COST
from rules.aptitude.roll import SUCCESS, Phase, Roll
from rules.aptitude.setup import HIGHEST_VALUE, Entry
from rules.aptitude.sheet import Sheet
from rules.core import Refusal, count, signed


@dataclass(frozen=True)
class Rolling:
    """An open roll in the hands of someone who may act for its character."""

    table: Table
    scene: Open[Roll]
    roll: Roll
    character: Character
    sheet: Sheet

    def save(self, did: str, roll: Roll, sheet: Sheet | None = None) -> None:
        self.table.scenes.save(self.scene, roll)
        if sheet is not None:
            self.table.characters.save(self.character.id, sheet)
        self.table.log(f"{self.character.name} {did}.", self.character)
        if roll.phase in (Phase.CLOSED, Phase.FAILED) and not self.scene.hidden:
            roll_over(self.table, self.character)


def _rolling(table: Table, press: Press) -> Rolling:
    scene = table.scenes.get(ROLL, press.subject)
    character = table.characters.controlled(scene.state.character or 0)
    return Rolling(table, scene, scene.state, character, sheet_of(table, character.id))


def bump_key(roll: Roll, move: Bump) -> str:
    """What a button promises, so that it never pays another price than it showed."""
    return f"{sorted(roll.faces[die] for die in move.pips)} {move.payment}"


def bumps_on_offer(roll: Roll, sheet: Sheet) -> list[Bump]:
    singles = (b for face in range(SUCCESS - 1, 0, -1) for b in bumps.one_more(roll, sheet, face))
    offered = [*singles, *filter(None, [bumps.to_cost(roll, sheet)])]
    return list({bump_key(roll, move): move for move in offered}.values())


@AA.action("bump")
def bump(table: Table, press: Press) -> None:
    now = _rolling(table, press)
    for move in bumps_on_offer(now.roll, now.sheet):
        if tag(bump_key(now.roll, move)) == press.pick.word:
            gained = count(len(move.pips), "success", "successes")
            now.save(f"bumped for {gained}", *bumps.bump(now.roll, now.sheet, move))
            return
    raise Refusal("That bump can no longer be paid for that way. Use the newest card.")


@AA.action("reset")
def reset(table: Table, press: Press) -> None:
    now = _rolling(table, press)
    now.save("took back their bumps", *rolls.reset(now.roll, now.sheet))


@AA.action("finish")
def finish(table: Table, press: Press) -> None:
    now = _rolling(table, press)
    withhold = now.scene.hidden and not now.character.npc
    roll, sheet = rolls.finish(now.roll, now.sheet, press.arg().number, withhold=withhold)
    now.save(f"finished bumping at Overflow {signed(roll.overflow)}", roll, sheet)


@ROLL.on_reveal
def collect_withheld(table: Table, scene_id: int) -> None:
    scene = table.scenes.get(ROLL, scene_id)
    character = table.sight.character(scene.state.character)
    if character:
        roll, sheet = rolls.collect(scene.state, sheet_of(table, character.id))
        table.scenes.save(scene, roll)
        table.characters.save(character.id, sheet)


def _entry(table: Table, press: Press) -> Entry:
    return press.arg().tagged(table.setup(AA).overflow_table, lambda entry: entry.name)


@AA.action("take")
def take(table: Table, press: Press) -> None:
    now, entry = _rolling(table, press), _entry(table, press)
    now.save(f"picked “{entry.name}”", overflow.take(now.roll, entry))


@AA.action("ally")
def take_for_ally(table: Table, press: Press) -> None:
    now, entry = _rolling(table, press), _entry(table, press)
    ally = table.characters.seen(press.pick.number)
    if ally.hidden and not now.scene.hidden:
        raise Refusal(f"{ally.name} is hidden, and this roll is not.")
    roll = overflow.take(overflow.choose_ally(now.roll, ally.id), entry)
    now.save(f"picked “{entry.name}” for {ally.name}", roll)


@AA.action("negotiate", form=True)
def negotiate(table: Table, press: Press) -> None:
    now = _rolling(table, press)
    effect = TextField("effect", "What did you agree with the GM?", most=100)
    hint = "-2 spends two on a bonus. 2 gains two from a penalty."
    change = NumberField("change", "Change to Overflow", -HIGHEST_VALUE, HIGHEST_VALUE, hint=hint)
    answers = press.ask("Negotiate an effect", effect, change)
    roll = overflow.negotiate(now.roll, answers[effect], answers[change])
    now.save(f"negotiated “{answers[effect]}”", roll)


@AA.action("over")
def start_over(table: Table, press: Press) -> None:
    now = _rolling(table, press)
    now.save("took back their picks", overflow.start_over(now.roll))


@AA.action("fail")
def fail(table: Table, press: Press) -> None:
    now = _rolling(table, press)
    now.save("missed" if now.roll.aim else "failed the task", overflow.fail(now.roll))


@AA.action("close")
def close(table: Table, press: Press) -> None:
    """With arguments, first takes an entry so many times."""
    now = _rolling(table, press)
    roll = now.roll
    if press.args:
        roll = overflow.take(roll, _entry(table, press), max(1, press.arg(1).number))
    fight = next(filter(None, (table.scenes.holding(COMBAT, each) for each in roll.cast)), None)
    sheets = {each: sheet_of(table, each) for each in roll.cast}
    closing = overflow.close(roll, sheets, fight.state.hits if fight else {})
    for character_id, sheet in closing.sheets.items():
        table.characters.save(character_id, sheet)
    if fight and closing.hits != fight.state.hits:
        table.scenes.save(fight, fight.state.but(hits=closing.hits))
    now.save("closed their roll", closing.roll)


@AA.action("cost", gm=True, form=True)
def change_cost(table: Table, press: Press) -> None:
    now = _rolling(table, press)
    cost = NumberField("cost", "Cost", 0, HIGHEST_COST, default=now.roll.cost)
    roll = rolls.change_cost(now.roll, press.ask("Change the Cost", cost)[cost])
    now.save(f"now rolls at Cost {roll.cost}", roll)


@AA.action("strike", gm=True)
def strike(table: Table, press: Press) -> None:
    now, index = _rolling(table, press), press.pick.number
    roll, sheet = rolls.strike(now.roll, now.sheet, index)
    now.save("had a claim struck", roll, sheet)


@AA.action("cancel", gm=True)
def cancel(table: Table, press: Press) -> None:
    now = _rolling(table, press)
    now.save("had their roll called off", *rolls.cancel(now.roll, now.sheet))
