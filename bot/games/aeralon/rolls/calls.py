"""`/aeralon call`: a task for a group, for each alone, or over days."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

from bot import play
from bot.cards import Block, Card, Listing, Style, Tone, dotted, heading, md, quote, small
from bot.core import Number, Open, Pick, Press, Sight, Table
from bot.games.aeralon.figures import able_party, figure_of, peeked
from bot.games.aeralon.frame import AERALON, TASK
from bot.games.aeralon.lines import pool_lines, successes, tier_words, told
from bot.games.aeralon.options import Extra, InDomain, TierOf
from bot.games.aeralon.rolls import claims, exertion, helping, risks
from bot.play import GM, Act, Acts, Cost, Decision, Until, Weight
from bot.shared.options import HiddenRolls, Note, Several, note_of
from bot.shared.party import need_in_view, standing
from rules.aeralon import task as tasks
from rules.aeralon.figure import Figure
from rules.aeralon.odds import mean_successes
from rules.aeralon.pool import Effort, Pool, Terms, exertions, gather
from rules.aeralon.sheet import Sheet
from rules.aeralon.task import MOST_DAYS, MOST_WORKERS, Mode, Share, Task
from rules.aeralon.tiers import Tier
from rules.core import Refusal, listed

GM_VIEW = TASK.panel("gm", gm=True)
OWN_VIEW = TASK.panel("own")
_MODES = {"As a group": Mode.GROUP, "Each alone": Mode.ALONE, "A project": Mode.PROJECT}
_MOST_PROSPECTS = 6
_TITLES = {Mode.GROUP: "Group task", Mode.ALONE: "Task, each alone", Mode.PROJECT: "Project"}


@AERALON.command("call", "Set a task, which players roll by button", gm=True, public=True)
def call(
    table: Table,
    required: Annotated[int, Number("Successes needed", 1, 200)],
    tier: TierOf = Tier.BASIC,
    mode: Annotated[
        Mode, Pick("Whose successes add up (default: the group's)", _MODES)
    ] = Mode.GROUP,
    days: Annotated[
        int | None, Number("Makes it a project with this deadline", 1, MOST_DAYS)
    ] = None,
    domain: InDomain = None,
    extra: Extra = 0,
    characters: Several = None,
    note: Note = "",
    hidden: HiddenRolls = False,
) -> None:
    if days and mode == Mode.ALONE:
        raise Refusal(md("For one character's project, give `days` and name them in `characters`."))
    mode = Mode.PROJECT if days else mode
    if hidden and mode == Mode.PROJECT:
        raise Refusal(md("A project's progress is public. Leave out `hidden`."))
    named = standing(table, characters)
    need_in_view(*named)
    asked = [each for each in named if figure_of(table, each.id).conscious]
    if not asked or len(asked) > MOST_WORKERS:
        raise Refusal(f"A task takes from 1 to {MOST_WORKERS} conscious characters.")
    task = Task(
        mode=mode,
        tier=tier,
        required=required,
        domain=domain,
        extra=extra,
        days=days or MOST_DAYS,
        note=note_of(note),
        asked=tuple(each.id for each in asked),
        secret=hidden,
    )
    table.log(f"The GM set a task for {listed(each.name for each in asked)}.")
    table.scenes.open(TASK, task, _title(task))


def _title(task: Task) -> str:
    return f"{_TITLES[task.mode]}: {successes(task.required)}"


def _awaited(table: Table, task: Task) -> list[int]:
    """Those asked, and a player's own character who would join in."""
    active = table.sight.active()
    joins = active and not active.npc and active.id not in task.asked and task.mode != Mode.ALONE
    return [*task.pending, active.id] if active and joins else task.pending


def _roll(table: Table, scene: Open[Task], figure: Figure, terms: Terms, effort: Effort) -> None:
    task = scene.state

    def throw() -> Task:
        helping.withdraw_from(table, figure.id, task)
        pool = exertion.throw(table, figure_of(table, figure.id), terms, effort)
        line = f"{figure.name} rolled {successes(pool.counted)} for the task."
        table.log(line, table.characters.get(figure.id), secret=task.secret)
        events = exertion.pay(table, figure.id, pool)
        return tasks.contribute(task, Share(character=figure.id, pool=pool, events=events))

    play.make(table, TASK, Act(figure.id, cost=Cost.FREE), _title(task), throw, scene)
    if task.secret:
        table.reply.private(OWN_VIEW, scene.id)


exertion.register(
    exertion.Roller(TASK, _awaited, lambda _table, task, who: tasks.terms(task, who.id), _roll)
)


def _judged(table: Table, task: Task, judged: dict[int, Pool]) -> Task:
    table.record.secret |= task.secret
    return task.but(shares=[s.but(pool=judged.get(s.character, s.pool)) for s in task.shares])


claims.register(
    claims.Claimable(TASK, lambda task: {s.character: s.pool for s in task.shares}, _judged)
)


@AERALON.action("sit_out")
def sit_out(table: Table, press: Press) -> None:
    scene = table.scenes.get(TASK, press.subject)
    who = table.characters.among(scene.state.pending, "None of your characters is awaited here.")
    if scene.state.mode == Mode.ALONE:
        raise Refusal("Each must make this roll for themselves.")
    table.scenes.save(scene, tasks.sit_out(scene.state, who.id))
    table.log(f"{who.name} sat the task out.", who)


@AERALON.action("next_day", gm=True)
def next_day(table: Table, press: Press) -> None:
    scene = table.scenes.get(TASK, press.subject)
    table.scenes.save(scene, tasks.next_day(scene.state))
    table.log(f"Day {scene.state.day + 1} of the project began.")


def _paid(table: Table, task: Task) -> Task:
    shares = [
        s if s.paid else s.but(paid=True, events=exertion.pay(table, s.character, s.pool))
        for s in task.shares
    ]
    return task.but(shares=shares)


@AERALON.action("close_task", gm=True)
def close(table: Table, press: Press) -> None:
    scene = table.scenes.get(TASK, press.subject)
    table.log("The task was closed.", secret=scene.state.secret)
    table.scenes.save(scene, _paid(table, scene.state).but(closed=True))
    play.settle_scene(table, scene.id)


@AERALON.action("reveal_task", gm=True)
def reveal(table: Table, press: Press) -> None:
    scene = table.scenes.get(TASK, press.subject)
    table.log("The GM revealed the task's rolls.")
    table.mark_revealing()
    table.scenes.save(scene, _paid(table, scene.state).but(secret=False))


def project(sight: Sight, task: Task) -> tuple[Task, list[int]]:
    """The task with only the rolls that the viewer may see, and who has yet to roll."""
    if not task.secret or sight.viewer.gm:
        return task, task.pending
    own = {character.id for character in sight.controlled()}
    return task.but(shares=[s for s in task.shares if s.character in own]), task.pending


def _verdict(total: int, required: int) -> str:
    if total < required:
        return f"Failure, {required - total} short"
    return f"Success, {total - required} extra" if total > required else "Success"


def _headline(task: Task, *, whole: bool) -> str:
    title = _TITLES[task.mode]
    if task.mode == Mode.ALONE or not whole:
        return f"{title}: {successes(task.required)} needed"
    if task.mode == Mode.PROJECT:
        deadline = f" of {task.days}" if task.days < MOST_DAYS else ""
        title = f"{title}, day {task.day}{deadline}"
    progress = f"{task.total} of {successes(task.required)}"
    return f"{title}: {_verdict(task.total, task.required) if task.finished else progress}"


def _share_lines(sight: Sight, task: Task) -> Iterator[str]:
    for share in task.shares:
        rolled = share.pool.counted
        verdict = _verdict(rolled, task.required) if task.mode == Mode.ALONE else ""
        yield dotted(md("**{}**", sight.name(share.character)), successes(rolled), verdict)
        yield from pool_lines(sight, share.pool)
        yield from told(sight, share.events)
    for each in task.forfeits:
        yield dotted(md("**{}**", sight.name(each)), "gave their roll as Help", "Failure")
    idle = (each for each in task.aside if each not in (*task.spent, *task.forfeits))
    if aside := list(map(sight.name, idle)):
        yield small(f"No roll of their own: {listed(aside, most=30)}")


def _body(sight: Sight, task: Task, pending: list[int]) -> Block:
    whole = not task.secret or sight.viewer.gm
    summed = whole and task.finished and task.mode != Mode.ALONE
    days = " + ".join(map(str, task.earlier))
    lines = list(_share_lines(sight, task))
    return [
        heading(_headline(task, whole=whole)),
        quote(task.note),
        small(
            dotted(
                tier_words(task.tier),
                task.domain and task.domain.label,
                f"{task.total} rolled, {task.required} needed" if summed else "",
                days and f"earlier days: {days}",
            )
        ),
        Listing(lines, len(lines) - 1),
        f"To roll: {listed(map(sight.name, pending), most=30)}"
        if pending and not task.finished
        else "",
    ]


def _prospects(sight: Sight, task: Task, pending: list[int]) -> Iterator[str]:
    """What each exertion would bring those of the party who have yet to roll."""
    for who in [each for each in pending if not sight.is_npc(each)][:_MOST_PROSPECTS]:
        sheet, terms = sight.peek(who, Sheet), tasks.terms(task, who)
        helps, amounts = exertion.helps_for(sight, who, terms), exertions(sheet, terms)
        offered = [gather(sheet, terms, Effort(exertion=n), helps) for n in amounts]
        alone = task.mode == Mode.ALONE
        gains = (
            risks.chance_of(terms, pool, None) if alone else f"~{float(mean_successes(pool)):.1f}"
            for pool in offered
        )
        what = "to succeed" if alone else "successes"
        yield small(f"{sight.name(who)}, 💪0 to {amounts[-1]}: {' · '.join(gains)} {what}")


@TASK.card.shows(project)
def task_card(sight: Sight, view: tuple[Task, list[int]]) -> Card:
    task, pending = view
    judged = task.finished and not task.secret and task.mode != Mode.ALONE
    verdict = (Tone.GOOD if task.met else Tone.BAD) if judged else Tone.PLAIN
    return Card(
        _body(sight, task, pending),
        None if task.finished else _prospects(sight, task, pending),
        small("🔒 Each roll is seen only by its player and the GMs.") if task.secret else None,
        tone=verdict if task.finished else Tone.OPEN,
    )


@OWN_VIEW.shows(project)
def own_card(sight: Sight, view: tuple[Task, list[int]]) -> Card:
    return Card(_body(sight, *view))


def _tools(sight: Sight, task: Task) -> Iterator[Block]:
    yield claims.strike_menu(sight, task.claimants)
    if not task.finished:
        yield exertion.choose_effort.menu("Roll for…", sight.choices(task.pending))
        yield reveal.button("Reveal the rolls", style=Style.PRIMARY) if task.secret else None
        yield next_day.button("Next day") if task.more_days else None
        yield close.button("Close it as it stands", style=Style.DANGER)


@GM_VIEW.shows(project)
def gm_card(sight: Sight, view: tuple[Task, list[int]]) -> Card:
    return Card(_body(sight, *view), _tools(sight, view[0]))


def _rolls(sight: Sight, task: Task) -> Iterator[Decision]:
    """Those who are asked, and then the rest of the party, who may join in."""
    alone, question = task.mode == Mode.ALONE, f"Roll for the {task.tier.label} task"
    room = not alone and len(task.asked) < MOST_WORKERS
    others = (f.id for f in able_party(sight) if room or f.id in task.asked)
    out = sit_out.button("Sit out") if task.pending and not alone else None
    for who in dict.fromkeys((*task.pending, *others)):
        if who not in task.spent and peeked(sight, who).conscious:
            roll = exertion.decision(sight, who, question, tasks.terms(task, who), shared=True)
            roll = replace(roll, moves=[roll.moves, out])
            yield (
                roll if who in task.pending else replace(roll, weight=Weight.OPTIONAL, default=None)
            )


@play.runs(TASK)
class Tasks(Acts[Task]):
    """Each roll is an act. Only a project outlasts the game session."""

    inside, many = False, True

    def lasts(self, state: Task) -> bool:
        return state.mode == Mode.PROJECT

    def unthrown(self, state: Task) -> bool:
        return not (state.shares or state.earlier or self.lasts(state))

    def decisions(self, sight: Sight, state: Task) -> Iterator[Decision]:
        if state.finished:
            return
        yield from _rolls(sight, state)
        if any(peeked(sight, each).conscious for each in state.pending):
            return
        shut = close.button("Close it unrevealed" if state.secret else "Close it as it stands")
        if state.more_days and not state.met:
            day = next_day.button("GM: next day", style=Style.GO)
            yield Decision(GM, f"Day {state.day} is done", day, until=Until.END)
        else:
            question = "Nobody left can roll" if state.pending else "The rolls are in"
            shown = [GM_VIEW.button("GM: see the rolls"), reveal.button("Reveal the rolls")]
            moves: Block = [shown if state.secret else None, shut]
            yield Decision(GM, question, moves, default=shut, until=Until.END)

    def land(self, table: Table, scene: Open[Task]) -> Task:
        return _paid(table, scene.state)

    def tools(self, sight: Sight, state: Task) -> Block:
        return [GM_VIEW.button("See the rolls") if state.secret else None, _tools(sight, state)]
