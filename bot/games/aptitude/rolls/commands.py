"""Starting a roll: `/aa roll`, `/aa attack`, and the way in that every other card uses."""

from typing import Annotated

from bot.cards import md
from bot.core import Character, Number, Open, Table, Text
from bot.games.aptitude.frame import AA, COMBAT, ROLL, sheet_of
from bot.games.aptitude.options import (
    Cost,
    Defence,
    Extra,
    Items,
    Modifier,
    Rolled,
    Second,
    Specialties,
)
from bot.shared.options import Acting, Aimed, Hidden, Note, anyone, note_of
from rules.aptitude import bumps, combat
from rules.aptitude.pool import MOST_DICE, Aim, Attempt, take_aim
from rules.aptitude.roll import Roll, finish, gains, roll_plain, throw
from rules.aptitude.sheet import Sheet
from rules.core import Refusal, count, listed, split_names


def aim_at(table: Table, target: Character, defence: str = "", modifier: int = 0) -> Aim:
    """Choosing an NPC's defence is for GMs, or a player could read its sheet off the Costs."""
    if defence and target.npc:
        table.need_gm("choose what an NPC defends with")
    affinity = table.setup(AA).find(defence) if defence else None
    return take_aim(target.id, sheet_of(table, target.id), affinity, modifier)


def _nothing_to_bump(roll: Roll, sheet: Sheet, character: Character) -> bool:
    """Whether Finish is the only choice. That an NPC is out of Aptitude must not show this way."""
    if any(source.claimed for source in roll.sources) or len(gains(roll)) > 1:
        return False
    if character.npc:
        return roll.successes == len(roll.faces)
    return not bumps.one_more(roll, sheet)


def start_roll(
    table: Table,
    character: Character,
    attempt: Attempt,
    *,
    hidden: bool = False,
    called: bool = False,
) -> Open[Roll]:
    """Throw the dice and open the card. A roll that the GM `called` for is no action in combat."""
    fight = None if called else table.scenes.holding(COMBAT, character.id)
    if fight and attempt.aim and not table.viewer.gm:
        combat.check_attack(fight.state, character.id)
    sheet = sheet_of(table, character.id)
    roll, sheet = throw(character.id, sheet, table.setup(AA), attempt, table.dice)
    hidden |= any(table.characters.get(each).hidden for each in roll.cast)
    roll = roll.but(
        proxy=table.characters.proxy(character.id),
        reaction=bool(fight and character.id in fight.state.watching),
    )
    if fight and not hidden:
        table.scenes.save(fight, combat.act(fight.state, character.id))
    if _nothing_to_bump(roll, sheet, character):
        roll, sheet = finish(roll, sheet, withhold=hidden and not character.npc)
    table.characters.save(character.id, sheet)

    title = f"{character.name}'s {listed(roll.affinities)} roll"
    table.log(f"{title} at Cost {roll.cost}: {_result(roll)}.", character)
    return table.scenes.open(ROLL, roll, title, hidden=hidden)


def _result(roll: Roll) -> str:
    successes = count(roll.successes, "success", "successes")
    return f"{successes} on {count(len(roll.faces), 'die', 'dice')}"


def _split(typed: str) -> tuple[str, ...]:
    return (typed,) if typed else ()


@AA.command("roll", "Roll an Affinity, or a plain pool of dice", anywhere=True, public=True)
def roll_command(
    table: Table,
    affinity: Rolled = "",
    cost: Cost = 0,
    pool: Annotated[int | None, Number("Roll this many dice, with no sheet", 0, MOST_DICE)] = None,
    specialty: Specialties = "",
    item: Items = "",
    second: Second = "",
    extra: Extra = 0,
    ally: Annotated[str, Text("Whom the roll helps or protects", suggest=anyone)] = "",
    note: Note = "",
    character: Acting = None,
    hidden: Hidden = False,
) -> None:
    if pool is not None:
        if affinity or specialty or item or second or ally or character:
            raise Refusal(md("A `pool` is rolled with no sheet. Leave it out to roll an Affinity."))
        roll = roll_plain(pool + extra, cost, table.dice, note_of(note))
        title = f"A roll of {count(len(roll.faces), 'die', 'dice')} at Cost {cost}"
        table.log(f"{title}: {_result(roll)}.")
        table.scenes.open(ROLL, roll, title, hidden=hidden)
        return
    if not (affinity or specialty):
        raise Refusal(md("Name an `affinity` to roll from a sheet, or a `pool` of plain dice."))
    table.need_campaign(AA.key)
    roller = table.characters.acting(character)
    held = (each.name for each in sheet_of(table, roller.id).specialties)
    attempt = Attempt(
        affinity=affinity or next(iter(split_names(specialty, held)), specialty),
        second=second,
        specialties=_split(specialty),
        items=_split(item),
        extra=extra,
        cost=cost,
        ally=table.characters.find(ally).id if ally else None,
        note=note_of(note),
    )
    start_roll(table, roller, attempt, hidden=hidden)


@AA.command("attack", "Attack someone; their defence sets the Cost", public=True)
def attack(
    table: Table,
    target: Aimed,
    affinity: Rolled = "",
    item: Items = "",
    specialty: Specialties = "",
    second: Second = "",
    extra: Extra = 0,
    defence: Defence = "",
    modifier: Modifier = 0,
    note: Note = "",
    character: Acting = None,
    hidden: Hidden = False,
) -> None:
    attacker = table.characters.acting(character)
    attempt = Attempt(
        affinity=affinity,
        second=second,
        specialties=_split(specialty),
        items=_split(item),
        extra=extra,
        aim=aim_at(table, table.characters.find(target), defence, modifier),
        note=note_of(note),
    )
    start_roll(table, attacker, attempt, hidden=hidden)
