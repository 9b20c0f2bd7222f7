"""Starting a Check or an Attack: `/blessed check` and `/blessed attack`."""

from typing import Annotated

from bot.cards import md
from bot.core import Number, Pick, Table
from bot.games.blessed.frame import BLESSED, CHECK, ENDEAVOR
from bot.games.blessed.options import (
    DICE,
    Also,
    Attacking,
    HowHard,
    Pay,
    Related,
    Rolled,
    Rolls,
    Second,
    Sparked,
    Using,
    graded,
    sides_of,
    stats_of,
)
from bot.games.blessed.staging import IN_TURN, OFF_TURN, throw
from bot.play import Act, Cost
from bot.shared.options import Acting, Aimed, Hidden, Note, note_of
from rules.blessed.characters.stats import Stat
from rules.blessed.endeavors import rounds, special
from rules.blessed.playing import attacks, checks, rolling
from rules.blessed.playing.check import Check, Claim, Deed, Part
from rules.blessed.playing.roll import Approach
from rules.blessed.stage import Stage
from rules.core import Refusal, find_many, listed


def roll_plainly(table: Table, check: Check, *, hidden: bool = False, answers: int = 0) -> None:
    part = check.parts[0]

    def roll(stage: Stage) -> None:
        checks.join(stage, check, rolling.plainly(stage, part.who, part.stat))

    throw(table, Act(part.who, cost=Cost.FREE, hidden=hidden, answers=answers), check, roll)


def _approach(
    stage: Stage, check: Check, using: str, second: str | None, pay: int | None
) -> Approach:
    part = check.parts[0]
    way = rolling.find_way(stage, part.who, part.stat, using, check)
    return rolling.approach(stage, part.who, part.stat, way, check, second, pay)


def _spark(spark: bool, second: str, pay: int | None) -> str | None:
    return second if spark or second or pay is not None else None


def _claims(table: Table, stage: Stage, check: Check, typed: str) -> list[Claim]:
    """What a player says to make their own Check easier is a claim too."""
    offered = rolling.claimable(stage, check.rollers[0])
    related = [offered[name] for name in find_many(typed, offered, "Aptitude or Gain")]
    return related if table.viewer.gm else [*related, *checks.ease_claim(check)]


def _attack_in_turn(stage: Stage, attacker: int, defender: int, stat: Stat | None) -> None:
    """In an Endeavor, the command makes the Attack that the live card offers."""
    labels = (Deed.VIOLENT, Deed.NON_VIOLENT, special.OUT_OF_TURN)
    offered = (m for m in rounds.moves(stage, ()) if m.who == attacker and m.label in labels)
    if rounds.decided(stage) or (move := next(offered, None)) is None:
        raise Refusal(OFF_TURN.format(stage.name(attacker)))
    roll = stage.endeavor.fighter(attacker).roll
    if stat and roll and stat not in roll.stats and not move.asks[1:]:
        raise Refusal(
            md("That Attack uses the position roll, of {}. Leave out `stat`.", roll.stats[0])
        )
    move.play({"Target": stage.name(defender)} | ({"Stat": stat.value} if stat else {}))


@BLESSED.command("check", "Roll a Check with a Stat, or a plain die", anywhere=True, public=True)
def check_command(
    table: Table,
    stat: Rolled = "",
    difficulty: HowHard = None,
    die: Annotated[str, Pick("Roll this die, with no sheet", DICE)] = "",
    aptitude: Related = "",
    spark: Sparked = False,
    second: Second = "",
    pay: Pay = None,
    using: Using = "",
    rolls: Rolls = None,
    also: Also = "",
    note: Note = "",
    character: Acting = None,
    hidden: Hidden = False,
) -> None:
    if die:
        if stat or aptitude or second or using or also or character or pay is not None:
            raise Refusal(md("A `die` is rolled with no sheet. Leave it out to roll a Stat."))
        check = graded(difficulty, rolls).but(note=note_of(note))
        check = checks.plain_check(table.dice, sides_of(die), check, spark=spark)
        title = f"A Check with a {die}"
        table.log(f"{title}: {listed(str(roll.value) for roll in check.rolls)}, {check.result}.")
        table.scenes.open(CHECK, check, title, hidden=hidden)
        return
    if not stat:
        raise Refusal(md("Name a `stat` to roll from a sheet, or a plain `die`."))
    table.need_campaign(BLESSED.key)
    roller, setup = table.characters.acting(character), table.setup(BLESSED)
    parts = [Part(who=roller.id, stat=each) for each in (setup.find(stat), *stats_of(setup, also))]
    check = graded(difficulty, rolls, len(parts)).but(parts=parts, note=note_of(note))

    def roll(stage: Stage) -> None:
        claims = _claims(table, stage, check, aptitude)
        plan = _approach(stage, check, using, _spark(spark, second, pay), pay)
        checks.join(stage, check, plan, claims)

    throw(table, Act(roller.id, cost=Cost.FREE, hidden=hidden), check, roll)


@BLESSED.command("attack", "Attack someone; Hurt is violent, any other Stat is not", public=True)
def attack_command(
    table: Table,
    target: Aimed,
    stat: Attacking = "",
    aptitude: Related = "",
    spark: Sparked = False,
    second: Second = "",
    pay: Pay = None,
    using: Using = "",
    difficulty: HowHard = None,
    rolls: Rolls = None,
    attackers: Annotated[int, Number("How many attack together (default: 1)", 1, 99)] = 1,
    defenders: Annotated[int, Number("How many defend together (default: 1)", 1, 99)] = 1,
    note: Note = "",
    character: Acting = None,
    hidden: Hidden = False,
) -> None:
    attacker, defender = table.characters.acting(character), table.characters.find(target)
    named = table.setup(BLESSED).find(stat) if stat else None
    check = attacks.aimed(
        graded(difficulty, rolls).but(note=note_of(note)),
        attacker.id,
        defender.id,
        named or Stat.HURT,
        attackers=attackers,
        defenders=defenders,
    )
    in_turn = not attacker.hidden and bool(table.scenes.holding(ENDEAVOR, attacker.id))
    sparked = _spark(spark, second, pay)

    def attack(stage: Stage) -> None:
        claims = _claims(table, stage, check, aptitude)
        if not in_turn:
            attacks.declare(stage, check, _approach(stage, check, using, sparked, pay), claims)
            return
        if using or sparked is not None or difficulty or rolls or attackers + defenders > 2:
            raise Refusal(
                "In an Endeavor you Attack with your position roll. Leave out the other options:"
                " the card then offers a Spark, and a GM can change the difficulty."
            )
        _attack_in_turn(stage, attacker.id, defender.id, named)
        checks.amend(stage, claims=(*stage.check.claims, *claims), note=check.note)

    act = Act(attacker.id, (defender.id,), hidden=hidden, detail=IN_TURN if in_turn else None)
    throw(table, act, check, attack)
