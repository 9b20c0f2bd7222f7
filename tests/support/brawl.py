"""Brawl, a whole game in one file.

A punch is a d6: 4 or more hits, for 3 less than it shows. Its target may dodge, once a round, for
1 Wind: that takes 2 off the roll. A player may claim a chair, for +1. At 0 Grit a brawler is out.
"""

from typing import Annotated

from bot import play
from bot.cards import Card, Style, heading, md, small
from bot.core import Dial, Flag, Frame, Game, ReadyMade
from bot.play import Act, Acts, Cost, Decision, Flow, TakingTurns, Turns, Weight
from bot.shared.newcomers import introduce
from bot.shared.options import Acting, Aimed, Foes, Hidden
from bot.shared.party import foes_named
from rules.core import Document, Id, Refusal, SceneState


class Sheet(Document):
    grit: int = 5
    wind: int = 2


class Punch(SceneState):
    by: Id
    at: Id
    face: int
    chair: bool = False
    dodged: bool = False
    dealt: int | None = None

    @property
    def finished(self):
        return self.dealt is not None

    @property
    def cast(self):
        return self.by, self.at

    @property
    def damage(self):
        return max(0, self.face + self.chair - 2 * self.dodged - 3)


def check(table, act):
    for who in act.cast:
        if not table.characters.sheet(who, Sheet).grit:
            raise Refusal(f"{table.sight.name(who)} is out.")


FRAME = Frame("brawl", sheet=Sheet, setup=Document, flow=Flow(lambda sheet: sheet.grit, check))
PUNCH, BRAWL = FRAME.scene("punch", Punch), FRAME.scene("brawl", Turns)


def throw(table, by, at, *, chair=False, hidden=False):
    if by == at:
        raise Refusal("Pick someone else.")
    title = f"{table.sight.name(by)}'s punch"
    play.make(
        table,
        PUNCH,
        Act(by, (at,), hidden=hidden),
        title,
        lambda: Punch(by=by, at=at, face=table.dice.roll(6), chair=chair),
    )


@FRAME.command("punch", "Punch someone", public=True)
def punch_command(
    table,
    target: Aimed,
    chair: Annotated[bool, Flag("There is a chair to hand")] = False,
    character: Acting = None,
    hidden: Hidden = False,
):
    by, at = table.characters.acting(character), table.characters.find(target)
    throw(table, by.id, at.id, chair=chair, hidden=hidden)


@FRAME.action("punch")
def punch(table, press):
    throw(table, press.arg().number, press.arg(1).number)


@FRAME.action("dodge")
def dodge(table, press):
    scene = table.scenes.get(PUNCH, press.subject)

    def dodged(state):
        play.admit(table, Act(state.at, cost=Cost.REACTION, answers=scene.id))
        sheet = table.characters.sheet(state.at, Sheet)
        table.characters.save(state.at, sheet.but(wind=sheet.wind - 1))
        return state.but(dodged=True)

    play.amend(table, scene, dodged)


@FRAME.action("strike", gm=True)
def strike(table, press):
    scene = table.scenes.get(PUNCH, press.subject)
    play.amend(table, scene, lambda state: state.but(chair=False), afresh=True)


@play.runs(PUNCH)
class Punches(Acts):
    def land(self, table, scene):
        state = scene.state
        sheet = table.characters.sheet(state.at, Sheet)
        table.characters.save(state.at, sheet.but(grit=max(0, sheet.grit - state.damage)))
        table.log(f"{table.sight.name(state.by)}'s punch deals {state.damage}.")
        return state.but(dealt=state.damage)

    def brief(self, sight, state):
        result = f"hits for {state.dealt}" if state.dealt else "misses"
        how = f"d6: {state.face}" + ", a chair +1" * state.chair + ", dodged -2" * state.dodged
        names = sight.name(state.by), sight.name(state.at)
        return [md("**{}** punches **{}**, and {}.", *names, result), small(how)]

    def decisions(self, sight, state):
        sheet, then = sight.peek(state.at, Sheet), play.before_landing(sight)
        reacted = any(state.at in fight.state.reacted for fight in play.scenes_of(then, BRAWL))
        if state.dealt and sheet.wind and not (state.dodged or reacted):
            left = state.but(dodged=True).damage
            saves = not sheet.grit and left < then.peek(state.at, Sheet).grit
            yield Decision(
                state.at,
                f"{sight.name(state.at)} may dodge",
                dodge.button(f"Dodge: take {left}", style=Style.PRIMARY),
                Weight.DECISIVE if saves or not left else Weight.OPTIONAL,
                keep=f"Take {state.dealt}",
                secret=sight.is_npc(state.at),
            )

    def tools(self, sight, state):
        return strike.button("Strike the chair") if state.chair else None


@play.runs(BRAWL)
class Brawls(TakingTurns):
    noun = "brawl"

    def goal(self, sight, state):
        return "Knock the other side out."

    def line(self, sight, state, who):
        return "" if sight.is_npc(who) else glance(sight.peek(who, Sheet))

    def down(self, sight, state, who):
        return "" if sight.peek(who, Sheet).grit else "out"

    def moves(self, sight, who, foes):
        return [punch.button(f"Punch {sight.name(foe)}", who, foe) for foe in foes]


@FRAME.command("combat", "Start a brawl", gm=True, public=True)
def combat(table, foes: Foes = ""):
    everyone = [*table.sight.party(), *foes_named(table, foes)]
    table.log("A brawl began.")
    table.scenes.open(BRAWL, Turns(fighters=[each.id for each in everyone]), "A brawl")


def glance(sheet):
    return f"{sheet.grit} Grit, {sheet.wind} Wind"


@FRAME.sheet_panel.draws
def sheet_card(sight, who):
    sheet = sight.sheet(who, Sheet)
    return Card(heading(sight.name(who)), sheet and glance(sheet))


def create(table):
    (name,) = table.characters.numbered("Brawler", 1)
    introduce(table, table.characters.add(name, Sheet(), table.user_id))


GAME = Game(
    FRAME.key,
    "Brawl",
    sheet=Sheet,
    setup=Document,
    frame=FRAME,
    ready_made=[ReadyMade(name, "A regular", Sheet()) for name in ("Ada", "Bram", "Cleo")],
    opponents=[ReadyMade("Tough", "Looking for trouble", Sheet(grit=3, wind=1))],
    dials=lambda sheet, _: [Dial("Grit", sheet.grit, 0, 9, lambda to: sheet.but(grit=to))],
    glance=glance,
    create=create,
    guide=["`/brawl combat` starts a brawl."],
    terms={"Wind": "Spent to dodge."},
    try_first=["/brawl combat"],
    credit="An example.",
)
