"""`/aeralon journey`, and what the buttons on a journey do."""

from typing import Annotated

from bot import play
from bot.cards import (
    Choice,
    ChoiceField,
    NumberField,
)
from bot.core import Flag, Number, Open, Pick, Press, Sight, Table, Text
from bot.games.aeralon.figures import figure_of, let_players_in
from bot.games.aeralon.frame import AERALON, JOURNEY
from bot.games.aeralon.options import HiddenScene, labelled
from bot.games.aeralon.rolls import exertion
from bot.play import Act, Cost
from bot.shared.options import Filled, Note, Several, note_of
from bot.shared.party import need_in_view, several
from rules.aeralon import journey as journeys
from rules.aeralon.figure import Figure
from rules.aeralon.journey import (
    MOST_BUFFER,
    MOST_TRAVELLERS,
    USUAL_HURDLES,
    Journey,
    Role,
    Terrain,
)
from rules.aeralon.pool import Effort, Terms
from rules.core import Refusal, clean_name, count, fold

AIDS = {"supplies": "Supplies or maps", "mounts": "Mounts", "ranger": "A Ranger's protection"}


def _usual(_sight: Sight, _filled: Filled) -> list[str]:
    return list(USUAL_HURDLES)


@AERALON.command("journey", "Send the party on a journey", gm=True, public=True)
def journey_command(
    table: Table,
    miles: Annotated[int, Number("How far", 1, journeys.MOST_MILES)],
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
    hidden: HiddenScene = False,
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
    if len(travellers) == 1 and figure_of(table, travellers[0]).conscious:
        journey = journeys.take_role(journey, travellers[0], Role.NAVIGATOR)
    title = f"A journey of {count(miles, 'mile')}"
    table.log(f"{title} began.")
    scene = table.scenes.open(JOURNEY, journey, title, hidden=hidden)
    let_players_in(table, JOURNEY, scene, travellers)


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


def free_the_fallen(table: Table, scene: Open[Journey]) -> None:
    """Nobody holds a role unconscious."""
    for role, who in () if scene.state.finished else scene.state.roles.items():
        if not figure_of(table, who).conscious:
            with play.apart(table, scene.id):
                scene = table.scenes.save(scene, journeys.free_role(scene.state, role))
                table.log(f"{table.public.name(who)} is down, and no longer the {role.label}.")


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
    choices = [Choice(label, aid, chosen=getattr(journey, aid)) for aid, label in AIDS.items()]
    aids = ChoiceField("aids", "The party has", choices, 0, len(choices))
    label = "Lost Resolve that a Priest saves"
    buffer = NumberField("buffer", label, 0, MOST_BUFFER, journey.buffer, blank=0)
    answers = press.edit("What eases the journey", aids, buffer)
    changes = {aid: aid in answers[aids] for aid in AIDS}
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


def navigators(_table: Table | Sight, journey: Journey) -> list[int]:
    return [who for role, who in journey.roles.items() if role == Role.NAVIGATOR]


exertion.register(
    exertion.Roller(
        JOURNEY, navigators, lambda _t, state, who: journeys.terms(state, who.id), _roll
    )
)
