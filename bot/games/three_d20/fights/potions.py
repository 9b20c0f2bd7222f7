"""`/3d20 potion`, and the menu of the potions that a character carries."""

from collections.abc import Iterator
from typing import Annotated

from bot import play
from bot.cards import Choice
from bot.cards.address import token
from bot.core import Character, Number, Press, Sight, Table, Text
from bot.core.press import Value
from bot.games.three_d20.fights import turn
from bot.games.three_d20.fights.combat import TURN
from bot.games.three_d20.frame import COMBAT, D20, fight_with, sheet_of
from bot.games.three_d20.gate import Claims, need_able
from bot.games.three_d20.sheets.glance import glance
from bot.play import GM, Act, Cost
from bot.shared.options import anyone_or_group
from bot.shared.party import announce_each, need_in_view, several
from rules.core import Refusal, Shift, count
from rules.three_d20 import combat, potions
from rules.three_d20.sheet import MOST_LIFE, MOST_POTIONS, Sheet


def _why_not(sight: Sight, patient: int) -> str:
    """As words that follow a name. Whether an NPC is hurt is not a player's to ask."""
    if sight.peek(patient, Sheet).doomed:
        return "is past healing"
    return (
        "is at full Life" if (sheet := sight.sheet(patient, Sheet)) and not sheet.life_lost else ""
    )


def _restore(table: Table, patient: Character, strength: int | None) -> str:
    """Returns what came of it, as words that follow a name."""
    before = sheet_of(table, patient.id)
    gain = Shift.of(before.life, strength or before.recovery, high=before.max_life)
    table.characters.save(patient.id, after := potions.drink(before, gain.asked))
    spare = f" ({gain.cut} to spare)" * bool(gain.cut)
    return f"regains {gain.amount} Life{spare}. {glance(after)}"


def _need_use(table: Table, patient: Character) -> None:
    if reason := _why_not(table.sight, patient.id):
        raise Refusal(f"{patient.name} {reason}, so a potion would do nothing.")


def _serve(table: Table, who: Character, patient: Character, strength: int | None) -> None:
    """An NPC's numbers stay out of the line."""
    _need_use(table, patient)
    result, own = _restore(table, patient, strength), who.id == patient.id
    did = "drinks a potion" if own else f"gives a potion to {patient.name}"
    effect = "" if patient.npc else f", {'and' if own else 'who'} {result}"
    turn.tell(table, f"🧪 {who.name} {did}{effect}.", who)


def use_carried(table: Table, who: Character, patient: Character, strength: int) -> None:
    """A Quick Action: in a combat it takes the turn, and leaves its Action."""
    if who.id != patient.id:
        need_in_view(who, patient)
    play.admit(table, Act(who.id, (patient.id,), Cost.FREE, detail=Claims.TURN))
    if fight := table.scenes.holding(COMBAT, who.id):
        table.scenes.save(fight, combat.changed(fight.state, who.id, quick_action=True))
    table.characters.save(who.id, potions.use_up(sheet_of(table, who.id), strength))
    _serve(table, who, patient, strength)


def _as_player(table: Table, names: str | None, amount: int | None) -> None:
    """A potion that is not on the sheet is the GM's to allow, who may answer after the turn."""
    who = table.characters.acting()
    patient = table.characters.find(names) if names else who
    need_able(table, who.id)
    _need_use(table, patient)
    own, seen = sheet_of(table, who.id), table.sight.sheet(patient.id, Sheet)
    strength = amount or potions.best_for(own, seen.life_lost if seen else 1)
    if strength and strength in own.potions and not table.allowed:
        use_carried(table, who, patient, strength)
        return
    if not table.allowed and (fight := table.scenes.holding(COMBAT, who.id)):
        turn.need_turn(fight.state, who)
    wish = "drink a potion" if patient.id == who.id else f"give {patient.name} a potion"
    if play.allowed(table, who, wish + (f" of {amount} Life" if amount else " of one Recovery")):
        play.admit(table, Act(who.id, (patient.id,), Cost.FREE))
        _serve(table, who, patient, amount)


def _stock(table: Table, character: Character, amount: int | None, more: int) -> str:
    sheet = sheet_of(table, character.id)
    strength = amount or max(1, sheet.recovery)
    held = Shift.of(sheet.potions.count(strength), more, low=0)
    table.characters.save(character.id, potions.set_carried(sheet, strength, held.after))
    did = f"{'gets' if more > 0 else 'loses'} {count(held.amount, 'potion')} of {strength} Life"
    return f"{character.name} {did}, and has {held.after}."


def _heal(table: Table, character: Character, amount: int | None) -> str:
    did = _why_not(table.sight, character.id) or _restore(table, character, amount)
    return f"{character.name} {did}."


@D20.command("potion", "Regain Life without a roll, as from a potion", public=True)
def potion(
    table: Table,
    characters: Annotated[
        str | None,
        Text("Who (default: yours; for a GM, the party)", 400, anyone_or_group, many=True),
    ] = None,
    amount: Annotated[
        int | None, Number("The Life it restores (default: Recovery)", 1, MOST_LIFE)
    ] = None,
    give: Annotated[
        int, Number("For a GM: put this many on their sheets instead", -MOST_POTIONS, MOST_POTIONS)
    ] = 0,
) -> None:
    if give:
        table.need_gm("hand out potions")
        announce_each(
            table, [(c, _stock(table, c, amount, give)) for c in several(table, characters)]
        )
    elif table.viewer.gm:
        patients = several(table, characters)
        play.admit(table, Act(GM, tuple(each.id for each in patients), Cost.FREE))
        if all(_why_not(table.sight, each.id) for each in patients):
            _need_use(table, patients[0])
        announce_each(table, [(each, _heal(table, each, amount)) for each in patients])
    else:
        _as_player(table, characters, amount)


def _friends(sight: Sight, who: int) -> list[int]:
    if (giver := sight.character(who)) is None or giver.hidden:
        return []
    if fight := fight_with(sight, who):
        friends = [f.id for f in fight.fighters if f.team == fight.fighter(who).team]
    else:
        friends = [] if giver.npc else [each.id for each in sight.party()]
    return [c.id for c in map(sight.character, friends) if c and c.id != who and not c.hidden]


def choices(sight: Sight, who: int, *, named: bool = False) -> Iterator[Choice]:
    """Each kind for its owner, and the best fit for each friend who is hurt."""
    sheet, start = sight.peek(who, Sheet), f"{sight.name(who)}: " * named
    carried = potions.carried(sheet) if sheet.awake else {}
    for patient in (who, *_friends(sight, who)) if carried else ():
        if _why_not(sight, patient):
            continue
        missing = sight.peek(patient, Sheet).life_lost
        verb = "Drink" if patient == who else f"Give to {sight.name(patient)}"
        for strength in (
            s for s in carried if patient == who or s == potions.best_for(sheet, missing)
        ):
            yield Choice(
                f"{start}{verb}: +{min(strength, missing)} Life",
                "-".join(map(token, (who, patient, strength))),
                f"A potion of {strength} Life, {carried[strength]} carried",
            )


@D20.action("potion")
def use(table: Table, press: Press) -> None:
    """With an argument it is on the panel of a turn, which stays open for the Action."""
    owner, _, rest = press.pick.word.partition("-")
    patient, _, strength = rest.partition("-")
    who = table.characters.controlled(Value(owner).number)
    use_carried(table, who, table.characters.seen(Value(patient).number), Value(strength).number)
    if press.args:
        table.reply.private(TURN, press.subject)
