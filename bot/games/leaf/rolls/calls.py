"""`/leaf call`: the GM sets an obstacle, and each character gets an Action."""

from bot import play
from bot.cards import md
from bot.core import Table
from bot.games.leaf.frame import LEAF, need_standing
from bot.games.leaf.options import Bot, Obstacle, Qualities
from bot.games.leaf.rolls.keeping import bot_plays, is_ready, open_contest, side_for
from bot.games.leaf.rolls.obstacles import obstacle_side
from bot.play import GM, Act, Cost
from bot.shared.options import HiddenRolls, Note, Several, note_of
from bot.shared.party import need_in_view, standing
from rules.core import Refusal
from rules.leaf.contest import Contest, Kind

MOST_CALLED = 10


@LEAF.command("call", "Set an obstacle: each character gets an Action", gm=True, public=True)
def call(
    table: Table,
    obstacle: Obstacle,
    qualities: Qualities = "",
    characters: Several = None,
    note: Note = "",
    bot: Bot = None,
    hidden: HiddenRolls = False,
) -> None:
    against, asked = obstacle_side(table, obstacle, qualities), standing(table, characters)
    able = [each for each in asked if is_ready(table, each)]
    asked = asked if characters else able or asked
    if len(asked) > MOST_CALLED:
        template = "A call opens {} Actions at most. Name fewer in `characters`."
        raise Refusal(md(template, MOST_CALLED))
    if not hidden:
        need_in_view(table.sight.character(against.character), *asked)
    play.admit(table, Act(GM, tuple(each.id for each in asked), Cost.FREE))
    if hidden:
        table.log("The GM made a hidden call.", secret=True)
    for character in asked:
        need_standing(table, character.id)
        sides = side_for(table, character), against
        contest = Contest(kind=Kind.ACTION, sides=sides, note=note_of(note), called=True)
        open_contest(table, contest, hidden=hidden, bot=bot_plays(table, bot))
