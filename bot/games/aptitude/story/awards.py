"""`/aa award` and `/aa spend`."""

from typing import Annotated

from bot.core import Number, Sight, Table, Text
from bot.games.aptitude.frame import AA, sheet_of, tell
from bot.shared.options import Acting, Filled, Note, Several, note_of
from bot.shared.party import several
from rules.aptitude.affinities import HIGHEST_SCORE, Group
from rules.aptitude.downtime import trade
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import MOST_APTITUDE, set_aptitude, set_score
from rules.core import Shift, find, fold

_MOST = 99


def _awards(setup: Setup) -> dict[str, tuple[bool, str | None]]:
    """Each thing that can be awarded: whether it is Aptitude, and its Affinity."""
    return {
        "Generic Aptitude": (True, None),
        **{name: (False, name) for name in setup.group(Group.CURRENCIES)},
        **{f"{name} Aptitude": (True, name) for name in setup.names},
    }


def _awardable(sight: Sight, _filled: Filled) -> list[str]:
    return list(_awards(sight.setup(AA)))


def _currencies(sight: Sight, _filled: Filled) -> list[str]:
    return sight.setup(AA).group(Group.CURRENCIES)


def _for(note: str) -> str:
    return f" for {note}" if (note := note_of(note)) else ""


@AA.command("award", "Give or take Aptitude, Fame or Fortune", gm=True, public=True)
def award(
    table: Table,
    what: Annotated[str, Text("What to award", suggest=_awardable)],
    amount: Annotated[int, Number("How much (default: 1); below zero takes", -_MOST, _MOST)] = 1,
    characters: Several = None,
    note: Note = "",
) -> None:
    setup = table.setup(AA)
    stem = fold(what).removesuffix(" aptitude")
    what = find(
        what if setup.spelled(stem) == stem else f"{setup.spelled(stem)} Aptitude",
        _awards(setup),
        "award",
    )
    aptitude, affinity = _awards(setup)[what]
    lines = []
    for character in several(table, characters):
        sheet = sheet_of(table, character.id)
        held = sheet.aptitude(affinity) if aptitude else sheet.score(affinity or "")
        shift = Shift.of(held, amount, low=0, high=MOST_APTITUDE if aptitude else HIGHEST_SCORE)
        if aptitude:
            sheet = set_aptitude(sheet, affinity, shift.after)
        else:
            sheet = set_score(sheet, affinity or "", shift.after)
        table.characters.save(character.id, sheet)
        did = f"{'loses' if amount < 0 else 'gains'} {shift.amount} {what}{_for(note)}"
        limit = ", the most that a sheet holds" * (amount > 0 and shift.cut > 0)
        told = not aptitude or character.npc or setup.open_aptitude or limit
        has = f", and has {shift.after}{limit}" if told else ""
        lines.append((character, f"{character.name} {did}{has}."))
    tell(table, *lines)


@AA.command("spend", "Spend Fame or Fortune", public=True)
def spend(
    table: Table,
    currency: Annotated[str, Text("Which one", suggest=_currencies)],
    amount: Annotated[int, Number("How much (default: 1)", 1, _MOST)] = 1,
    note: Note = "",
    character: Acting = None,
) -> None:
    who = table.characters.acting(character)
    currency = find(currency, table.setup(AA).group(Group.CURRENCIES), "Currency")
    sheet = trade(sheet_of(table, who.id), currency, -amount)
    table.characters.save(who.id, sheet)
    left = sheet.score(currency)
    tell(table, (who, f"{who.name} spends {amount} {currency}{_for(note)}, and has {left}."))
