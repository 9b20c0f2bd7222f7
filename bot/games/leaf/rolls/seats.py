"""Who plays each side of a contest, and what the sides are called."""

from bot.cards import md, mention
from bot.core import Open, Sight, Table
from bot.core.press import Value
from bot.play import GM
from rules.core import Refusal
from rules.leaf.contest import SEATS, Contest, Kind, RunBy, Side


def name_of(sight: Sight, side: Side) -> str:
    return side.name if side.character is None else sight.name(side.character)


def names_of(sight: Sight, contest: Contest) -> list[str]:
    return [name_of(sight, side) for side in contest.sides]


def title_of(kind: Kind, names: list[str]) -> str:
    verbs = {Kind.CHALLENGE: "challenges", Kind.MELEE: "fights", Kind.RANGED: "shoots at"}
    return f" {verbs.get(kind, 'against')} ".join(map(format, names))


def player_of(sight: Sight, side: Side) -> int | None:
    """The member whose side it is. An NPC's and an obstacle's is nobody's."""
    character = sight.character(side.character)
    return character.owner_id if character else side.member


def owner_of(side: Side) -> int:
    """Whose decisions a side's are, to the flow of play."""
    return GM if side.character is None or side.run_by == RunBy.GM else side.character


def holders(sight: Sight, side: Side) -> tuple[int, ...]:
    """The members for whom the game waits when this side has to choose."""
    if side.run_by == RunBy.BOT:
        return ()
    player = player_of(sight, side)
    return (player,) if player and side.run_by == RunBy.OWNER else sight.campaign.gms


def held(sight: Sight, contest: Contest) -> list[int]:
    """The seats that are the viewer's own to play."""
    return [seat for seat in SEATS if sight.viewer.id in holders(sight, contest.sides[seat])]


def locked(sight: Sight, side: Side) -> bool:
    """Whether its player has laid a token, which nobody else may replace."""
    return side.pick is not None and side.pick.by == player_of(sight, side) != sight.viewer.id


def seat_in(value: Value) -> int:
    if value.number not in SEATS:
        raise Refusal("A contest has no such side. Use the newest card.")
    return value.number


def controlled(table: Table, contest: Contest, value: Value) -> int:
    """The seat that a control names, if the member may play it: their own, or any for a GM."""
    seat, sight = seat_in(value), table.sight
    if sight.viewer.gm or seat in held(sight, contest):
        return seat
    name, player = name_of(sight, contest.sides[seat]), player_of(sight, contest.sides[seat])
    if player is None:
        raise Refusal(f"Only a GM can act for {name}.")
    raise Refusal(md("Only {} or a GM can act for {}.", mention(player), name))


def not_in_it(sight: Sight, contest: Contest) -> Refusal:
    first, second = names_of(sight, contest)
    return Refusal(f"This is between {first} and {second}, and you play neither.")


def signed(table: Table, contest: Contest, seat: int) -> Contest:
    """The contest, noting who it is if the member acts in a player's place."""
    player = player_of(table.sight, contest.sides[seat])
    if table.refereeing or player in (None, table.user_id):
        return contest
    return contest.with_side(seat, proxy=table.user_id)


def names_for(table: Table, scene: Open[Contest]) -> list[str]:
    """For the journal, which a player who is drawn into a hidden contest can read."""
    sight, contest = table.sight, scene.state
    if not scene.hidden or sight.scene(scene.id):
        return names_of(sight, contest)
    own = held(sight, contest)
    return [name_of(sight, contest.sides[seat]) if seat in own else "Someone" for seat in SEATS]


def names_known_to(sight: Sight, contest: Contest, seat: int) -> list[str]:
    """For the player of a side that is drawn into a hidden contest."""
    return [name_of(sight, contest.sides[seat]) if each == seat else "Someone" for each in SEATS]


def log(table: Table, contest: Contest, line: str, seat: int = 0) -> None:
    """A journal line on a contest. It is secret if it could name a hidden NPC."""
    cast = {each: table.characters.get(each) for each in contest.cast}
    about = cast.get(contest.sides[seat].character or 0)
    table.log(line, about, secret=any(character.hidden for character in cast.values()))
