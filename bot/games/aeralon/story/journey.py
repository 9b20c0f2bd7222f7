"""`/aeralon journey`."""

from collections.abc import Iterator
from typing import Annotated

from bot.cards import (
    BREAK,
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
from bot.games.aeralon.figures import figure_of, keep
from bot.games.aeralon.frame import AERALON, JOURNEY
from bot.games.aeralon.lines import on, pool_lines, successes, told
from bot.games.aeralon.options import labelled
from bot.games.aeralon.rolls import exertion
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


@AERALON.action("role")
def take_role(table: Table, press: Press) -> None:
    scene, role = table.scenes.get(JOURNEY, press.subject), press.arg().member(Role)
    if press.picks:
        who = table.characters.controlled(press.pick.number)
    else:
        who = table.characters.among(
            scene.state.travellers, "None of your characters is on this journey."
        )
    figure_of(table, who.id).need_conscious()
    table.scenes.save(scene, journeys.take_role(scene.state, who.id, role))
    table.log(f"{who.name} became the {role.label}.", who)


@AERALON.action("free_role", gm=True)
def free_role(table: Table, press: Press) -> None:
    scene, role = table.scenes.get(JOURNEY, press.subject), press.pick.member(Role)
    table.scenes.save(scene, journeys.free_role(scene.state, role))
    table.log(f"The GM struck the {role.label}.")


@AERALON.action("hurdle", gm=True)
def overrule(table: Table, press: Press) -> None:
    scene = table.scenes.get(JOURNEY, press.subject)
    hurdle = press.pick.tagged(scene.state.hurdles, lambda each: each.name)
    table.scenes.save(scene, journeys.overrule(scene.state, hurdle))
    ruling = "unaddressed" if scene.state.addressed(hurdle) else "addressed"
    table.log(f"The GM ruled that {hurdle.name} is {ruling}.")


@AERALON.action("aids", gm=True, form=True)
def change_aids(table: Table, press: Press) -> None:
    scene = table.scenes.get(JOURNEY, press.subject)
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
    scene = table.scenes.get(JOURNEY, press.subject)
    table.scenes.save(scene, scene.state.but(called_off=True))
    table.log("The GM called the journey off.")


def _roll(table: Table, scene: Open[Journey], figure: Figure, terms: Terms, effort: Effort) -> None:
    pool = exertion.throw(table, figure, terms, effort)
    journey = scene.state.but(pool=pool)
    line = (
        f"{figure.name} navigated with {successes(pool.counted)}. {_ARRIVALS[journey.arrival][0]}."
    )
    table.log(line, table.characters.get(figure.id))
    events = exertion.pay(table, figure.id, pool)
    for traveller in journey.travellers:
        events += keep(table, resolve.shift(figure_of(table, traveller), journey.resolve_change))
    table.scenes.save(scene, journey.but(events=events))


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
    navigator = _navigator(sight, journey)
    free = [role for role in Role if role not in journey.roles and len(journey.travellers) > 1]
    hints = [f"{role.label}: {_DUTIES[role]}" for role in free if not journey.finished]
    return Card(
        heading(_title(journey)),
        _plan(sight, journey),
        map(small, hints),
        [take_role.button(role.label, role, style=Style.PRIMARY) for role in free],
        BREAK,
        exertion.choose_effort.button("Roll…", style=Style.GO) if navigator else None,
        GM_VIEW.button("GM…"),
        tone=Tone.PLAIN if journey.finished else Tone.OPEN,
        waiting=sight.players(navigator or journey.travellers),
        wanted="Roll for the journey" if navigator else "Take a role on the journey",
    )


@GM_VIEW.shows(whole)
def gm_card(sight: Sight, journey: Journey) -> Card:
    travellers = sight.choices(journey.travellers)
    rulings = [
        Choice(h.name, tag(h.name), "Rule it unaddressed" if journey.addressed(h) else "Allow it")
        for h in journey.hurdles
    ]
    return Card(
        heading(_title(journey)),
        _plan(sight, journey),
        (take_role.menu(f"{r.label}: who?", travellers, r) for r in Role if r not in journey.roles),
        free_role.menu("Strike a role", (Choice(role.label, role) for role in journey.roles)),
        overrule.menu("Overrule a hurdle", rulings),
        change_aids.button("Supplies, mounts, protection"),
        call_off.button("Call it off", style=Style.DANGER),
    )
