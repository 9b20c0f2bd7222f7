"""A journey's card, and what it asks of the travellers."""

from collections.abc import Iterator
from dataclasses import replace

from bot import play
from bot.cards import (
    Block,
    Card,
    Choice,
    Listing,
    Style,
    Tone,
    dotted,
    heading,
    md,
    quote,
    small,
    tag,
)
from bot.core import Open, Sight, Table, whole
from bot.games.aeralon.figures import figure_of, keep, peeked
from bot.games.aeralon.frame import JOURNEY
from bot.games.aeralon.lines import on, pool_lines, successes, told
from bot.games.aeralon.rolls import exertion
from bot.games.aeralon.story import journey as actions
from bot.play import GM, Acts, Decision, Until, Weight
from rules.aeralon import journey as journeys
from rules.aeralon import resolve
from rules.aeralon.journey import (
    Arrival,
    Journey,
    Role,
)
from rules.core import count, listed

GM_VIEW = JOURNEY.panel("gm", gm=True)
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


def _plan(sight: Sight, journey: Journey) -> Iterator[Block]:
    yield quote(journey.note)
    aids = [label for aid, label in actions.AIDS.items() if getattr(journey, aid)]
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
    strain = f"{change:+d} Resolve each, within 0 to 5" if change else "no Resolve is lost"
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
        actions.take_role.menu(f"{r.label}: who?", travellers, r)
        for r in Role
        if r not in journey.roles
    )
    yield actions.free_role.menu(
        "Strike a role", (Choice(role.label, role) for role in journey.roles)
    )
    yield actions.overrule.menu("Overrule a hurdle", rulings)
    yield actions.change_aids.button("Supplies, mounts, protection")
    yield exertion.choose_effort.menu(
        "Roll for…", sight.choices(actions.navigators(sight, journey))
    )
    yield actions.call_off.button("Call it off", style=Style.DANGER)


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
        actions.take_role.button(
            role.label, role, style=Style.PRIMARY if role == first else Style.PLAIN
        )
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
        able_navigator = [who for who in actions.navigators(sight, state) if who in able]
        for who in able_navigator:
            question, terms = f"{sight.name(who)} navigates", journeys.terms(state, who)
            roll = exertion.decision(sight, who, question, terms)
            yield replace(roll, default=None, routine=ready)
        if ready and not able_navigator:
            yield Decision(GM, "Nobody can navigate", GM_VIEW.button("GM: sort the roles…"))

    def land(self, table: Table, scene: Open[Journey]) -> Journey:
        journey, events = scene.state, scene.state.events
        assert journey.pool is not None
        (navigator,) = map(table.characters.get, actions.navigators(table, journey))
        rolled, arrival = successes(journey.pool.counted), _ARRIVALS[journey.arrival][0]
        table.log(f"{navigator.name} navigated with {rolled}. {arrival}.", navigator)
        for who in journey.travellers:
            events += keep(table, resolve.shift(figure_of(table, who), journey.resolve_change))
        return journey.but(events=events)

    def tools(self, sight: Sight, state: Journey) -> Block:
        return _tools(sight, state)
