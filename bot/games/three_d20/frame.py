"""What the rooms hang their commands and cards on, and the scenes and panels that they share."""

from bot.core import Frame, Sight, Table
from bot.games.three_d20.gate import FLOW
from bot.play import scenes_of
from rules.three_d20.attack import Attack
from rules.three_d20.combat import Combat
from rules.three_d20.defeat import Defeat
from rules.three_d20.group import Group
from rules.three_d20.roll import Roll
from rules.three_d20.setup import Holder, Setup
from rules.three_d20.sheet import Sheet

D20 = Frame("3d20", sheet=Sheet, setup=Setup, flow=FLOW)

ROLL = D20.scene("roll", Roll)
GROUP = D20.scene("group", Group)
ATTACK = D20.scene("attack", Attack)
COMBAT = D20.scene("combat", Combat)
DEFEAT = D20.scene("defeat", Defeat)

BUILDER = D20.panel("builder")
POOLS = D20.panel("advantage")


def pools_in_play(sight: Sight) -> Setup:
    """The pool of a member with no character is kept for their next, but nothing waits for it."""
    setup = sight.setup(D20)
    characters = sight.player_characters() if setup.player_advantage else ()
    players = {each.owner_id for each in characters}
    pools = {each: held for each, held in setup.player_advantage.items() if each in players}
    return setup if pools == setup.player_advantage else setup.but(player_advantage=pools)


def pool_seen(sight: Sight, holder: Holder) -> int | None:
    """A pool, if the viewer may know it. Another's could betray a hidden roll."""
    setup, own = sight.setup(D20), holder is not None and holder == sight.viewer.id
    return setup.advantage(holder) if own or sight.viewer.gm or setup.open_pools else None


def fight_with(sight: Sight, character_id: int) -> Combat | None:
    """For a projection: the combat that a character is in."""
    fights = (fight.state for fight in scenes_of(sight, COMBAT))
    return next((fight for fight in fights if character_id in fight.cast), None)


def sheet_of(table: Table, character_id: int) -> Sheet:
    return table.characters.sheet(character_id, Sheet)
