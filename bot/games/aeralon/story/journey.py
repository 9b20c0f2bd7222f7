"""`/aeralon journey`."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

from bot import play
from bot.cards import (
    Block,
    Card,
    Choice,
    ChoiceField,
    Listing,
    NumberField,
    Style,
    Tone,
    dotted,
    heading,
    md,
    quote,
    small,
    tag,
)
from bot.core import Flag, Number, Open, Pick, Press, Sight, Table, Text, whole
from bot.games.aeralon.figures import figure_of, keep, peeked
from bot.games.aeralon.frame import AERALON, JOURNEY
from bot.games.aeralon.lines import on, pool_lines, successes, told
from bot.games.aeralon.options import labelled
from bot.games.aeralon.rolls import exertion
from bot.play import GM, Act, Acts, Cost, Decision, Until, Weight
from bot.shared.options import Filled, Note, Several, note_of
from bot.shared.party import need_in_view, several
from rules.aeralon import journey as journeys
from rules.aeralon import resolve
from rules.aeralon.figure import Figure
from rules.aeralon.journey import (
    MOST_BUFFER,
    MOST_TRAVELLERS,
    USUAL_HURDLES,
    Arrival,
    Journey,
    Role,
    Terrain,
)
from rules.aeralon.pool import Effort, Terms
from rules.core import Refusal, clean_name, count, fold, listed

GM_VIEW = JOURNEY.panel("gm", gm=True)
_AIDS = {"supplies": "Supplies or maps", "mounts": "Mounts", "ranger": "A Ranger's protection"}
_DUTIES = {
    Role.NAVIGATOR: "rolls for everyone",
    Role.SCOUT: "+1d6, Wilderness or Awareness",
    Role.QUARTERMASTER: "+1d6, Medicine or Influence",
    Role.GUARD: "+1d6, able to fight",
}
_ARRIVALS = {
    Arrival.SUCCESS: ("Success: a fresh arrival", Tone.GOOD, ""),
    Arrival.PARTIAL_SUCCESS: ("Partial success: a strained arrival", Tone.MIXED, "minor"),
    Arrival.FAILURE: ("Failure: an exhausted arrival", Tone.BAD, "major"),
}


def _usual(_sight: Sight, _filled: Filled) -> list[str]:
    return list(USUAL_HURDLES)


@AERALON.command("journey", "Send the party on a journey", gm=True, public=True)
def journey_command(
    table: Table,
    miles: Annotated[int, Number("How far", 1, 99999)],
    terrain: Annotated[
        Terrain, Pick("How hard (default: Moderate)", labelled(Terrain))
    ] = Terrain.MODERATE,
    hurdles: Annotated[
        str, Text("Up to four, with commas (default: by distance)", 170, _usual, many=True)
    ] = "",
    supplies: Annotated[bool, Flag("Good supplies or maps: +1d6")] = False,
    mounts: Annotated[bool, Flag("The terrain is one step easier")] = False,
    ranger: Annotated[bool, Flag("A Ranger's ability saves 1 lost Resolve")] = False,
    buffer: Annotated[int, Number("Lost Resolve that a Priest saves", 0, MOST_BUFFER)] = 0,
    characters: Several = None,
    note: Note = "",
) -> None:
    party = several(table, characters)
    need_in_view(*party)
    travellers = [each.id for each in party if not figure_of(table, each.id).dead]
    if not travellers or len(travellers) > MOST_TRAVELLERS:
        raise Refusal(f"A journey takes from 1 to {MOST_TRAVELLERS} living travellers.")
    names = [clean_name(name, "A hurdle") for name in hurdles.split(",") if fold(name)]
    journey = Journey(
        miles=miles,
        terrain=terrain,
        travellers=tuple(travellers),
        hurdles=journeys.hurdles_for(miles, names),
        supplies=supplies,
        mounts=mounts,
        ranger=ranger,
        buffer=buffer,
        note=note_of(note),
    )
    if len(travellers) == 1:
        journey = journeys.take_role(journey, travellers[0], Role.NAVIGATOR)
    title = f"A journey of {count(miles, 'mile')}"
    table.log(f"{title} began.")
    table.scenes.open(JOURNEY, journey, title)


def _planned(table: Table, press: Press) -> Open[Journey]:
    scene = table.scenes.get(JOURNEY, press.subject)
    if scene.state.finished:
        raise Refusal("That journey has been rolled.")
    return scene


@AERALON.action("role")
def take_role(table: Table, press: Press) -> None:
    scene, role = _planned(table, press), press.arg().member(Role)
    if press.picks:
        who = table.characters.controlled(press.pick.number)
    else:
        who = table.characters.among(
            scene.state.travellers, "None of your characters is on this journey."
        )
    play.admit(table, Act(who.id, cost=Cost.FREE, answers=scene.id))
    table.scenes.save(scene, journeys.take_role(scene.state, who.id, role))
    table.log(f"{who.name} became the {role.label}.", who)


@AERALON.action("free_role", gm=True)
def free_role(table: Table, press: Press) -> None:
    scene, role = _planned(table, press), press.pick.member(Role)
    table.scenes.save(scene, journeys.free_role(scene.state, role))
    table.log(f"The GM struck the {role.label}.")


@AERALON.action("hurdle", gm=True)
def overrule(table: Table, press: Press) -> None:
    scene = _planned(table, press)
    hurdle = press.pick.tagged(scene.state.hurdles, lambda each: each.name)
    table.scenes.save(scene, journeys.overrule(scene.state, hurdle))
    ruling = "unaddressed" if scene.state.addressed(hurdle) else "addressed"
    table.log(f"The GM ruled that {hurdle.name} is {ruling}.")


@AERALON.action("aids", gm=True, form=True)
def change_aids(table: Table, press: Press) -> None:
    scene = _planned(table, press)
    journey = scene.state
    choices = [Choice(label, aid, chosen=getattr(journey, aid)) for aid, label in _AIDS.items()]
    aids = ChoiceField("aids", "The party has", choices, 0, len(choices))
    label = "Lost Resolve that a Priest saves"
    buffer = NumberField("buffer", label, 0, MOST_BUFFER, journey.buffer, blank=0)
    answers = press.ask("What eases the journey", aids, buffer)
    changes = {aid: aid in answers[aids] for aid in _AIDS}
    table.scenes.save(scene, journey.but(buffer=answers[buffer], **changes))
    table.log("The GM changed what eases the journey.")


@AERALON.action("stop_journey", gm=True)
def call_off(table: Table, press: Press) -> None:
    scene = _planned(table, press)
    table.scenes.save(scene, scene.state.but(called_off=True))
    table.log("The GM called the journey off.")


def _roll(table: Table, scene: Open[Journey], figure: Figure, terms: Terms, effort: Effort) -> None:
    def throw() -> Journey:
        pool = exertion.throw(table, figure_of(table, figure.id), terms, effort)
        return scene.state.but(pool=pool, events=exertion.pay(table, figure.id, pool))

    play.make(table, JOURNEY, Act(figure.id, cost=Cost.FREE), "A journey", throw, scene)


def _navigator(_table: Table | Sight, journey: Journey) -> list[int]:
    return [who for role, who in journey.roles.items() if role == Role.NAVIGATOR]


exertion.register(
    exertion.Roller(
        JOURNEY, _navigator, lambda _t, state, who: journeys.terms(state, who.id), _roll
    )
)


def _plan(sight: Sight, journey: Journey) -> Iterator[Block]:
    yield quote(journey.note)
    aids = [label for aid, label in _AIDS.items() if getattr(journey, aid)]
    aids += [f"A Priest saves {journey.buffer} Resolve"] if journey.buffer else []
    needs = f"{successes(journey.required)} needed on {on(journey.threshold)}"
    yield small(
        dotted(count(journey.miles, "mile"), f"{journey.terrain.label} terrain", needs, *aids)
    )
    for role in Role:
        if role in journey.roles:
            yield md("{}: **{}**", role.label, sight.name(journey.roles[role]))
    for hurdle in journey.hurdles:
        wanted = f" with no {hurdle.role.label}" * (hurdle.ruled is None)
        if journey.addressed(hurdle):
            yield f"✔️ {hurdle.name}: addressed"
        else:
            yield f"⚠️ {hurdle.name}: −1d6{'' if journey.finished else wanted}"


def _title(journey: Journey) -> str:
    if journey.called_off:
        return "The journey is called off"
    return f"{journeys.distance(journey.miles).label} journey"


def _arrival_card(sight: Sight, journey: Journey) -> Card:
    assert journey.pool is not None
    headline, tone, setback = _ARRIVALS[journey.arrival]
    cause = listed((hurdle.name for hurdle in journey.unaddressed), "or")
    change = journey.resolve_change
    strain = f"everyone {'gains' if change > 0 else 'loses'} {abs(change)} Resolve"
    return Card(
        heading(headline),
        _plan(sight, journey),
        pool_lines(sight, journey.pool),
        small(f"{successes(journey.pool.counted)} against {journey.required}: {strain}"),
        Listing(told(sight, journey.events)),
        setback and f"The GM adds a {setback} setback{cause and f', from {cause}'}.",
        tone=tone,
    )


@JOURNEY.card.shows(whole)
def journey_card(sight: Sight, journey: Journey) -> Card:
    if journey.pool:
        return _arrival_card(sight, journey)
    hints = [f"{role.label}: {_DUTIES[role]}" for role in _free(journey) if not journey.finished]
    return Card(
        heading(_title(journey)),
        _plan(sight, journey),
        map(small, hints),
        tone=Tone.PLAIN if journey.finished else Tone.OPEN,
    )


def _free(journey: Journey) -> list[Role]:
    return [role for role in Role if role not in journey.roles and len(journey.travellers) > 1]


def _tools(sight: Sight, journey: Journey) -> Iterator[Block]:
    if journey.finished:
        return
    travellers = sight.choices(journey.travellers)
    rulings = [
        Choice(h.name, tag(h.name), "Rule it unaddressed" if journey.addressed(h) else "Allow it")
        for h in journey.hurdles
    ]
    yield (
        take_role.menu(f"{r.label}: who?", travellers, r) for r in Role if r not in journey.roles
    )
    yield free_role.menu("Strike a role", (Choice(role.label, role) for role in journey.roles))
    yield overrule.menu("Overrule a hurdle", rulings)
    yield change_aids.button("Supplies, mounts, protection")
    yield exertion.choose_effort.menu("Roll for…", sight.choices(_navigator(sight, journey)))
    yield call_off.button("Call it off", style=Style.DANGER)


@GM_VIEW.shows(whole)
def gm_card(sight: Sight, journey: Journey) -> Card:
    return Card(heading(_title(journey)), _plan(sight, journey), _tools(sight, journey))


def _roles(sight: Sight, journey: Journey, able: list[int]) -> Iterator[Decision]:
    """The players choose first. Whoever has a role can still swap it for a free one."""
    free = [role for role in Role if role not in journey.roles]
    idle = [who for who in able if who not in journey.roles.values()]
    asked = exertion.players_first(sight, idle or able * (Role.NAVIGATOR in free))
    wanted = [Role.NAVIGATOR, *(hurdle.role for hurdle in journey.unaddressed), *free]
    first = next((role for role in wanted if role in free), None)
    buttons = [
        take_role.button(role.label, role, style=Style.PRIMARY if role == first else Style.PLAIN)
        for role in sorted(free, key=lambda role: role != first)
    ]
    for who in able if free and (len(able) > 1 or asked) else ():
        if who in asked or not sight.is_npc(who):
            weight = Weight.AWAITED if who in asked else Weight.OPTIONAL
            yield Decision(who, "Take a role", buttons, weight, until=Until.END, shared=True)


@play.runs(JOURNEY)
class Journeys(Acts[Journey]):
    """It lasts until the Navigator rolls. Whoever has taken no role by then has none."""

    inside, lasting = False, True

    def decisions(self, sight: Sight, state: Journey) -> Iterator[Decision]:
        if state.finished:
            return
        able = [who for who in state.travellers if peeked(sight, who).conscious]
        roles = list(_roles(sight, state, able))
        yield from roles
        ready = all(each.weight is Weight.OPTIONAL for each in roles)
        navigators = [who for who in _navigator(sight, state) if who in able]
        for who in navigators:
            question, terms = f"{sight.name(who)} navigates", journeys.terms(state, who)
            roll = exertion.decision(sight, who, question, terms)
            yield replace(roll, default=None, routine=ready)
        if ready and not navigators:
            yield Decision(GM, "Nobody can navigate", GM_VIEW.button("GM: sort the roles…"))

    def land(self, table: Table, scene: Open[Journey]) -> Journey:
        journey, events = scene.state, scene.state.events
        assert journey.pool is not None
        (navigator,) = map(table.characters.get, _navigator(table, journey))
        rolled, arrival = successes(journey.pool.counted), _ARRIVALS[journey.arrival][0]
        table.log(f"{navigator.name} navigated with {rolled}. {arrival}.", navigator)
        for who in journey.travellers:
            events += keep(table, resolve.shift(figure_of(table, who), journey.resolve_change))
        return journey.but(events=events)

    def tools(self, sight: Sight, state: Journey) -> Block:
        return _tools(sight, state)
