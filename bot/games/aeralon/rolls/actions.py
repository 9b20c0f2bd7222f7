"""Taking an action: declaring it, aiming it, rolling it and landing it."""

from bot.core import Open, Press, Table
from bot.games.aeralon.fights.damage import strike
from bot.games.aeralon.figures import encounter_of, figure_of, keep, peeked, tell
from bot.games.aeralon.frame import ACTION, AERALON, ENCOUNTER
from bot.games.aeralon.lines import successes
from bot.games.aeralon.rolls import claims
from bot.games.aeralon.rolls import exertion as efforts
from rules.aeralon import action as actions
from rules.aeralon import pool as pools
from rules.aeralon.action import MOST_HELPERS, Action, Phase
from rules.aeralon.encounter import check_turn
from rules.aeralon.figure import Figure
from rules.aeralon.pool import Effort, Pool, Terms, Verdict
from rules.core import Refusal


def _check(table: Table, figure: Figure, action: Action) -> None:
    """A GM can have anyone act out of turn, but not beyond their actions."""
    actions.check_able(figure, action)
    encounter = encounter_of(table, figure.id)
    if encounter and not action.task and not table.viewer.gm:
        check_turn(encounter.state, figure.id, figure.name, action.ability)


def _aimed(table: Table, action: Action, target_id: int) -> Action:
    target = table.characters.seen(target_id)
    actions.check_target(action, figure_of(table, target.id))
    if action.lends and action.actor and table.characters.get(action.actor).hidden != target.hidden:
        raise Refusal("Help between a hidden NPC and someone in view would give the NPC away.")
    return action.but(target=target.id, phase=Phase.DECLARED, candidates=())


def _to_aim(table: Table, actor_id: int, action: Action) -> Action:
    """Offer those in view, likeliest first. Help for the only one who can take it is not asked."""
    public, encounter = table.public, encounter_of(table, actor_id)
    npc = table.characters.get(actor_id).npc
    near = [c for c in public.characters() if encounter is None or c.id in encounter.state.cast]
    near.sort(key=lambda character: (character.npc == npc) == action.ability.hostile)
    possible = actions.possible_targets(action, (peeked(public, each.id) for each in near))
    if not possible and action.for_another:
        lack = "to Help" if action.lends else "dying"
        raise Refusal(f"There is nobody {lack} here.")
    if len(possible) == 1 and not action.ability.hostile:
        return _aimed(table, action, possible[0])
    return action.but(phase=Phase.AIMING, candidates=possible) if possible else action


def drop_declared(table: Table, character_id: int, *, hidden: bool = False) -> None:
    """Cancel what a character declared and never rolled."""
    for scene in table.scenes.all(ACTION):
        if scene.state.actor == character_id and scene.state.unrolled and scene.hidden == hidden:
            table.scenes.save(scene, scene.state.but(phase=Phase.CANCELLED))


def claimed_rolls(table: Table) -> list[Open[Action]]:
    """The public rolls that are open for their claims."""
    return [s for s in table.scenes.all(ACTION) if s.state.phase == Phase.WITHHELD and not s.hidden]


def _carry_on(table: Table, character_id: int) -> None:
    """An action's card pushes the encounter's out of sight, and the turn has more to come."""
    encounter, figure = encounter_of(table, character_id), figure_of(table, character_id)
    able = figure.conscious and figure.tally.actions < figure.sheet.actions
    absent = table.characters.proxy(character_id)  # a new card would ping their player again
    if encounter and encounter.state.current == character_id and able and not absent:
        table.scenes.repost(ENCOUNTER, encounter)


def as_it_stands(table: Table, figure: Figure, action: Action) -> Action:
    helps = () if action.lends else efforts.helps_for(table, figure.id)
    return action.but(helps=helps, tally=figure.tally)


def declare(
    table: Table,
    action: Action,
    target_id: int | None = None,
    exertion: int | None = None,
    *,
    hidden: bool = False,
) -> None:
    """Open an action's card. With an `exertion`, or only one that is possible, it is rolled."""
    assert action.actor is not None
    actor = table.characters.controlled(action.actor)
    for earlier in () if hidden else claimed_rolls(table):
        if earlier.state.actor == actor.id:  # to act again is to accept it
            _land_withheld(table, earlier.id)
    figure = figure_of(table, actor.id)
    _check(table, figure, action)
    if action.is_trade:
        if hidden and not actor.npc:
            raise Refusal(f"{action.ability.name} shows on the sheet, so it cannot be hidden.")
        table.record.secret |= hidden
        tell(table, actions.trade(figure, action), hidden=hidden)
        if not hidden:
            _carry_on(table, actor.id)
        return
    if target_id is not None:
        action = _aimed(table, action, target_id)
    elif action.for_another or (action.takes_target and action.on_sheet and exertion is None):
        action = _to_aim(table, actor.id, action)
    elif action.ability.helpful and not action.ability.hostile:
        action = action.but(target=actor.id)
    hidden |= any(table.characters.get(each).hidden for each in action.cast)
    if hidden and action.lends and not actor.hidden:
        raise Refusal("Help shows in the ally's roll, so it cannot be hidden.")
    pools.gather(
        figure.sheet,
        action.terms,
        Effort(exertion=action.terms.least_exertion, affinity=action.affinity),
    )
    drop_declared(table, actor.id, hidden=hidden)
    title = f"{actor.name}'s {action.ability.name}"
    scene = table.scenes.open(ACTION, as_it_stands(table, figure, action), title, hidden=hidden)
    if not _proceed(table, scene, figure, exertion):
        table.log(f"{actor.name} declared {action.ability.name}.", actor)


def _proceed(table: Table, scene: Open[Action], figure: Figure, exertion: int | None) -> bool:
    """Roll if there is nothing left to choose, and say whether that was so."""
    action, sheet = scene.state, figure.sheet
    if action.phase == Phase.AIMING:
        return False
    amounts = pools.exertions(sheet, action.terms)
    npc = table.characters.get(figure.id).npc
    choice = len(amounts) > 1 or sheet.affinity_dice or pools.invocable(sheet, action.terms)
    if exertion is None and choice:
        if npc and not scene.hidden:  # its public card must not show its odds
            efforts.show_odds(table, scene.id, figure.id, Effort(affinity=action.affinity))
        return False
    effort = Effort(exertion=amounts[0] if exertion is None else exertion, affinity=action.affinity)
    efforts.commit(table, scene.id, figure.id, effort)
    return True


def _terms(table: Table, action: Action, figure: Figure) -> Terms:
    if action.phase != Phase.DECLARED or action.actor != figure.id:
        raise Refusal("That action has been rolled already.")
    _check(table, figure, action)
    return action.terms


def _lend(table: Table, scene: Open[Action], figure: Figure, effort: Effort) -> None:
    action = scene.state
    assert action.target is not None
    ally = table.characters.get(action.target)
    helps = efforts.helps_for(table, ally.id)
    if any(each.helper == figure.id for each in helps):
        raise Refusal(f"{figure.name}'s Help already awaits {ally.name}'s next roll.")
    if len(helps) >= MOST_HELPERS:
        raise Refusal(
            f"{MOST_HELPERS} allies are helping {ally.name}, and there is no room for more."
        )
    table.log(f"{figure.name} Helps {ally.name}.", table.characters.get(figure.id))
    figure, action = actions.lend(figure, action, effort.exertion, table.dice)
    keep(table, figure)
    table.scenes.save(scene, action)
    _carry_on(table, figure.id)


def _withheld(table: Table, action: Action) -> bool:
    """Whether landing a hidden roll would show the table something of it."""
    cast = [table.characters.get(each) for each in action.cast]
    watched = any(not c.npc or (c.id != action.actor and not c.hidden) for c in cast)
    return watched and (action.consequential or encounter_of(table, cast[0].id) is not None)


def _roll(table: Table, scene: Open[Action], figure: Figure, terms: Terms, effort: Effort) -> None:
    if scene.state.lends:
        _lend(table, scene, figure, effort)
        return
    figure = figure.having(actions.use_up(figure.sheet, scene.state))
    pool = efforts.throw(table, figure, terms, effort)
    action = scene.state.but(pool=pool, proficiency=figure.sheet.proficiency, helps=())
    result = f"{successes(pool.counted)}, {action.ability.required} needed"
    table.log(f"{figure.name}'s {action.ability.name}: {result}.", table.characters.get(figure.id))
    _conclude(table, scene, action if scene.hidden else _counted(table, action))
    if not scene.hidden:
        _carry_on(table, figure.id)


def _conclude(table: Table, scene: Open[Action], action: Action) -> None:
    assert action.pool is not None
    waits = action.pool.claim_open or (scene.hidden and _withheld(table, action))
    table.scenes.save(scene, action.but(phase=Phase.WITHHELD) if waits else _landed(table, action))


def _counted(table: Table, action: Action) -> Action:
    assert action.actor is not None
    if not action.counted:
        keep(table, actions.count_action(figure_of(table, action.actor), action))
    return action.but(counted=True)


def _landed(table: Table, action: Action) -> Action:
    """The costs come first, then the effects."""
    action = _counted(table, action)
    assert action.actor is not None and action.pool is not None
    failed = action.demanding and action.margin < 0
    events = efforts.pay(table, action.actor, action.pool, failed=failed)
    events += keep(table, actions.sustain(figure_of(table, action.actor), action))
    blow = None
    if action.target is not None:
        events += keep(table, actions.affect(figure_of(table, action.target), action, table.dice))
        blow = strike(table, action.target, action.damage) if action.damage else None
    pool = action.pool.but(verdict=Verdict.ACCEPTED) if action.pool.claim_open else action.pool
    return action.but(phase=Phase.LANDED, pool=pool, events=events, blow=blow)


def _pools(action: Action) -> dict[int, Pool]:
    return {action.actor: action.pool} if action.actor and action.pool else {}


def _judged(table: Table, scene: Open[Action], judged: dict[int, Pool]) -> None:
    (pool,) = judged.values()
    _conclude(table, scene, scene.state.but(pool=pool))


claims.register(claims.Claimable(ACTION, _pools, _judged))


efforts.register(
    efforts.Roller(ACTION, lambda _table, action: filter(None, [action.actor]), _terms, _roll)
)


@ACTION.on_reveal
def _land_withheld(table: Table, scene_id: int) -> None:
    scene = table.scenes.get(ACTION, scene_id)
    if scene.state.phase == Phase.WITHHELD:
        table.scenes.save(scene, _landed(table, scene.state))


def _own(table: Table, press: Press) -> tuple[Open[Action], Figure]:
    scene = table.scenes.get(ACTION, press.subject)
    assert scene.state.actor is not None  # a plain roll is over as soon as it is posted
    return scene, figure_of(table, table.characters.controlled(scene.state.actor).id)


@AERALON.action("land")
def land(table: Table, press: Press) -> None:
    scene, figure = _own(table, press)
    table.log(f"{figure.name}'s hidden {scene.state.ability.name} took effect.")
    _land_withheld(table, scene.id)


@AERALON.action("aim")
def aim(table: Table, press: Press) -> None:
    scene, figure = _own(table, press)
    target = table.characters.seen(press.pick.number)
    if target.hidden and not scene.hidden:
        raise Refusal("That character is no longer in view.")
    scene = table.scenes.save(scene, _aimed(table, scene.state, target.id))
    table.log(f"{figure.name} aimed {scene.state.ability.name} at {target.name}.", target)
    _proceed(table, scene, figure, None)


@AERALON.action("cancel")
def cancel(table: Table, press: Press) -> None:
    scene, figure = _own(table, press)
    if scene.state.pool is not None:
        raise Refusal("That has been rolled, so it stands. A GM can undo it.")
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
