"""Taking an action: declaring it, aiming it, rolling it and landing it. `buttons` lead here."""

from collections.abc import Collection, Sequence
from contextlib import nullcontext
from dataclasses import replace

from bot import play
from bot.core import Open, Table
from bot.core.reliance import searching
from bot.games.aeralon.fights.damage import all_taken
from bot.games.aeralon.figures import encounter_of, figure_of, keep, peeked, warded_by
from bot.games.aeralon.frame import ACTION
from bot.games.aeralon.lines import successes
from bot.games.aeralon.rolls import claims, helping
from bot.games.aeralon.rolls import exertion as efforts
from bot.play import Act, Cost
from rules.aeralon import action as actions
from rules.aeralon import landing
from rules.aeralon import pool as pools
from rules.aeralon.action import Action, Phase
from rules.aeralon.encounter import check_turn
from rules.aeralon.figure import Figure
from rules.aeralon.pool import Effort, Pool, Terms
from rules.aeralon.waste import in_vain, wasted
from rules.core import Refusal


def check(table: Table, action: Action) -> Figure:
    """The actor, if they may. A GM can have anyone act out of turn, within their actions."""
    assert action.actor is not None
    figure = figure_of(table, action.actor)
    actions.check_able(figure, action)
    encounter = encounter_of(table.sight, figure.id)
    if encounter and not action.task and not table.viewer.gm:
        check_turn(encounter.state, figure.id, figure.name, action.ability)
    targets = [figure_of(table, each) for each in action.targets]
    for target in targets:
        actions.check_target(action, target)
        if action.lends:
            helping.check(table, figure, target.id)
    _need_effect(figure, action, targets)
    return figure


def _need_effect(actor: Figure, action: Action, targets: Sequence[Figure]) -> None:
    if wasted(actor, action, targets):
        why = in_vain(actor, action, targets[0])
        others = " It would do no more for anyone else here." * (len(targets) > 1)
        raise Refusal(f"{why}, so that would spend a use on nothing.{others}")


def aimed(table: Table, action: Action, target_ids: Sequence[int]) -> Action:
    targets = [table.characters.seen(each) for each in target_ids]
    unseen = action.actor and table.characters.get(action.actor).hidden
    if action.lends and any(target.hidden != unseen for target in targets):
        raise Refusal("Help between a hidden NPC and someone in view would give the NPC away.")
    return action.at(target_ids).but(phase=Phase.DECLARED, candidates=())


def _to_aim(table: Table, actor_id: int, action: Action) -> Action:
    """Offer those in view, likeliest first. Help for the only one who can take it is not asked."""
    public, encounter = table.public, encounter_of(table.sight, actor_id)
    near = [c for c in public.characters() if encounter is None or c.id in encounter.state.cast]
    hostile, actor = action.ability.hostile, figure_of(table, actor_id)

    def place(figure: Figure) -> tuple[bool, ...]:
        idle = not (hostile or figure.npc) and bool(in_vain(actor, action, figure))
        return (figure.npc == actor.npc) == hostile, idle, figure.conscious != hostile

    with searching(table.ledger):
        figures = {f.id: f for f in sorted((peeked(public, each.id) for each in near), key=place)}
    possible = actions.possible_targets(action, figures.values())
    if not possible and action.for_another:
        raise Refusal(f"There is nobody {'to Help' if action.lends else 'dying'} here.")
    _need_effect(actor, action, [figures[each] for each in possible])
    if len(possible) == 1 and not hostile:
        return aimed(table, action, possible)
    return action.but(phase=Phase.AIMING, candidates=possible) if possible else action


def revise(table: Table, scene: Open[Action], action: Action) -> None:
    """Save what is no part of the move, so that a hidden scene does not make that secret."""
    records = table.scenes.needing(action.actor or 0) if scene.hidden else ()
    record = next((each for each in records if each.id == scene.id), None)
    with table.record.aside(table.ledger, record) if record else nullcontext():
        table.scenes.save(scene, action)


def drop_declared(table: Table, who: Collection[int], spare: int = 0) -> None:
    """Cancel what these characters declared and never rolled."""
    for scene in table.scenes.all(ACTION):
        if scene.state.actor in who and scene.state.unrolled and scene.id != spare:
            revise(table, scene, scene.state.but(phase=Phase.CANCELLED))


def _title(table: Table, action: Action) -> str:
    return f"{table.sight.name(action.actor)}'s {action.ability.name}"


def settled_effort(figure: Figure, action: Action) -> Effort | None:
    """The effort, if there is nothing left to choose."""
    if action.phase == Phase.AIMING:
        return None
    if action.is_trade or action.automatic:
        return Effort()
    sheet, terms = figure.sheet, action.terms
    amounts = pools.exertions(sheet, terms)
    choice = len(amounts) > 1 or sheet.affinity_dice or pools.invocable(sheet, terms)
    if action.exertion is None and choice:
        return None
    exertion = amounts[0] if action.exertion is None else action.exertion
    return Effort(exertion=exertion, affinity=action.affinity)


def declare(
    table: Table,
    action: Action,
    targets: Sequence[int] = (),
    exertion: int | None = None,
    *,
    hidden: bool = False,
) -> None:
    """Make an action at once, or open its card for the target or exertion that it lacks."""
    assert action.actor is not None
    actor, action = table.characters.controlled(action.actor), action.but(exertion=exertion)
    if targets and not action.is_trade:
        action = aimed(table, action, targets)
    elif action.takes_target:
        action = _to_aim(table, actor.id, action)
    hidden |= any(table.characters.get(each).hidden for each in action.cast)
    if hidden and action.lends and not actor.hidden:
        raise Refusal("Help shows in the ally's roll, so it cannot be hidden.")
    figure = check(table, action)
    least = action.terms.least_exertion if exertion is None else exertion
    pools.gather(figure.sheet, action.terms, Effort(exertion=least, affinity=action.affinity))
    if effort := settled_effort(figure, action):
        _make(table, action, efforts.signed(table, actor.id, effort), hidden=hidden)
        return
    drop_declared(table, [actor.id])
    table.log(f"{actor.name} declared {action.ability.name}.", actor)
    table.scenes.open(ACTION, with_helps(table, action), _title(table, action), hidden=hidden)


def with_helps(table: Table, action: Action) -> Action:
    """Its card shows the odds with them, and is drawn again when they change."""
    helps = () if action.lends else efforts.helps_for(table.sight, action.actor or 0)
    return action if helps == action.helps else action.but(helps=helps)


def act_of(action: Action, *, hidden: bool = False, answers: int = 0) -> Act:
    assert action.actor is not None
    cost = Cost.FREE if action.task else Cost.REACTION if answers else Cost.ACTION
    return Act(action.actor, action.targets, cost, hidden, answers, action)


def thrown(table: Table, action: Action, effort: Effort) -> Action:
    """Pay the action, its use and its dice. All that depends on the result is left to `landed`."""
    figure, action = check(table, action), action.but(helps=(), counted=True)
    if action.lends:
        return helping.lend(table, figure, action, effort.exertion)
    if action.is_trade:
        return action.but(phase=Phase.LANDED, events=keep(table, actions.trade(figure, action)))
    figure = actions.count_action(figure, action).having(actions.use_up(figure.sheet, action))
    character = table.characters.get(figure.id)
    if action.automatic:
        keep(table, figure)
        table.log(f"{figure.name} used {action.ability.name}.", character)
        return action.but(phase=Phase.WITHHELD)
    pool = efforts.throw(table, figure, action.terms, effort)
    result = f"{successes(pool.counted)}, {action.ability.required} needed"
    table.log(f"{figure.name}'s {action.ability.name}: {result}.", character)
    return action.but(phase=Phase.WITHHELD, pool=pool, proficiency=figure.sheet.proficiency)


def _make(
    table: Table,
    action: Action,
    effort: Effort,
    declared: Open[Action] | None = None,
    *,
    hidden: bool = False,
) -> None:
    def throw() -> Action:
        drop_declared(table, action.cast[:1], declared.id if declared else 0)
        return thrown(table, action, effort)

    play.make(table, ACTION, act_of(action, hidden=hidden), _title(table, action), throw, declared)


def landed(table: Table, action: Action) -> Action:
    if action.phase == Phase.WITHHELD:
        warded = warded_by(table, action.actor or 0) if action.ability.concentration else ()
        figures = {each: figure_of(table, each) for each in (*action.cast, *warded)}
        timed = encounter_of(table.sight, action.target) is not None
        figures, action = landing.land(figures, action, table.dice, timed=timed)
        for who, figure in figures.items():
            keep(table, replace(figure, events=tuple(e for e in action.events if e.who == who)))
    return all_taken(table, action)


def _terms(table: Table, action: Action, figure: Figure) -> Terms:
    if action.phase != Phase.DECLARED or action.actor != figure.id:
        raise Refusal("That action has been rolled already.")
    check(table, action)
    return action.terms


def _roll(table: Table, scene: Open[Action], _who: Figure, _terms: Terms, effort: Effort) -> None:
    _make(table, scene.state, effort, scene)


def pools_in(action: Action) -> dict[int, Pool]:
    return {action.actor: action.pool} if action.actor and action.pool else {}


def _judged(_table: Table, action: Action, judged: dict[int, Pool]) -> Action:
    (pool,) = judged.values()
    return action.but(pool=pool)


claims.register(claims.Claimable(ACTION, pools_in, _judged))
efforts.register(
    efforts.Roller(ACTION, lambda _table, action: filter(None, [action.actor]), _terms, _roll)
)
