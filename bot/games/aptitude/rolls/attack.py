"""An attack's target and means, and `/aa attack`."""

from bot.core import Character, Table
from bot.games.aptitude.frame import (
    AA,
    COMBAT,
    as_played,
    sheet_of,
)
from bot.games.aptitude.options import (
    Defence,
    Extra,
    Items,
    Modifier,
    Rolled,
    Second,
    Specialties,
)
from bot.games.aptitude.rolls.commands import claims, may_roll, start_roll
from bot.shared.options import Acting, Aimed, Hidden, Note, note_of
from rules.aptitude import means
from rules.aptitude.pool import Aim, Attempt, take_aim


def aim_at(table: Table, target: Character, defence: str = "", modifier: int = 0) -> Aim:
    """The defence is for the defender or a GM to choose."""
    affinity = table.setup(AA).find(defence) if defence else None
    sheet = as_played(table.sight, target.id)
    if defence and not table.viewer.controls(target) and (target.npc or affinity != sheet.defence):
        table.need_gm(f"choose what {'an NPC' if target.npc else target.name} defends with")
    return take_aim(target.id, sheet, affinity, modifier)


def means_of(table: Table, who: int) -> means.Means:
    """What they chose to attack with in their combat, or else their best."""
    fight = table.scenes.holding(COMBAT, who)
    chosen = fight.state.fighter(who).means if fight else ""
    return means.chosen(sheet_of(table, who), table.setup(AA), chosen)


@AA.command("attack", "Attack someone; their defence sets the Cost", public=True)
def attack(
    table: Table,
    target: Aimed,
    affinity: Rolled = "",
    item: Items = "",
    specialty: Specialties = "",
    second: Second = "",
    extra: Extra = 0,
    defence: Defence = "",
    modifier: Modifier = 0,
    note: Note = "",
    character: Acting = None,
    hidden: Hidden = False,
) -> None:
    attacker = table.characters.acting(character)
    easing = 0 if table.viewer.gm else max(0, -modifier)
    aim = aim_at(table, table.characters.find(target), defence, modifier + easing)
    attempt = Attempt(affinity=affinity, specialties=claims(specialty), items=claims(item), aim=aim)
    if not (affinity or item or specialty):
        attempt = means_of(table, attacker.id).at(aim)
    attempt = attempt.but(second=second or attempt.second, extra=extra, note=note_of(note))
    if may_roll(table, attacker, attempt, hidden=hidden):
        start_roll(table, attacker, attempt, hidden=hidden, easing=easing)
