"""Taking an action: declaring it, aiming it, rolling it and landing it."""

from collections.abc import Collection
from contextlib import nullcontext
from dataclasses import replace

from bot import play
from bot.core import Open, Press, Table
from bot.games.aeralon.fights.damage import taken
from bot.games.aeralon.figures import encounter_of, figure_of, keep, peeked
from bot.games.aeralon.frame import ACTION, AERALON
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
from rules.core import Refusal


def check(table: Table, action: Action) -> Figure:
    """The actor, if they may. A GM can have anyone act out of turn, within their actions."""
    assert action.actor is not None
    figure = figure_of(table, action.actor)
    actions.check_able(figure, action)
    encounter = encounter_of(table.sight, figure.id)
    if encounter and not action.task and not table.viewer.gm:
        check_turn(encounter.state, figure.id, figure.name, action.ability)
    if action.target is not None:
        actions.check_target(action, figure_of(table, action.target))
        if action.lends:
            helping.check(table, figure, action.target)
    return figure


def _aimed(table: Table, action: Action, target_id: int) -> Action:
    target = table.characters.seen(target_id)
    if action.lends and action.actor and table.characters.get(action.actor).hidden != target.hidden:
        raise Refusal("Help between a hidden NPC and someone in view would give the NPC away.")
    return action.but(target=target.id, phase=Phase.DECLARED, candidates=())


def _to_aim(table: Table, actor_id: int, action: Action) -> Action:
    """Offer those in view, likeliest first. Help for the only one who can take it is not asked."""
    public, encounter = table.public, encounter_of(table.sight, actor_id)
    near = [c for c in public.characters() if encounter is None or c.id in encounter.state.cast]
    hostile, npc = action.ability.hostile, public.is_npc(actor_id)
    figures = [peeked(public, each.id) for each in near]
    figures.sort(key=lambda f: ((public.is_npc(f.id) == npc) == hostile, f.conscious != hostile))
    possible = actions.possible_targets(action, figures)
    if not possible and action.for_another:
        raise Refusal(f"There is nobody {'to Help' if action.lends else 'dying'} here.")
    if len(possible) == 1 and not hostile:
        return _aimed(table, action, possible[0])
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


def _settled_effort(figure: Figure, action: Action) -> Effort | None:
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
    target_id: int | None = None,
    exertion: int | None = None,
    *,
    hidden: bool = False,
) -> None:
    """Make an action at once, or open its card for the target or exertion that it lacks."""
    assert action.actor is not None
    actor, action = table.characters.controlled(action.actor), action.but(exertion=exertion)
    if target_id is not None and not action.is_trade:
        action = _aimed(table, action, target_id)
    elif action.takes_target:
        action = _to_aim(table, actor.id, action)
    hidden |= any(table.characters.get(each).hidden for each in action.cast)
    if hidden and action.lends and not actor.hidden:
        raise Refusal("Help shows in the ally's roll, so it cannot be hidden.")
    figure = check(table, action)
    least = action.terms.least_exertion if exertion is None else exertion
    pools.gather(figure.sheet, action.terms, Effort(exertion=least, affinity=action.affinity))
    if effort := _settled_effort(figure, action):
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
    return Act(action.actor, tuple(filter(None, [action.target])), cost, hidden, answers, action)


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
        figures = {each: figure_of(table, each) for each in action.cast}
        timed = encounter_of(table.sight, action.target) is not None
        figures, action = landing.land(figures, action, table.dice, timed=timed)
        for who, figure in figures.items():
            keep(table, replace(figure, events=tuple(e for e in action.events if e.who == who)))
    return action.but(blow=taken(table, action.blow)) if action.blow else action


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


@ACTION.on_reveal
def _land_withheld(table: Table, scene_id: int) -> None:
    """For a roll that was saved before it had landed."""
    scene = table.scenes.get(ACTION, scene_id)
    if scene.state.phase == Phase.WITHHELD:
        play.amend(table, scene, lambda action: action)


def _own(table: Table, press: Press) -> tuple[Open[Action], Figure]:
    scene = table.scenes.get(ACTION, press.subject)
    assert scene.state.actor is not None  # a plain roll is over as soon as it is posted
    return scene, figure_of(table, table.characters.controlled(scene.state.actor).id)


@AERALON.action("land")
def land(table: Table, press: Press) -> None:
    scene, figure = _own(table, press)
    table.log(f"{figure.name}'s {scene.state.ability.name} took effect.")
    _land_withheld(table, scene.id)


@AERALON.action("aim")
def aim(table: Table, press: Press) -> None:
    """A pick of 0 is for something that has no sheet, such as a door."""
    scene, figure = _own(table, press)
    if scene.state.phase != Phase.AIMING:
        raise Refusal("That has its target already.")
    action = scene.state.but(phase=Phase.DECLARED, candidates=())
    if press.pick.number or action.for_another:
        target = table.characters.seen(press.pick.number)
        if target.hidden and not scene.hidden:
            raise Refusal("That character is no longer in view.")
        action = _aimed(table, action, target.id)
        table.log(f"{figure.name} aimed {action.ability.name} at {target.name}.", target)
    else:
        table.log(f"{figure.name} aimed {action.ability.name} at nobody.")
    scene = table.scenes.save(scene, action)
    if effort := _settled_effort(check(table, action), action):
        efforts.commit(table, scene.id, figure.id, effort)


@AERALON.action("cancel")
def cancel(table: Table, press: Press) -> None:
    """Help gives its action back, unless a check has come of it or of the round's end."""
    scene, figure = _own(table, press)
    if not (scene.state.unrolled or scene.state.phase == Phase.LENT):
        raise Refusal("That has been rolled, so it stands. A GM can undo it.")
    same_round = figure.tally.actions or not encounter_of(table.sight, figure.id)
    if play.amendable(table, scene.id) and same_round and not scene.state.events:
        play.call_off(table, scene.id)
        return
    table.scenes.save(scene, scene.state.but(phase=Phase.CANCELLED))
    table.log(f"{figure.name}'s {scene.state.ability.name} was cancelled.")


@AERALON.action("use")
def use(table: Table, press: Press) -> None:
    """The menu picks what to do or, after a second argument that says so, its target."""
    figure = figure_of(table, table.characters.controlled(press.arg().number).id)
    aimed = len(press.args) > 1
    named = press.arg(1) if aimed else press.pick
    action = named.tagged(actions.repertoire(figure), lambda each: each.ability.name)
    declare(table, action, press.pick.number if aimed else None)
