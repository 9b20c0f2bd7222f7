"""What an Endeavor's card opens in private: how it is played, and one's own Blessings."""

from bot.cards import DIVIDER, Block, Card, heading, md, small
from bot.core import Press, Sight, Table
from bot.games.blessed.frame import BLESSED, ENDEAVOR, POWERS
from rules.blessed.endeavors.endeavor import Endeavor
from rules.blessed.endeavors.special import VICTORY_POSITION, VICTORY_SCHEMES
from rules.blessed.endeavors.track import FATAL_WOUNDS

GUIDE = ENDEAVOR.panel("guide")

_POSITION = (
    "**1. Roll for position** with any Stat. You gain half the roll in temporary Blessings ✨."
    " Until you use the roll, you can Spark it and allies can Help it."
)
_TURNS = (
    "**2. Take turns**, fewest ✨ first. Your action uses that same roll, which needs a 5, and"
    " does half of it: one less for a bust, one more for a boon."
)
_ACTIONS = (
    "With Hurt, Attack to push an opponent down. With another Stat, Advance up the track or Attack"
    " to steal ✨. On any roll, Protect someone, or Pass and stay free to Help."
)


def _fight(*, at_once: bool) -> Block:
    fatal = "put you out" if at_once else "put you out once a monstrosity's Combo wounds you"
    return [
        md(
            "**3. The special action** spends all the ✨ of whoever has most. In a **Combo** you"
            " move up by that many, and your side then gives ground to push foes as far."
        ),
        DIVIDER,
        md(
            "**To win**, put every foe out: push it to 0, or **Declare Victory** from position {}."
            " A Recovery button on the way sends it back to its start, once.",
            VICTORY_POSITION,
        ),
        md(
            "**You lose** if all of you are out. A foe's hit leaves a Wound, and {} in a row {}."
            " Its Advance leaves Schemes, and {} in a row let it Declare Victory on one of you.",
            FATAL_WOUNDS,
            fatal,
            VICTORY_SCHEMES,
        ),
    ]


def _race(finish_line: int) -> Block:
    goal = f"be the first to reach {finish_line}" if finish_line else "lead when the GM ends it"
    return [
        md("**3. The special action** goes to whoever has most ✨. The GM says what it does."),
        DIVIDER,
        md("**To win**, {}.", goal),
    ]


@GUIDE.shows(lambda _sight, endeavor: (endeavor.monstrous, endeavor.finish_line))
def guide_card(sight: Sight, view: tuple[bool, int]) -> Card:
    monstrous, finish_line = view
    at_once = sight.setup(BLESSED).wounds_remove_at_once
    return Card(
        heading("How this Endeavor works"),
        md(_POSITION),
        DIVIDER,
        md(_TURNS),
        _ACTIONS,
        DIVIDER,
        _fight(at_once=at_once) if monstrous else _race(finish_line),
        small(md("The GM settles ties. `/help` looks up any word.")),
    )


@BLESSED.action("pool", reads=True, any_time=True)
def own_blessings(table: Table, press: Press) -> None:
    cast = table.scenes.get(ENDEAVOR, press.subject).state.cast
    who = table.characters.among(cast, "None of your characters is in this Endeavor.", sure=True)
    table.reply.private(POWERS, who.id)


def buttons(endeavor: Endeavor) -> Block:
    return (
        None
        if endeavor.finished
        else [GUIDE.button("How this works"), own_blessings.button("My Blessings")]
    )
