"""`/roll`: free dice, for any game or none."""

from typing import Annotated

from bot.cards import Card, Listing, Markup, heading, join, md, quote, small
from bot.core import Feature, Sight, Table, Text, whole
from bot.shared.options import Hidden
from rules.core import Frozen, SceneState, clean_text, notation

DICE = Feature("dice")


class Faces(Frozen):
    """One pool of a roll, and which of its dice counted."""

    pool: str
    faces: tuple[int, ...]
    counted: tuple[bool, ...]


class FreeRoll(SceneState):
    """A roll in dice notation. It is a scene so that it can be hidden, revealed and undone."""

    expression: str
    comment: str
    total: int
    pools: tuple[Faces, ...]

    @property
    def finished(self) -> bool:
        return True


ROLL = DICE.scene("roll", FreeRoll)
_DICE = Text("Like 2d6+1, 4d6kh3, 3d6! or 6d6>=4, then any comment", notation.MOST_LENGTH)


@DICE.command("roll", "Roll any dice", anywhere=True, public=True, portable=True)
def roll(table: Table, dice: Annotated[str, _DICE], hidden: Hidden = False) -> None:
    expression = notation.parse(dice)
    comment = clean_text(" ".join(expression.comment.split()), "A comment", notation.MOST_LENGTH)
    result = notation.evaluate(expression, table.dice)
    pools = tuple(Faces(pool=str(t.pool), faces=t.faces, counted=t.counted) for t in result.pools)
    state = FreeRoll(expression=expression.text, comment=comment, total=result.total, pools=pools)
    about = f" ({comment})" if comment else ""
    active = table.sight.active()
    who = active if active and not active.npc else None
    rolled = f"{who.name} rolled" if who else "Rolled"
    table.log(f"{rolled} {state.expression}{about}: {state.total}.", who)
    table.scenes.open(ROLL, state, f"A roll of {state.expression}", hidden=hidden)


def _faces(pool: Faces) -> Markup:
    """Where only some dice count, those are bold and the rest struck through."""
    marks = ("{}", "{}") if all(pool.counted) else ("~~{}~~", "**{}**")
    shown = zip(pool.faces, pool.counted, strict=False)
    return join(" ", (md(marks[counts], face) for face, counts in shown))


@ROLL.card.shows(whole)
def roll_card(_sight: Sight, state: FreeRoll) -> Card:
    several = len(state.pools) > 1
    return Card(
        heading(state.total),
        quote(state.comment),
        Listing([md("🎲 {}{}", f"{p.pool}: " * several, _faces(p)) for p in state.pools]),
        small(state.expression),
    )
