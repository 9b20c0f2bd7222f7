"""Help: an action in an encounter, and elsewhere the helper's one roll, given away."""

from collections.abc import Iterator

from bot.core import Open, Table
from bot.games.aeralon.figures import encounter_of, keep
from bot.games.aeralon.frame import ACTION, DUEL, JOURNEY, TASK
from bot.games.aeralon.rolls.exertion import helps_for
from rules.aeralon import action as actions
from rules.aeralon import task as tasks
from rules.aeralon.action import MOST_HELPERS, Action, Phase
from rules.aeralon.figure import Figure
from rules.aeralon.journey import Role
from rules.aeralon.task import Task
from rules.core import Refusal


def _lent_by(table: Table, helper: int) -> list[Open[Action]]:
    lent = (scene for scene in table.scenes.all(ACTION) if scene.state.phase == Phase.LENT)
    return [scene for scene in lent if scene.state.actor == helper]


def _tasks_of(table: Table, ally: int) -> list[Open[Task]]:
    asking = table.scenes.at_hand(TASK)
    return [s for s in asking if ally in s.state.pending and not s.state.finished]


def _supported(table: Table, ally: int) -> Iterator[tuple[int, str]]:
    """The scenes in which they roll with support roles, and not with Help."""
    for duel in table.scenes.all(DUEL):
        if ally in duel.state.speakers and not duel.state.finished:
            yield duel.id, "is in a duel, where Counsel and Champion"
    for journey in table.scenes.all(JOURNEY):
        if journey.state.roles.get(Role.NAVIGATOR) == ally and not journey.state.finished:
            yield journey.id, "is navigating, and a journey's roles"


def check(table: Table, helper: Figure, ally: int) -> None:
    name, helps = table.sight.name(ally), helps_for(table.sight, ally)
    if any(each.helper == helper.id for each in helps):
        raise Refusal(f"{helper.name}'s Help already awaits {name}'s next roll.")
    if len(helps) >= MOST_HELPERS:
        raise Refusal(f"{MOST_HELPERS} allies are helping {name}, and there is no room for more.")
    if encounter_of(table.sight, helper.id):
        return
    if _lent_by(table, helper.id):
        raise Refusal(f"{helper.name} has given their roll to someone else. Take that back first.")
    for scene_id, why in _supported(table, ally):
        # Help adds nothing there, so where a refusal would tell of a secret it can simply wait.
        if table.sight.scene(scene_id):
            raise Refusal(f"{name} {why} take the place of Help.")
    asking = _tasks_of(table, ally)
    if asking and all(helper.id in scene.state.spent for scene in asking):
        raise Refusal(f"{helper.name} has had their roll for that task, and has none to give.")


def lend(table: Table, helper: Figure, action: Action, exertion: int) -> Action:
    assert action.target is not None
    table.log(
        f"{helper.name} Helps {table.sight.name(action.target)}.", table.characters.get(helper.id)
    )
    asking = (s for s in _tasks_of(table, action.target) if helper.id in s.state.pending)
    if scene := next(asking, None):
        table.scenes.save(scene, tasks.sit_out(scene.state, helper.id))
    helper, action = actions.lend(helper, action, exertion, table.dice)
    keep(table, helper)
    return action


def take_back(table: Table, lent: Action) -> None:
    """Whoever had promised their roll for a task has it to make again."""
    for scene in _tasks_of(table, lent.target or 0):
        if lent.actor in scene.state.aside:
            table.scenes.save(scene, tasks.rejoin(scene.state, lent.actor))


def withdraw_from(table: Table, helper: int, task: Task) -> None:
    """Whoever rolls for a task after all has no Help left to give in it."""
    for scene in _lent_by(table, helper):
        if scene.state.target in task.pending:
            table.scenes.save(scene, scene.state.but(phase=Phase.CANCELLED))
