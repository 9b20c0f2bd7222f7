"""Rolling for position: a player's one press, and the GM's one form."""

from collections.abc import Iterator, Mapping

from bot import play as flow
from bot.cards import Block, Choice, ChoiceField, Style, tag
from bot.core import Press, Table
from bot.games.blessed.fights.combat import act_in_turn, need_under_way
from bot.games.blessed.forms import MOST_FIELDS
from bot.games.blessed.frame import BLESSED
from bot.games.blessed.staging import IN_TURN, Play, carry_out, glimpse
from bot.play import Act, Decision, Weight
from rules.blessed import policy
from rules.blessed.characters.stats import Stat
from rules.blessed.endeavors import rounds
from rules.blessed.moves import Move
from rules.blessed.stage import Stage
from rules.core import Refusal, listed

_BEST = "best"
_NOTHING_TO_ROLL = "None of your characters has a position roll to make."


def _roll(table: Table, stats: Mapping[int, Stat | None]) -> None:
    """Without a Stat, a character rolls their best."""
    for who, stat in stats.items():
        flow.admit(table, Act(who, detail=IN_TURN))
        play = Play(table, about=[who])
        rounds.position_plainly(play.stage, who, stat or policy.position_stat(play.stage, who))
        if play.by_proxy(who):
            play.stage.say(f"The GM rolled for {play.stage.name(who)}.")
        play.narrate(who)


def _dice(stage: Stage, who: int) -> Iterator[tuple[Stat, str]]:
    return ((s, f"{s} d{stage.die(who, s)}") for s in rounds.position_stats(stage, who))


def _ask_for_each(table: Table, press: Press, suggested: Stat | None) -> None:
    """A form has five fields, so with more NPCs than that the last is for all the others."""
    stage = glimpse(table.sight, about=[press.subject])
    if not (npcs := list(filter(stage.npc, rounds.due_to_roll(stage)))):
        raise Refusal("No NPC has a position roll to make.")
    named = npcs if len(npcs) <= MOST_FIELDS else npcs[: MOST_FIELDS - 1]
    fields = {}
    for who in named:
        dice = dict(_dice(stage, who))
        usual = suggested if suggested in dice else policy.position_stat(stage, who)
        choices = [Choice(die, tag(stat), chosen=stat == usual) for stat, die in dice.items()]
        fields[who] = ChoiceField(tag(str(who)), stage.name(who), choices, suggests=True)
    if others := npcs[len(named) :]:
        best = Choice("Its best Stat", _BEST, chosen=True)
        choices = [best, *(Choice(stat, tag(stat)) for stat, _ in _dice(stage, others[0]))]
        field = ChoiceField("others", f"Each of the other {len(others)}", choices)
        fields |= dict.fromkeys(others, field)
    answers = press.ask(
        "Roll for position", *{field.key: field for field in fields.values()}.values()
    )
    stats = {tag(stat): stat for stat in stage.setup.rollable}
    _roll(table, {who: stats.get(str(answers[field][0])) for who, field in fields.items()})


@BLESSED.action("positions", gm=True, form=True)
def positions(table: Table, press: Press) -> None:
    need_under_way(table, press)
    _ask_for_each(table, press, None)


@BLESSED.action("position")
def position(table: Table, press: Press) -> None:
    """For the member's own character. A GM who has none waiting is asked about each NPC."""
    need_under_way(table, press)
    stage = glimpse(table.sight, about=[press.subject])
    stat = None if press.pick.word == _BEST else press.pick.tagged(stage.setup.rollable)
    due = [table.characters.get(who) for who in rounds.due_to_roll(stage)]
    own = table.acting_for or any(each.owner_id == table.user_id for each in due)
    if table.viewer.gm and not own and sum(each.npc for each in due) > 1:
        _ask_for_each(table, press, stat)
    else:
        _roll(table, {table.characters.among((c.id for c in due), _NOTHING_TO_ROLL).id: stat})


@BLESSED.action("position_with", form=True)
def position_with(table: Table, press: Press) -> None:
    need_under_way(table, press)
    due = rounds.due_to_roll(glimpse(table.sight, about=[press.subject]))
    who = table.characters.among(due, _NOTHING_TO_ROLL).id

    def find(stage: Stage) -> Move:
        offered = (move for move in rounds.moves(stage, [who]) if move.label == rounds.POSITION)
        if (move := next((each for each in offered if each.who == who), None)) is None:
            raise Refusal(_NOTHING_TO_ROLL)
        return move

    if play := carry_out(table, press, who, find, act_in_turn):
        play.credit_proxy(who)
        play.narrate(who)


def decisions(stage: Stage) -> Iterator[Decision]:
    due = rounds.due_to_roll(stage)
    players, npcs = ([who for who in due if stage.npc(who) == npc] for npc in (False, True))
    other_dice = position_with.button("Spark or other dice…")

    def dice_in(stat: Stat) -> str:
        return listed((f"{stage.name(who)} d{stage.die(who, stat)}" for who in players), most=5)

    def best_of(who: int) -> str:
        stat = policy.position_stat(stage, who)
        return f"{stage.name(who)} {stat} d{stage.die(who, stat)}"

    stats = [Choice(stat, tag(stat), dice_in(stat)) for stat in rounds.position_stats(stage)]
    best = position.button("Roll my best Stat", _BEST, style=Style.PRIMARY)
    moves: Block = [best, other_dice, position.menu("Roll for position with…", stats)]
    hint = f"Best: {listed(map(best_of, players), most=6)}. Hurt is to Attack violently;"
    hint += " any other Stat is to Advance, or steal."
    for who in players:
        yield Decision(who, "Roll for position", moves, Weight.TURN, hint=hint, shared=True)
    for who in npcs:
        name = stage.name(who)
        best = position.button(f"Roll {name}'s best Stat", _BEST)
        own = (Choice(stat, tag(stat)) for stat in rounds.position_stats(stage, who))
        form = positions.button("Choose each foe's Stat…")
        by_hand = form if npcs[1:] else position.menu(f"Roll for position: {name}", own)
        moves = by_hand if who == npcs[0] else best
        question = "The foes roll for position" if who == npcs[0] else f"{name} rolls for position"
        yield Decision(who, question, moves, Weight.TURN, policy=best)
        yield Decision(who, f"{name} may Spark", other_dice, Weight.OPTIONAL, secret=True)
