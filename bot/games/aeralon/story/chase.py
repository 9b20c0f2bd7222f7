"""`/aeralon chase`."""

from collections.abc import Iterator
from typing import Annotated

from bot import play
from bot.cards import Block, Card, Style, Tone, dotted, heading, md, quote, small
from bot.core import Flag, Open, Pick, Press, Sight, Table, Text, whole
from bot.games.aeralon.figures import figure_of, let_players_in, peeked
from bot.games.aeralon.frame import AERALON, CHASE
from bot.games.aeralon.lines import pool_lines, successes, told
from bot.games.aeralon.options import HiddenScene, InDomain
from bot.games.aeralon.rolls import claims, exertion
from bot.play import GM, Acts, Decision, Until
from bot.shared.options import Note, anyone, note_of
from bot.shared.party import need_in_view
from rules.aeralon import chase as chases
from rules.aeralon.chase import REQUIRED, Chase, Result, Runner
from rules.aeralon.figure import Figure
from rules.aeralon.pool import Effort, Pool, Terms
from rules.core import Refusal, listed

GM_VIEW = CHASE.panel("gm", gm=True)
_SIDES = {"Lead": "lead", "Pursuer": "pursuer"}


@AERALON.command("chase", "Settle a pursuit with one contested roll", gm=True, public=True)
def chase_command(
    table: Table,
    lead: Annotated[str, Text("Who rolls for those fleeing", suggest=anyone)],
    pursuer: Annotated[str, Text("Who rolls for those chasing", suggest=anyone)],
    familiar: Annotated[str, Pick("Who knows the ground: +1d6", _SIDES | {"Both": "both"})] = "",
    mount: Annotated[str, Pick("Who has the better mount: +2d6", _SIDES)] = "",
    cover: Annotated[bool, Flag("Darkness or cover: +1d6 for the lead")] = False,
    crowd: Annotated[bool, Flag("Crowds or streets: a die fewer each")] = False,
    domain: InDomain = None,
    note: Note = "",
    hidden: HiddenScene = False,
) -> None:
    named = {"lead": table.characters.find(lead), "pursuer": table.characters.find(pursuer)}
    if named["lead"].id == named["pursuer"].id:
        raise Refusal("A chase takes two. Name someone else as the pursuer.")
    if not hidden:
        need_in_view(*named.values())
    runners = {}
    for side, character in named.items():
        figure_of(table, character.id).need_conscious()
        runners[side] = Runner(
            id=character.id, familiar=familiar in (side, "both"), mount=mount == side
        )
    chase = Chase(
        lead=runners["lead"],
        pursuer=runners["pursuer"],
        cover=cover,
        crowd=crowd,
        domain=domain,
        note=note_of(note),
    )
    title = _headline(table.public, chase)
    table.log(f"{title}.")
    scene = table.scenes.open(CHASE, chase, title, hidden=hidden)
    let_players_in(table, CHASE, scene, chase.cast)


def _terms(_table: Table, chase: Chase, figure: Figure) -> Terms:
    if chase.runner(figure.id).effort:
        raise Refusal(f"{figure.name} is ready, and the dice wait for the other side.")
    return chases.terms(chase, figure.id)


def _commit(
    table: Table, scene: Open[Chase], figure: Figure, _terms: Terms, effort: Effort
) -> None:
    chase = scene.state.having(scene.state.runner(figure.id).but(effort=effort))
    table.log(f"{table.public.name(figure.id)} is ready for the chase.")
    if chase.pending:
        table.scenes.save(scene, chase)
        return

    def throw() -> Chase:
        rolls = [(r.id, chases.terms(chase, r.id), r.effort) for r in chase.runners if r.effort]
        (led, pursued), events = exertion.throw_together(table, rolls)
        lead, pursuer = chase.lead.but(pool=led), chase.pursuer.but(pool=pursued)
        return chase.but(lead=lead, pursuer=pursuer, events=events)

    other = _rival(chase, figure.id).id
    figure_of(table, other).need_conscious()
    play.make(table, CHASE, exertion.opposed(table, figure.id, other), "A chase", throw, scene)


def _rival(chase: Chase, character_id: int) -> exertion.Rival:
    (other,) = (each for each in chase.cast if each != character_id)
    return exertion.Rival(other, lambda _sheet: chases.terms(chase, other), REQUIRED)


def _judged(_table: Table, chase: Chase, judged: dict[int, Pool]) -> Chase:
    for character_id, pool in judged.items():
        chase = chase.having(chase.runner(character_id).but(pool=pool))
    return chase


exertion.register(
    exertion.Roller(CHASE, lambda _table, chase: chase.pending, _terms, _commit, _rival)
)
claims.register(
    claims.Claimable(CHASE, lambda chase: {r.id: r.pool for r in chase.runners if r.pool}, _judged)
)


@AERALON.action("stop_chase", gm=True)
def call_off(table: Table, press: Press) -> None:
    scene = table.scenes.get(CHASE, press.subject)
    if scene.state.finished:
        raise Refusal("That chase has been rolled.")
    table.scenes.save(scene, scene.state.but(called_off=True))
    table.log("The chase was called off.")


def _headline(sight: Sight, chase: Chase) -> str:
    lead, pursuer = sight.name(chase.lead.id), sight.name(chase.pursuer.id)
    return {
        None: "The chase is called off" if chase.called_off else f"{pursuer} chases {lead}",
        Result.ESCAPED: f"{lead} escapes",
        Result.TRACKED: f"{lead} escapes, but {pursuer} knows where to",
        Result.CAUGHT: f"{pursuer} catches {lead}",
    }[chase.result]


def _runner_lines(sight: Sight, chase: Chase, runner: Runner) -> Iterator[Block]:
    name = md("**{}**", sight.name(runner.id))
    if runner.pool:
        short = "too few to count" if runner.pool.counted and not runner.score else ""
        yield dotted(name, successes(runner.pool.counted), short)
        yield pool_lines(sight, runner.pool)
        return
    terms = chases.terms(chase, runner.id)
    edges = [f"{edge} +{dice}" for edge, dice in terms.bonuses.items() if dice]
    yield dotted(name, "ready" if runner.effort else "choosing")
    yield small(listed([*edges, *["a crowd −1"] * terms.fewer]))


@CHASE.card.shows(whole)
def chase_card(sight: Sight, chase: Chase) -> Card:
    return Card(
        heading(_headline(sight, chase)),
        quote(chase.note),
        (_runner_lines(sight, chase, runner) for runner in chase.runners if not chase.called_off),
        told(sight, chase.events),
        small(f"Advanced (3+). Fewer than {REQUIRED} successes count as none. Both roll at once."),
        tone=Tone.PLAIN if chase.finished else Tone.OPEN,
    )


def _tools(sight: Sight, chase: Chase) -> Iterator[Block]:
    yield exertion.choose_effort.menu("Roll for…", sight.choices(chase.pending))
    yield claims.strike_menu(sight, chase.claimants)
    yield call_off.button("Call it off", style=Style.DANGER) if chase.pending else None


@GM_VIEW.shows(whole)
def gm_card(sight: Sight, chase: Chase) -> Card:
    return Card(heading(_headline(sight, chase)), _tools(sight, chase))


@play.runs(CHASE)
class Chases(Acts[Chase]):
    """The second choice of exertion throws both sides' dice."""

    inside = False

    def decisions(self, sight: Sight, state: Chase) -> Iterator[Decision]:
        if state.finished:
            return
        if not all(peeked(sight, each).conscious for each in state.cast):
            off = call_off.button("Call it off")
            yield Decision(GM, "A runner is down", off, default=off, until=Until.END)
            return
        for who in exertion.players_first(sight, state.pending):
            question, terms = f"{sight.name(who)}'s exertion", chases.terms(state, who)
            yield exertion.decision(sight, who, question, terms, rival=_rival(state, who))

    def land(self, table: Table, scene: Open[Chase]) -> Chase:
        table.log(f"{_headline(table.public, scene.state)}.")
        return scene.state

    def tools(self, sight: Sight, state: Chase) -> Block:
        return _tools(sight, state)
