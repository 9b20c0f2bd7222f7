"""Starting an Action or a Challenge: `/leaf action`, `challenge` and `quick`."""

from typing import Annotated

from bot import play
from bot.cards import ChoiceField, TextField, md, tag
from bot.cards.paging import MENU_SIZE
from bot.core import Number, Person, Press, Table, Who
from bot.games.leaf.fights import roster
from bot.games.leaf.frame import CONTEST, LEAF, sheet_of
from bot.games.leaf.options import Bot, Obstacle, Opponent, Qualities, Using
from bot.games.leaf.rolls import seats
from bot.games.leaf.rolls.claims import claim_choices
from bot.games.leaf.rolls.keeping import bot_plays, open_contest, side_for
from bot.games.leaf.rolls.obstacles import obstacle_side
from bot.play import Act, Cost
from bot.shared.options import Acting, Hidden, Note, note_of
from rules.core import NAME_LENGTH, Refusal, fold
from rules.leaf import claims, pairings
from rules.leaf.claims import Claim, Source
from rules.leaf.contest import Contest, Kind, RunBy, Side
from rules.leaf.odds import HIGHEST_ADVANTAGE

Advantage = Annotated[
    int,
    Number("Your Advantage; below zero, the other side's", -HIGHEST_ADVANTAGE, HIGHEST_ADVANTAGE),
]


def _need_finished(table: Table, contest: Contest) -> None:
    """One that is going badly, or in which a GM has struck a claim, cannot be begun afresh."""

    def between(each: Contest) -> set[object]:
        return {each.kind, *(side.character or fold(side.name) for side in each.sides)}

    for earlier in (s.state for s in table.scenes.all(CONTEST) if table.sight.scene(s.id)):
        known = earlier.sides[0].run_by != RunBy.GM
        struck = any(claim.struck for claim in earlier.sides[0].claims) and not table.viewer.gm
        if known and (earlier.reveals or struck) and between(earlier) == between(contest):
            template = "{} and {} have one under way. Finish that first; `/resume` shows it."
            raise Refusal(md(template, *seats.names_of(table.sight, contest)))


def _begin(table: Table, contest: Contest, *, hidden: bool, bot: bool | None) -> None:
    """In a combat it takes the turn of someone who is not fighting. Anyone else asks the GM."""
    actor, by_bot = table.characters.get(contest.cast[0]), bot_plays(table, bot)
    _need_finished(table, contest)
    fight, cost = roster.combat_of(table.public, actor.id), Cost.ACTION
    if fight is None or not roster.contested(table.public, fight.state):
        cost = Cost.FREE
    elif actor.id in pairings.pressed(fight.state) or pairings.has_acted(fight.state, actor.id):
        wish = f"try {'an Action' if contest.kind == Kind.ACTION else 'a Challenge'} as well"
        if not play.allowed(table, actor, f"{wish} this round", hidden=hidden):
            return
        cost = Cost.FREE
    rivals = contest.cast[1:] if contest.kind == Kind.CHALLENGE else ()
    act = play.admit(table, Act(actor.id, rivals, cost, hidden))
    contest = contest.but(unvouched=contest.sides[1].character is None and not table.viewer.gm)
    open_contest(table, contest, hidden=act.hidden, bot=by_bot)


@LEAF.command("action", "Face an obstacle: first to three rounds", public=True)
def action(
    table: Table,
    obstacle: Obstacle,
    qualities: Qualities = "",
    using: Using = "",
    note: Note = "",
    character: Acting = None,
    bot: Bot = None,
    hidden: Hidden = False,
) -> None:
    actor = side_for(table, table.characters.acting(character), using)
    sides = actor, obstacle_side(table, obstacle, qualities)
    contest = Contest(kind=Kind.ACTION, sides=sides, note=note_of(note))
    _begin(table, contest, hidden=hidden, bot=bot)


@LEAF.action("act", form=True, any_time=True)
def action_from_sheet(table: Table, press: Press) -> None:
    character = table.characters.controlled(press.subject)
    offered = claims.claimable(sheet_of(table, character.id), tools=True)
    name = TextField("obstacle", "What is in the way?", NAME_LENGTH)
    hint = "Up to 3, with commas between, as the GM says"
    qualities = TextField("qualities", "Its Qualities", 150, required=False, hint=hint)
    lists = []
    for start in range(0, len(offered), MENU_SIZE):
        choices = list(claim_choices(offered[start : start + MENU_SIZE]))
        label = "More that applies" if start else "What applies"
        lists.append(ChoiceField(f"using{start}", label, choices, 0, len(choices)))
    answers = press.ask("An Action", name, qualities, *lists)
    picked = [claim for claim in offered if any(tag(claim.key) in answers[each] for each in lists)]
    actor = side_for(table, character, usual=picked or None)
    sides = actor, obstacle_side(table, answers[name], answers[qualities])
    _begin(table, Contest(kind=Kind.ACTION, sides=sides), hidden=False, bot=None)


@LEAF.command("challenge", "Vie with a character or an NPC: first to three rounds", public=True)
def challenge(
    table: Table,
    target: Opponent,
    using: Using = "",
    note: Note = "",
    character: Acting = None,
    bot: Bot = None,
    hidden: Hidden = False,
) -> None:
    challenger, rival = table.characters.acting(character), table.characters.find(target)
    if challenger.id == rival.id:
        raise Refusal(md("A Challenge takes two. Name someone else as the `target`."))
    sides = side_for(table, challenger, using), side_for(table, rival)
    contest = Contest(kind=Kind.CHALLENGE, sides=sides, note=note_of(note))
    _begin(table, contest, hidden=hidden, bot=bot)


@LEAF.command("quick", "First to three, with no sheet or campaign", anywhere=True, public=True)
def quick(
    table: Table,
    member: Annotated[Person | None, Who("Whom to challenge (default: the bot)")] = None,
    advantage: Advantage = 0,
    note: Note = "",
    hidden: Hidden = False,
) -> None:
    if member is None or member.bot:
        kind, sides = (
            Kind.ACTION,
            (Side(name="Player", member=table.user_id), Side(name="Obstacle")),
        )
    elif member.id == table.user_id:
        raise Refusal(md("A Challenge takes two. Leave out `member` to play against the bot."))
    elif hidden or not table.origin.guild_id:
        raise Refusal(md("They must see the card too. Play in a server, and leave out `hidden`."))
    else:
        own = Side(name="Challenger", member=table.user_id)
        kind, sides = Kind.CHALLENGE, (own, Side(name="Rival", member=member.id))
    edge = Claim(source=Source.TOOL, name="Advantage", worth=abs(advantage))
    contest = Contest(kind=kind, sides=sides, note=note_of(note))
    open_contest(table, contest.with_side(advantage < 0, claims=[edge]), hidden=hidden, bot=True)
