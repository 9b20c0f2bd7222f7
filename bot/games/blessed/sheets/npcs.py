"""`/blessed npc`."""

from typing import Annotated

from bot.core import Number, Pick, Sight, Suggestion, Table, Text
from bot.games.blessed.frame import BLESSED
from bot.games.blessed.options import DICE, any_stat, sides_of, stats_of
from bot.shared.newcomers import make_npcs
from bot.shared.options import Filled, HiddenNpc, HowMany
from rules.blessed.characters import creation, editing
from rules.blessed.characters.names import Tag
from rules.blessed.characters.sheet import MOST, Sheet, become_apt
from rules.blessed.characters.stats import resized
from rules.blessed.hooks import EFFECTS
from rules.core import NAME_LENGTH, clean_name, find_many, fold


def _tags(_sight: Sight, _filled: Filled) -> list[Suggestion]:
    return [Suggestion(each.value, f"{each}: {EFFECTS[each].summary}") for each in Tag]


@BLESSED.command("npc", "Make NPCs or monstrosities from a few numbers", gm=True)
def npc(
    table: Table,
    name: Annotated[str, Text("Its name; several are numbered", NAME_LENGTH)],
    count: HowMany = 1,
    die: Annotated[str, Pick("Its die in every Stat (default: d4)", DICE)] = "d4",
    best: Annotated[
        str, Text("Stats one size larger; name one twice for two", suggest=any_stat, many=True)
    ] = "",
    sp: Annotated[int | None, Number("Its Starting Position (default: 10)", 1, MOST)] = None,
    recovery: Annotated[str, Text("How far below that each Recovery button lies", 30)] = "",
    tags: Annotated[str, Text("Its secret tags", suggest=_tags, many=True)] = "",
    aptitudes: Annotated[str, Text("Its Aptitudes, with commas between", 400)] = "",
    hidden: HiddenNpc = False,
) -> None:
    setup = table.setup(BLESSED)
    sheet = Sheet(stats=dict.fromkeys(creation.trainable(setup), sides_of(die)))
    for stat in stats_of(setup, best):
        sheet = sheet.with_die(stat, resized(sheet.die(stat), 1))
    for area in filter(fold, aptitudes.split(",")):
        sheet = become_apt(sheet, clean_name(area, "An Aptitude"))
    if sp or recovery or tags:
        nature = editing.monstrosity(sp or 10, recovery, find_many(tags, Tag, "tag"))
        sheet = sheet.but(monstrosity=nature)
    make_npcs(table, name, sheet, count, hidden=hidden)
