"""Starting a Check or an Attack: `/blessed check` and `/blessed attack`."""

from typing import Annotated

from bot.cards import md
from bot.core import Character, Number, Pick, Table
from bot.games.blessed.frame import BLESSED, CHECK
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
from bot.games.blessed.staging import Play, move_on
from bot.shared.options import Acting, Aimed, Hidden, Note, note_of
from rules.blessed.characters.stats import Stat
from rules.blessed.playing import attacks, checks, rolling
from rules.blessed.playing.check import Check, Claim, Part
from rules.blessed.playing.roll import Approach
from rules.blessed.stage import Stage
from rules.core import Refusal, find_many, listed


def fresh_play(table: Table, character: Character, *, hidden: bool = False) -> Play:
    """For a new Check of this character's."""
    private = hidden or character.hidden
    if not private:
        move_on(table, character.id)
    return Play(table, private=private)


def roll_plainly(table: Table, character: Character, check: Check, *, hidden: bool = False) -> None:
    play = fresh_play(table, character, hidden=hidden)
    checks.join(play.stage, check, rolling.plainly(play.stage, character.id, check.parts[0].stat))
    play.commit(character.id)


def _approach(
    stage: Stage, check: Check, using: str, second: str | None, pay: int | None
) -> Approach:
    part = check.parts[0]
    way = rolling.find_way(stage, part.who, part.stat, using, check)
    return rolling.approach(stage, part.who, part.stat, way, check, second, pay)


def _spark(spark: bool, second: str, pay: int | None) -> str | None:
    return second if spark or second or pay is not None else None


def _claims(stage: Stage, who: int, typed: str) -> list[Claim]:
    offered = rolling.claimable(stage, who)
    return [offered[name] for name in find_many(typed, offered, "Aptitude or Gain")]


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
    play = fresh_play(table, roller, hidden=hidden)
    claims = _claims(play.stage, roller.id, aptitude)
    plan = _approach(play.stage, check, using, _spark(spark, second, pay), pay)
    checks.join(play.stage, check, plan, claims)
    play.commit(roller.id)


@BLESSED.command("attack", "Attack someone; Hurt is violent, any other Stat is not", public=True)
def attack_command(
    table: Table,
    target: Aimed,
    stat: Attacking = Stat.HURT,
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
    check = attacks.aimed(
        graded(difficulty, rolls).but(note=note_of(note)),
        attacker.id,
        defender.id,
        table.setup(BLESSED).find(stat),
        attackers=attackers,
        defenders=defenders,
    )
    play = fresh_play(table, attacker, hidden=hidden or defender.hidden)
    stage = play.stage
    if stage.open_endeavor and all(map(stage.is_present, check.cast)) and not table.viewer.gm:
        raise Refusal(md("In an Endeavor you Attack on your turn, from its card. See `/resume`."))
    claims = _claims(stage, attacker.id, aptitude)
    plan = _approach(stage, check, using, _spark(spark, second, pay), pay)
    attacks.declare(stage, check, plan, claims)
    play.commit(attacker.id)
