"""An Endeavor's live card, and its private panels."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from bot.cards import (
    BREAK,
    DIVIDER,
    Card,
    Choice,
    Listing,
    Markup,
    Tone,
    bold,
    dotted,
    heading,
    join,
    md,
    quote,
    small,
    tag,
)
from bot.core import Sight
from bot.games.blessed.fights.combat import act, position
from bot.games.blessed.fights.picture import Lane, track_picture
from bot.games.blessed.frame import ENDEAVOR
from bot.games.blessed.offers import Offer, buttons, for_everyone, for_viewer, menu, offers
from bot.games.blessed.staging import glimpse
from rules.blessed.characters.sheet import Sheet
from rules.blessed.characters.stats import Stat
from rules.blessed.endeavors import directing, rounds, track
from rules.blessed.endeavors.endeavor import Endeavor, Errand, Fighter, Segment, Side
from rules.blessed.playing.roll import NOBODY
from rules.blessed.stage import Stage
from rules.core import count, listed

OWN_VIEW = ENDEAVOR.panel("own", once=True)
GM_VIEW = ENDEAVOR.panel("gm", gm=True, once=True)

_NOTES_SHOWN = 3
_HINTS = {
    Segment.POSITION: "Hurt lets you Attack violently. Any other Stat lets you Advance, or steal.",
    Segment.TURNS: "Fewest temporary Blessings ✨ go first. Advance moves you up; an Attack pushes"
    " a foe down if violent, and steals ✨ if not.",
    Segment.SPECIAL: "It goes to whoever has most temporary Blessings ✨.",
}


@dataclass(frozen=True)
class EndeavorView:
    """Without hidden NPCs. Of an NPC's sheet it has only the number of temporary Blessings."""

    endeavor: Endeavor
    temporary: dict[int, int]
    order: list[int]
    stats: dict[Stat, str]
    """Each for position, with the dice of the players who have yet to roll."""
    offered: list[Offer]
    waiting: list[int]


def _dice_in(stage: Stage, stat: Stat) -> str:
    players = (who for who in rounds.unpositioned(stage) if not stage.npc(who))
    return listed((f"{stage.name(who)} d{stage.die(who, stat)}" for who in players), most=5)


def project(sight: Sight, endeavor: Endeavor) -> EndeavorView:
    stage = glimpse(sight, endeavor=endeavor)
    seen = {NOBODY, *stage.in_view}
    moves = rounds.moves(stage, ())
    shown = endeavor.but(
        fighters=[fighter for fighter in endeavor.fighters if fighter.id in seen],
        buttons=[button for button in endeavor.buttons if button.owner in seen],
        wards=[ward for ward in endeavor.wards if {ward.by, ward.whom} <= seen],
        tasks=[task.but(reason="") for task in endeavor.tasks[:1]],
    )
    live = [] if endeavor.finished else stage.present
    return EndeavorView(
        shown,
        {fighter.id: len(stage.sheet(fighter.id).temporary) for fighter in live},
        rounds.turn_order(stage) if endeavor.segment == Segment.TURNS else [],
        {stat: _dice_in(stage, stat) for stat in rounds.position_stats(stage)},
        offers(stage, (move for move in moves if for_everyone(stage, move))),
        [move.who for move in moves] or ([] if endeavor.checking else rounds.unpositioned(stage)),
    )


def _headline(sight: Sight, endeavor: Endeavor) -> str:
    if endeavor.finished:
        results = {Side.ALLIES: "The allies win", Side.OPPONENTS: "The monstrosities win"}
        return results[endeavor.winner] if endeavor.winner else "The Endeavor is over"
    name = sight.name(endeavor.turn)
    now = {
        Segment.POSITION: "Roll for position",
        Segment.EXCHANGE: "Swap position rolls?",
        Segment.TURNS: f"{name}'s turn",
        Segment.SPECIAL: f"{name}'s special action",
    }.get(endeavor.segment, "The round ends")
    return f"Round {endeavor.round} · {now}"


def _pending(sight: Sight, endeavor: Endeavor) -> str:
    if endeavor.checking:
        return "A Check is open, on its own card."
    if not endeavor.tasks:
        return f"{count(endeavor.actions, 'action')} left." if endeavor.actions else ""
    task, name = endeavor.tasks[0], sight.name(endeavor.tasks[0].who)
    return {
        Errand.ATTACK: f"{name} may Attack out of turn.",
        Errand.NEW_POSITION: f"{name} makes a new position roll.",
        Errand.COMBO: f"{name}'s Combo: allies move down to push opponents. {task.amount} so far.",
        Errand.SHARE: f"{listed(map(sight.name, task.among))} have {task.amount:+d} to share.",
    }[task.errand]


def _spans(positions: list[int]) -> str:
    """Runs of three or more are shortened: 1, 2, 5 to 9."""
    runs = [[p for _, p in run] for _, run in groupby(enumerate(positions), lambda e: e[1] - e[0])]
    return ", ".join(f"{r[0]}–{r[-1]}" if r[2:] else ", ".join(map(str, r)) for r in runs)


def _buttons(endeavor: Endeavor, owner: int) -> Iterator[str]:
    own = [b for b in endeavor.buttons if b.owner == owner and b.kind != track.DEFEAT]
    for name in dict.fromkeys(button.name for button in own):
        yield f"{name} on {_spans(sorted({b.position for b in own if b.name == name}))}"
    if ranks := sum(ward.ranks for ward in endeavor.wards if ward.whom == owner):
        yield f"Protected +{ranks}" if owner else f"Protect against Advances +{ranks}"


def _line(sight: Sight, view: EndeavorView, fighter: Fighter) -> Markup:
    endeavor, name, roll = view.endeavor, sight.name(fighter.id), fighter.roll
    if fighter.out:
        return md("~~{}~~ is out", name)
    if endeavor.finished:
        return md("**{}** on {}", name, fighter.position)
    state = "▶" if fighter.id == endeavor.turn else "✓" if fighter.acted else ""
    main = dotted(
        join(" ", (state, bold(name), f"on {fighter.position}")),
        f"{' and '.join(roll.stats)} {roll.total}" if roll else "",
        f"✨{view.temporary[fighter.id]}",
    )
    rest = [*_buttons(endeavor, fighter.id), "passed" * fighter.passed]
    if roll and roll.dropped:
        rest.append(f"ignored a roll of {listed(str(each.total) for each in roll.dropped)}")
    return join("\n", (main, small(dotted(*rest))))


def _lanes(sight: Sight, endeavor: Endeavor) -> list[Lane]:
    def lane(name: str, fighter: Fighter | None) -> Lane:
        owner = fighter.id if fighter else NOBODY
        own = [button for button in endeavor.buttons if button.owner == owner]
        if fighter is None:
            return Lane(name, None, own)
        return Lane(
            name, fighter.position, own, fighter.side != Side.ALLIES, owner == endeavor.turn
        )

    shared = lane("Everyone", None)
    lanes = [lane(sight.name(each.id), each) for each in endeavor.fighters if not each.out]
    return [*lanes, shared] if shared.buttons else lanes


@ENDEAVOR.card.shows(project)
def endeavor_card(sight: Sight, view: EndeavorView) -> Card:
    endeavor = view.endeavor
    lanes = _lanes(sight, endeavor)
    busy = endeavor.tasks or endeavor.checking
    positioning = endeavor.segment == Segment.POSITION and not busy
    teaching = endeavor.round == 1 and not busy
    later = [sight.name(who) for who in view.order if who != endeavor.turn]
    acting = (place for place, each in enumerate(endeavor.fighters) if each.id == endeavor.turn)
    stats = (Choice(stat, tag(stat), dice) for stat, dice in view.stats.items())
    won = {Side.ALLIES: Tone.GOOD, Side.OPPONENTS: Tone.BAD, None: Tone.PLAIN}[endeavor.winner]
    return Card(
        heading(_headline(sight, endeavor)),
        quote(endeavor.note),
        track_picture(lanes) if lanes else None,
        Listing([_line(sight, view, each) for each in endeavor.fighters], next(acting, 0)),
        dotted(*_buttons(endeavor, NOBODY)),
        DIVIDER if endeavor.notes else None,
        map(small, endeavor.notes[-_NOTES_SHOWN:]),
        f"Then: {listed(later, most=5)}" if later else None,
        bold(pending) if (pending := _pending(sight, endeavor)) else None,
        small(f"Barred: {listed(endeavor.barred)}") if endeavor.barred else None,
        small(_HINTS.get(endeavor.segment, "")) if teaching else None,
        position.menu("Roll for position with…", stats)
        if positioning
        else buttons(act, view.offered),
        BREAK,
        OWN_VIEW.button("Spark or other dice…") if positioning else None,
        GM_VIEW.button("GM…"),
        tone=won if endeavor.finished else Tone.OPEN,
        waiting=sight.players(view.waiting),
        wanted=pending if endeavor.tasks else "",
    )


def project_own(sight: Sight, endeavor: Endeavor) -> list[Offer]:
    stage = glimpse(sight, endeavor=endeavor)
    return offers(stage, for_viewer(sight, rounds.moves(stage, (c.id for c in sight.controlled()))))


@OWN_VIEW.shows(project_own)
def own_card(_sight: Sight, offered: list[Offer]) -> Card:
    return Card(
        "Choose a Stat, and any Spark." if offered else "You have no roll to make just now.",
        buttons(act, offered),
    )


@dataclass(frozen=True)
class GmView:
    """With the secrets."""

    headline: str
    secrets: list[Markup]
    acting: list[Offer]
    directing: list[Offer]


def project_gm(sight: Sight, endeavor: Endeavor) -> GmView:
    stage, secrets = glimpse(sight, endeavor=endeavor), []
    for fighter in (each for each in endeavor.fighters if not each.out and stage.npc(each.id)):
        sheet = sight.sheet(fighter.id, Sheet)
        tags = listed(sheet.monstrosity.tags) if sheet and sheet.monstrosity else ""
        waits = md("waits for `/character hide`") if fighter.id not in stage.in_view else ""
        if tags or waits:
            secrets.append(dotted(bold(stage.name(fighter.id)), tags, waits))
    moves = (rounds.moves(stage), directing.moves(stage))
    return GmView(_headline(sight, endeavor), secrets, *(offers(stage, each) for each in moves))


@GM_VIEW.shows(project_gm)
def gm_card(_sight: Sight, view: GmView) -> Card:
    return Card(
        heading(view.headline),
        Listing(view.secrets),
        buttons(act, view.acting),
        menu(act, "As the GM…", view.directing),
    )
