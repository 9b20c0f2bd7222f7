"""The GM's say in a contest: strikes, points, tools at hand, and who picks an NPC's tokens."""

from collections.abc import Iterator

from bot.cards import BREAK, Block, Card, Choice, ChoiceField, Style, TextField, small, tag
from bot.core import Open, Press, Sight, Table
from bot.games.leaf.frame import ANY_HAND, CONTEST, CONTEST_GM, LEAF
from bot.games.leaf.rolls import leaving, lines, seats
from bot.games.leaf.rolls.claims import claim_menus, elsewhere
from bot.games.leaf.rolls.keeping import keep, recount, under_way
from bot.games.leaf.rolls.view import View, project
from bot.play import SCREEN
from rules.core import NAME_LENGTH, Refusal, listed
from rules.leaf import automaton, claims, combat
from rules.leaf.claims import Claim, Source
from rules.leaf.contest import SEATS, TARGET, Contest, Kind, Point


def _claim_key(claimed: tuple[int, Claim]) -> str:
    """A struck claim has another, so that a strike which is sent twice restores nothing."""
    return f"{claimed[0]} {claimed[1].key}{' (struck)' * claimed[1].struck}"


def _point_key(awarded: tuple[Point, int]) -> str:
    return f"{awarded[0]} {awarded[1]}"


def _told(table: Table, contest: Contest, seat: int, claim: Claim) -> str:
    """A claim for the journal, which must not quote an NPC's sheet."""
    side = contest.sides[seat]
    secret = side.character is not None and table.characters.get(side.character).npc
    name = seats.name_of(table.sight, side)
    return f"one of {name}'s claims" if secret else f"{name}'s {claim.name}"


def _strike_elsewhere(table: Table, scene: Open[Contest], seat: int, struck: list[Claim]) -> None:
    """A strike reaches the pairings that the claim reached."""
    for each, there in elsewhere(table, scene, seat) if struck else ():
        made = each.state.sides[there].claims
        if keys := [claim.key for claim in made if claim in struck]:
            recount(table, each, each.state.with_side(there, claims=claims.strike(made, keys)))


@LEAF.action("strike", gm=True, any_time=True)
def strike(table: Table, press: Press) -> None:
    scene = under_way(table, press.subject)
    contest = scene.state
    made = [(seat, claim) for seat in SEATS for claim in contest.sides[seat].claims]
    picked = [pick.tagged(made, _claim_key) for pick in press.picks or [press.pick]]
    deeds = (
        f"{'restored' if claim.struck else 'struck'} {_told(table, contest, seat, claim)}"
        for seat, claim in picked
    )
    seats.log(table, contest, f"The GM {listed(deeds)}.")
    for seat in SEATS:
        _strike_elsewhere(table, scene, seat, [claim for whose, claim in picked if whose == seat])
    contest = (scene := table.scenes.get(CONTEST, scene.id)).state
    for seat in SEATS:
        keys = [claim.key for whose, claim in picked if whose == seat]
        contest = contest.with_side(seat, claims=claims.strike(contest.sides[seat].claims, keys))
    recount(table, scene, contest)


@LEAF.action("add_claim", gm=True, form=True, any_time=True)
def add_claim(table: Table, press: Press) -> None:
    scene = under_way(table, press.subject)
    contest, names = scene.state, seats.names_of(table.sight, scene.state)
    if contest.kind.combat:
        raise Refusal("In combat, gear and position score through the three points.")
    sources = [Source.TOOL, Source.QUALITY if contest.kind == Kind.ACTION else Source.TOOL]
    choices = [Choice(f"A {sources[seat]} for {names[seat]}", seat) for seat in SEATS]
    whose, name = ChoiceField("side", "Add", choices), TextField("name", "Name", NAME_LENGTH)
    answers = press.ask("One more in play", whose, name)
    seat = int(answers[whose][0])
    added = Claim(source=sources[seat], name=answers[name])
    contest = contest.with_side(seat, claims=claims.add(contest.sides[seat].claims, added))
    seats.log(table, contest, f"The GM added {_told(table, contest, seat, added)}.", seat)
    recount(table, scene, contest)


@LEAF.action("points", gm=True, any_time=True)
def award_points(table: Table, press: Press) -> None:
    scene = under_way(table, press.subject)
    awarded = [pick.tagged(combat.open_points(scene.state), _point_key) for pick in press.picks]
    contest = combat.award_points(scene.state, awarded)
    names = seats.names_of(table.sight, contest)
    ruling = listed(f"{names[seat]} has the {lines.POINTS[point]}" for point, seat in awarded)
    seats.log(table, contest, f"The GM ruled that {ruling or 'gear and situation are even'}.")
    recount(table, scene, contest)


@LEAF.action("unaware", gm=True, any_time=True)
def set_unaware(table: Table, press: Press) -> None:
    scene, unaware = under_way(table, press.subject), press.arg().word == "unaware"
    if scene.state.kind != Kind.RANGED:
        raise Refusal("Only the target of a shot can be unaware of it.")
    name = seats.name_of(table.sight, scene.state.sides[TARGET])
    seats.log(table, scene.state, f"{name} is {'unaware' if unaware else 'aware'} of the shots.")
    recount(table, scene, scene.state.but(unaware=unaware))


@LEAF.action("hand_over", gm=True, any_time=True)
def hand_over(table: Table, press: Press) -> None:
    scene = under_way(table, press.subject)
    seat, to_bot = seats.seat_in(press.arg()), press.arg(1).word == "bot"
    side = scene.state.sides[seat]
    name = seats.name_of(table.sight, side)
    if to_bot and seats.player_of(table.sight, side):
        raise Refusal(f"{name} is a player's, and the bot plays only NPCs and obstacles.")
    contest = automaton.hand_over(scene.state, seat, to_bot=to_bot)
    seats.log(table, contest, f"The bot {'now' if to_bot else 'no longer'} plays {name}.", seat)
    keep(table, scene, contest)


def _menus(view: View) -> Iterator[Block]:
    made = [
        Choice(
            f"{'Restore' if claim.struck else 'Strike'} {claim.name}",
            tag(_claim_key((side.seat, claim))),
            f"{side.name}'s {claim.source}",
        )
        for side in view.sides
        for claim in side.claims
    ]
    yield strike.menu("Strike a claim, or restore one", made, most=25)
    points = [
        Choice(
            f"{view.names[seat]}: {lines.POINTS[point]}",
            tag(_point_key((point, seat))),
            "Position, surprise or the like" if point == Point.SITUATION else "",
            chosen=point in view.sides[seat].points,
        )
        for point, seat in view.open_points
    ]
    # A menu that holds picks shows them in the place of its prompt, so these have captions.
    yield small("Points") if points else None
    yield award_points.menu("Points for weapon, armour and situation", points, least=0, most=3)
    for side in (side for side in view.sides if side.offered):
        yield small(f"{side.name}'s claims")
        yield claim_menus(side.seat, side.name, side.offered, side.claims)


def _buttons(view: View) -> Iterator[Block]:
    bot_busy = any(side.bot for side in view.sides)
    for side in view.sides:
        if side.bot:
            yield hand_over.button(f"Take {side.name} back from the bot", side.seat, "gm")
        elif side.npc and not bot_busy:
            yield hand_over.button(f"Let the bot play {side.name}", side.seat, "bot")
    if view.kind == Kind.RANGED:
        state = "aware" if view.unaware else "unaware"
        yield set_unaware.button(f"Make the target {state}", state)
    if not view.kind.combat:
        yield add_claim.button(f"Add a tool{' or Quality' if view.kind == Kind.ACTION else ''}")
    yield BREAK
    yield ANY_HAND.button("Play for a side…")
    yield leaving.call_off.button(
        "End this pairing" if view.kind.combat else "Call it off", style=Style.DANGER
    )


def tools(view: View) -> Block:
    return _menus(view), _buttons(view)


@CONTEST_GM.shows(project)
def gm_card(_sight: Sight, view: View) -> Card:
    return Card(
        lines.headline(view),
        lines.side_lines(view),
        small(
            "A change counts at once. If it takes away an Advantage that was just played, that"
            " round is worked out again."
        ),
        tools(view),
        CONTEST.card.button("Back") if view.hidden else SCREEN.button("The screen"),
    )
