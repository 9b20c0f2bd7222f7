"""`/leaf call`: the GM sets an obstacle, and each character gets an Action."""

from bot import play
from bot.cards import md
from bot.core import Table
from bot.games.leaf.frame import LEAF, need_standing, sheet_of
from bot.games.leaf.options import Bot, Obstacle, Qualities
from bot.games.leaf.rolls.commands import obstacle_side
from bot.games.leaf.rolls.keeping import bot_plays, open_contest, side_for
from bot.play import GM, Act, Cost
from bot.shared.options import Note, Several, note_of
from bot.shared.party import need_in_view, several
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
) -> None:
    against, asked = obstacle_side(table, obstacle, qualities), several(table, characters)
    able = [each for each in asked if not sheet_of(table, each.id).defeated]
    asked = asked if characters else able or asked
    if len(asked) > MOST_CALLED:
        template = "A call opens {} Actions at most. Name fewer in `characters`."
        raise Refusal(md(template, MOST_CALLED))
    need_in_view(table.sight.character(against.character), *asked)
    play.admit(table, Act(GM, tuple(each.id for each in asked), Cost.FREE))
    for character in asked:
        need_standing(table, character.id)
        sides = side_for(table, character), against
        contest = Contest(kind=Kind.ACTION, sides=sides, note=note_of(note), called=True)
        open_contest(table, contest, hidden=False, bot=bot_plays(table, bot))
