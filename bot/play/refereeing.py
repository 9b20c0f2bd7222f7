"""The bot's own presses, and the steps that need nobody."""

from bot.cards import Menu, Target
from bot.cards.address import code, token
from bot.core import Press, Table
from bot.core.catalog import catalog_of, game_of
from bot.core.press import FormNeeded, Value
from bot.core.reliance import searching
from bot.play.asking import Asked, Control, stops
from bot.play.elsewhere import at_home
from bot.play.kinds import Fights, kinds_of, open_fights
from bot.play.notes import fetch, notes_on
from bot.play.story import adopt
from bot.play.unseen import tell_of_hurts
from rules.core import Refusal
from storage import Scene

_MOST_STEPS = 20
_DEEPEST = 4
_MOST_CAUGHT_UP = 4


def run(table: Table, target: Target, scene_id: int, owner: int | None, press: Press) -> None:
    """Use a game's control on a scene, with the picks and answers of `press`."""
    action = catalog_of(table).actions[code(target.action)]
    if action.gm:
        table.need_gm()
    args = tuple(Value(token(arg)) for arg in target.args)
    inner = Press(action.name, scene_id, args, press.picks, press.given)
    outer, table.acting_for, table.asked_for = table.acting_for, owner, (action.name, inner)
    try:
        action.handler(table, inner)
    except FormNeeded as needed:
        raise FormNeeded(needed.form, press) from None
    finally:
        table.acting_for = outer


def can_wait(table: Table, scene: Scene, owner: int | None = None) -> bool:
    """Whether the bot, within a press of its own, leaves this scene to the press around it.

    A default that throws dice passes the gate, which takes further defaults. Unchecked, a heap of
    stale cards would nest as deep as it is high, and refused ones be tried in every order.
    """
    again = table.depth > 0 and (scene.id, owner) in table.refused
    return (again or table.depth >= _DEEPEST) and not notes_on(table.ledger, scene).amendable


def _caught_up(table: Table, scene: Scene, owner: int) -> set[int]:
    """The cards of its heap that this move has answered: one member's, waiting for one owner.

    A fight, a new card and a result that has landed are in no heap.
    """
    old = scene.id < table.ledger.now and not notes_on(table.ledger, scene).amendable
    if not old or isinstance(kinds_of(table)[scene.kind], Fights):
        return set()
    return table.caught_up.setdefault((owner, scene.opener_id), set())


def is_put_off(table: Table, scene: Scene, owner: int) -> bool:
    """One move answers only the oldest few of a heap, since all other moves wait for it."""
    return len(_caught_up(table, scene, owner) - {scene.id}) >= _MOST_CAUGHT_UP


def press_for(table: Table, asked: Asked, button: Control) -> bool:
    """The bot answers a decision; of a menu it takes the first choice.

    If the game refuses that, nothing has changed.
    """
    if can_wait(table, asked.scene, asked.owner):
        return False
    ledger, record, reply = table.ledger, table.record, table.reply
    then, lines, shown = ledger.so_far(), len(record.lines), len(reply.shown)
    outer, table.refereeing = (table.refereeing, table.channel_id), True
    table.channel_id = asked.scene.channel_id
    table.depth += 1
    (heap := _caught_up(table, asked.scene, asked.owner)).add(asked.scene.id)
    try:
        with record.aside(ledger, asked.scene):
            picks = (Value(token(button.choices[0].value)),) if isinstance(button, Menu) else ()
            run(table, button.target, asked.scene.id, asked.owner, Press("", picks=picks))
        tell_of_hurts(table, then, [asked.scene] if asked.scene.hidden else [])
    except (Refusal, FormNeeded):
        ledger.back_to(then)
        record.forget_since(lines)
        del reply.shown[shown:]
        table.refused.add((asked.scene.id, asked.owner))
        heap.discard(asked.scene.id)
        return False
    finally:
        table.refereeing, table.channel_id = outer
        table.depth -= 1
    # What a GM would have been shown in private is not for the member whose move this is.
    home = asked.scene.channel_id
    reply.shown[shown:] = [each.sent_to(home) for each in reply.shown[shown:] if each.public]
    return True


def follow(table: Table) -> None:
    """The game's own consequences, and each fight's next step unless a decisive choice waits."""
    ledger = table.ledger
    game = catalog_of(table).games.get(ledger.campaign.game or "")
    for _ in range(_MOST_STEPS if game else 0):
        with searching(ledger):
            game_of(table.sight).settle(table)
        adopt(table)
        moved = False
        for fights, scene in open_fights(table, ledger):
            if not stops(table.public, scene):
                with searching(ledger), at_home(table, scene):
                    fights.proceed(table, fights.opened(ledger, scene))
                moved |= fetch(ledger, scene.id).state != scene.state
        if not moved:
            break
    ledger.memo[follow] = ledger.campaign


def follow_if_changed(table: Table) -> None:
    if table.ledger.memo.get(follow) is not table.ledger.campaign:
        follow(table)
