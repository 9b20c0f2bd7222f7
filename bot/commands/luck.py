"""`/luck`: the faces that were rolled, against what chance would give."""

from collections import Counter, defaultdict
from typing import Annotated

from bot.cards import Card, Choice, dotted, heading, md, mention, small
from bot.cards.charts import tally_chart
from bot.core import Feature, Flag, Person, Press, Table, Who
from bot.core.errands import Errand
from bot.core.history import History
from bot.core.places import word_of_cut
from rules.core import count
from rules.core.luck import ENOUGH, Luck

LUCK = Feature("luck")

_COLUMNS = 20
_UNUSUAL = 0.05


def verdict(luck: Luck) -> str:
    dice = count(luck.rolls, f"d{luck.sides}", f"d{luck.sides}s")
    measured = (
        f"Over {dice} the average is {luck.average:.2f}, against {luck.expected:.2f} expected"
    )
    if luck.rolls < ENOUGH:
        return f"{measured}, but that is too few dice to tell luck from chance."
    if luck.chance >= _UNUSUAL:
        return (
            f"{measured}, which is ordinary: fair dice stray as far {luck.chance:.0%} of the time."
        )
    run = "high" if luck.average > luck.expected else "low"
    often = f"about one time in {1 / luck.chance:.0f}" if luck.chance >= 0.001 else "very rarely"
    return f"{measured}, a {run} run: fair dice stray as far {often}."


def _show(table: Table, actor_id: int, sides: int = 0) -> Errand[None]:
    """An `actor_id` of 0 is the whole table. Dice that the viewer may not see are not counted."""
    faces: defaultdict[int, Counter[int]] = defaultdict(Counter)
    history = History(table.ledger, table.user_id)
    for page in history.pages(actor_id=actor_id, only_dice=True):
        for (size, face), times in Counter(die for entry in page for die in entry.dice).items():
            faces[size][face] += times
        yield history.progress("Counting the dice")
    faces.pop(1, None)
    whose = mention(actor_id) if actor_id else "the table"
    everyone = pick.button("The whole table", 0, 0) if actor_id else None
    cut = small(word) if (word := word_of_cut(table.places)) else None
    if not faces:
        table.reply.private(Card(md("No dice have been rolled here by {}.", whose), cut, everyone))
        return
    sizes = sorted(faces, key=lambda size: -faces[size].total())[:25]
    sides = sides if sides in faces else sizes[0]
    luck = Luck(sides, faces[sides])
    groups = luck.grouped(_COLUMNS if sides <= _COLUMNS else _COLUMNS // 2)
    columns = [(f"{s[0]}–{s[-1]}" if len(s) > 1 else str(s[0]), times) for s, times in groups]
    others = (Choice(f"d{s}", s, count(faces[s].total(), "roll")) for s in sizes if s != sides)
    table.reply.private(
        Card(
            heading(md("The d{} luck of {}", sides, whose)),
            verdict(luck),
            tally_chart(columns, luck.rolls / len(columns)) if len(columns) > 1 else None,
            small(dotted(*(f"{label}:\u00a0{times}×" for label, times in columns))),
            cut,
            pick.menu("Another die", others, actor_id),
            everyone,
        )
    )


@LUCK.command("luck", "How the dice have fallen, against chance", anywhere=True, reads=True)
def luck_command(
    table: Table,
    member: Annotated[Person | None, Who("Whose dice (default: yours)")] = None,
    everyone: Annotated[bool, Flag("The whole table's dice")] = False,
) -> Errand[None]:
    return _show(table, 0 if everyone else member.id if member else table.user_id)


@LUCK.action("pick", anywhere=True, reads=True, any_time=True)
def pick(table: Table, press: Press) -> Errand[None]:
    return _show(table, press.arg().number, press.pick.number)
