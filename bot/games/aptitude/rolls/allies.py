"""Whom a roll can help or protect, and which of their rolls its help is for."""

from contextlib import suppress

from bot import play
from bot.cards import Choice
from bot.core import Character, Open, Sight, Table
from bot.games.aptitude.frame import CALL, COMBAT, ROLL, sheet_of
from rules.aptitude import helping
from rules.aptitude.call import Call
from rules.aptitude.roll import Roll
from rules.core import Refusal


def calls_to(table: Table, who: int | None) -> list[Open[Call]]:
    return [call for call in table.scenes.at_hand(CALL) if who in call.state.pending]


def choices(sight: Sight, roll: Roll, *, self_too: bool = False) -> list[Choice]:
    """Those in the same combat or, outside of one, those in none. One's own side comes first."""
    casts = [fight.state.cast for fight in play.scenes_of(sight, COMBAT)]
    own = next((cast for cast in casts if roll.character in cast), None)
    near = own or [c.id for c in sight.characters() if not any(c.id in cast for cast in casts)]
    near = sorted(near, key=lambda each: sight.is_npc(each) != sight.is_npc(roll.character or 0))
    return sight.choices(each for each in near if self_too or each != roll.character)


def _wanting(table: Table, ally: int) -> Open[Roll] | None:
    rolls = (each for each in reversed(table.scenes.at_hand(ROLL)) if each.state.character == ally)
    latest = next(rolls, None)
    wants = latest and helping.wants_help(latest.state) and play.amendable(table, latest.id)
    return latest if wants else None


def aiming(table: Table, roll: Roll, ally: int | None) -> Roll:
    """Help goes to the ally's roll that has just fallen short, unless another is called for."""
    if ally is None or ally == roll.character or ally in roll.aids or calls_to(table, ally):
        return roll
    wanting = _wanting(table, ally)
    return roll.but(aids={**roll.aids, ally: wanting.id}) if wanting else roll


def still_aided(table: Table, roll: Roll) -> list[Open[Roll]]:
    """Those of the rolls that it `aids` which can still be changed."""
    aided = (each for each in table.scenes.all(ROLL) if each.id in roll.aids.values())
    return [each for each in aided if play.amendable(table, each.id)]


def return_unused_help(table: Table) -> None:
    """Help for a roll that has been called off waits for the ally's next, while it still can."""
    rolls = table.scenes.all(ROLL)
    for helper in rolls:
        for closed in set(helper.state.aids.values()) - {each.id for each in rolls}:
            with suppress(Refusal), play.apart(table, helper.id):
                if helper.state.character in table.scenes.get(ROLL, closed).state.late:
                    play.amend(table, helper, lambda same: same)


def end_help_from_outside(table: Table) -> None:
    """A roll that took no turn must not go on to help or block for someone in a combat."""
    for scene in table.scenes.all(ROLL):
        roll = scene.state
        if roll.against is not None or not play.amendable(table, scene.id):
            continue
        served = {pick.ally for pick in (*roll.picks, *roll.rest, *(roll.dare or ()))}
        if any(table.scenes.holding(COMBAT, each) for each in served if each):
            play.settle_scene(table, scene.id)
        elif roll.ally and table.scenes.holding(COMBAT, roll.ally):
            with play.apart(table, scene.id):
                table.scenes.save(scene, roll.but(ally=None, aids={}))


def wish_to_help(table: Table, helper: Character, ally: int | None) -> str:
    """A player can make any number of characters, so a second one in a task waits for a GM."""
    if ally is None or helper.npc or table.scenes.holding(COMBAT, helper.id):
        return ""
    wanting = _wanting(table, ally)
    earlier = (*wanting.state.late, *wanting.state.helped_by) if wanting else ()
    others = {ally, *sheet_of(table, ally).helped_by, *earlier} - {helper.id}
    second = any(c and c.owner_id == helper.owner_id for c in map(table.public.character, others))
    return f"help {table.sight.name(ally)}, as their player's second character" if second else ""


def may_serve(table: Table, scene: Open[Roll], helper: Character, ally: Character) -> bool:
    """For an ally who is picked after the throw. If not, a GM has been asked."""
    if ally.hidden and not scene.hidden:
        raise Refusal(f"{ally.name} is hidden, and this roll is not.")
    own, theirs = (table.scenes.holding(COMBAT, each.id) for each in (helper, ally))
    if (own and own.id) != (theirs and theirs.id) or (own and scene.state.against is None):
        raise Refusal("Help and blocks stay within a combat, or outside of it.")
    wish = "" if ally.id == scene.state.ally else wish_to_help(table, helper, ally.id)
    return not wish or play.allowed(table, helper, wish, hidden=scene.hidden)
