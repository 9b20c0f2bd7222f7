"""`/3d20 npc`."""

from typing import Annotated

from bot.core import Number, Pick, Sight, Table, Text
from bot.games.three_d20.frame import D20
from bot.games.three_d20.options import by_label
from bot.shared.newcomers import make_npcs
from bot.shared.options import Filled, HiddenNpc, HowMany
from rules.core import NAME_LENGTH, clean_name, find_many
from rules.three_d20.attributes import Size, Speed, Speeds, Wealth
from rules.three_d20.sheet import MOST_BLOCK, MOST_LIFE, Sheet
from rules.three_d20.skills import DEFEND, GENERAL, MOST_BONUS, TITLE_LENGTH
from rules.three_d20.weapons import Keyword, Weapon


def _keywords(_sight: Sight, _filled: Filled) -> list[str]:
    return list(by_label(Keyword))


def _bonus(description: str) -> Number:
    return Number(description, -MOST_BONUS, MOST_BONUS)


@D20.command("npc", "Make NPCs from a few numbers, with no caps", gm=True)
def npc(
    table: Table,
    name: Annotated[str, Text("Its name; several are numbered", NAME_LENGTH)],
    count: HowMany = 1,
    life: Annotated[int, Number("Its Maximum Life (default: 10)", 1, MOST_LIFE)] = 10,
    block: Annotated[int, Number("Its Block (default: 0)", 0, MOST_BLOCK)] = 0,
    skill: Annotated[int, _bonus("Its bonus in every skill (default: 0)")] = 0,
    attack: Annotated[int | None, _bonus("Its Weapon skill, if that differs")] = None,
    defend: Annotated[int | None, _bonus("Its Defend, if that differs")] = None,
    weapon: Annotated[str, Text("What it attacks with", TITLE_LENGTH)] = "Weapon",
    keywords: Annotated[
        str, Text("The weapon's keywords (default: Melee)", suggest=_keywords, many=True)
    ] = Keyword.MELEE.label,
    size: Annotated[Size, Pick("Its Size (default: Medium)", by_label(Size))] = Size.MEDIUM,
    speed: Annotated[Speed, Pick("Walking (default: Medium)", by_label(Speed))] = Speed.MEDIUM,
    hidden: HiddenNpc = False,
) -> None:
    armed = Weapon(
        name=clean_name(weapon, "A weapon's name", TITLE_LENGTH),
        bonus=skill if attack is None else attack,
        keywords=tuple(find_many(keywords, Keyword, "keyword", lambda each: each.label)),
    )
    sheet = Sheet(
        max_life=life,
        recovery=max(1, life // 2),
        block=block,
        wealth=Wealth.NONE,
        size=size,
        speeds=Speeds(walking=speed),
        general={**dict.fromkeys(GENERAL, skill), DEFEND: skill if defend is None else defend},
        weapons=(armed,),
    )
    make_npcs(table, name, sheet, count, hidden=hidden)
