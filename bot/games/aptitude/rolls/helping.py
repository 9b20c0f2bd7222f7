"""Late help: a roll for an ally whose own has fallen short, begun from that roll's card."""

from bot import play
from bot.cards import Button, Card, heading, small, tag
from bot.core import Character, Press, Sight, Table, whole
from bot.games.aptitude.frame import AA, HELP, ROLL, sheet_of
from bot.games.aptitude.options import roll_choices, rollable
from bot.games.aptitude.rolls.commands import may_roll, start_roll
from rules.aptitude import helping, means
from rules.aptitude.combat import Combat
from rules.aptitude.pool import Attempt, plain_pools
from rules.aptitude.roll import Roll
from rules.aptitude.setup import Effect
from rules.aptitude.sheet import Sheet
from rules.core import Refusal, count

_MOST_HELPERS = 4
_TOO_LATE = "That roll no longer needs help, or play has gone on from it."


@AA.action("lend")
def lend(table: Table, press: Press) -> None:
    """Its arguments are the helper, and the scene of the roll. What they roll comes last."""
    helper = table.characters.controlled(press.arg().number)
    scene = table.scenes.get(ROLL, press.arg(1).number)
    wanted = helping.wants_help(scene.state) and play.amendable(table, scene.id)
    if not (wanted and table.sight.scene(scene.id)):
        raise Refusal(_TOO_LATE)
    affinity = press.pick.tagged(rollable(sheet_of(table, helper.id), table.setup(AA)))
    attempt = Attempt(affinity=affinity, ally=scene.state.character)
    if may_roll(table, helper, attempt, hidden=scene.hidden):
        start_roll(table, helper, attempt, hidden=scene.hidden, aids=scene.id)


def _helpers(sight: Sight, roll: Roll) -> list[Character]:
    """A member's own characters, the active one first; for a GM, the NPCs too."""
    active, mine = sight.active(), (sight.viewer.id, None)
    own = [c for c in sight.controlled() if c.id != roll.character and c.owner_id in mine]
    return sorted(own, key=lambda character: character != active)


@HELP.shows(whole)
def help_card(sight: Sight, roll: Roll) -> Card:
    name, helpers = sight.name(roll.character), _helpers(sight, roll)
    scene = next((each for each in play.scenes_of(sight, ROLL) if each.state == roll), None)
    if scene is None or not helping.wants_help(roll):
        raise Refusal(_TOO_LATE)
    if not helpers:
        raise Refusal(f"Help for {name} has to come from another character, and you play none.")
    menus = []
    for helper in helpers[:_MOST_HELPERS]:
        choices = roll_choices(sight.peek(helper.id, Sheet), sight.setup(AA))
        choices.sort(key=lambda choice: choice.label not in roll.affinities)
        menus.append(lend.menu(f"{helper.name} helps with…", choices, helper.id, scene.id))
    return Card(
        heading(f"{name} is {-roll.overflow} short"),
        small("Pick what you roll. Each success counts towards their roll at once."),
        menus,
    )


def reaction_to_help(sight: Sight, combat: Combat, who: int) -> Button | None:
    """For a player who waits, when someone on their side has just fallen short.

    If that ally has taken damage for it, the reaction would block, and the opening offers that.
    """
    if sight.is_npc(who) or sight.setup(AA).entry_for(Effect.HELP) is None:
        return None
    rolls = (each for each in reversed(play.scenes_of(sight, ROLL)) if not each.hidden)
    for scene in rolls:
        ally, sheet, setup = scene.state.character or 0, sight.peek(who, Sheet), sight.setup(AA)
        near = ally != who and ally in combat.cast and not sight.is_npc(ally)
        wanted = scene.state.against is not None and helping.wants_help(scene.state)
        if not (near and wanted) or ally in combat.hits:
            continue
        same = [name for name in scene.state.affinities if name in setup.names]
        best = means.of_blocking(sheet, setup)
        affinity = best.affinity if scene.state.aim or not same else same[0]
        dice = count(plain_pools(sheet, setup)[affinity], "die", "dice")
        label = f"{sight.name(who)} helps {sight.name(ally)} · {affinity}, {dice}"
        return lend.button(label, who, scene.id, tag(affinity))
    return None
