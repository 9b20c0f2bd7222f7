"""Claiming entries and tools from a contest's menus."""

from collections.abc import Iterable, Iterator, Sequence

from bot import play
from bot.cards import Choice, Menu, tag
from bot.cards.paging import MENU_SIZE
from bot.core import Character, Open, Press, Table
from bot.games.leaf.fights import roster
from bot.games.leaf.frame import CONTEST, LEAF, sheet_of
from bot.games.leaf.rolls import seats
from bot.games.leaf.rolls.keeping import recount, tell, under_way
from rules.core import Refusal, listed
from rules.leaf import claims
from rules.leaf.claims import MOST_CLAIMS, Claim, Source
from rules.leaf.contest import Contest, Kind


def claim_choices(offered: Iterable[Claim], made: Sequence[Claim] = ()) -> Iterator[Choice]:
    struck = {claim.key: claim.struck for claim in made}
    for claim in (claim for claim in offered if not struck.get(claim.key)):
        note = claim.source.capitalize() + (", counts 2" if claim.worth > 1 else "")
        note += ", stands in if no entry applies" if claim.source == Source.FAMILY else ""
        yield Choice(claim.name, tag(claim.key), note, chosen=claim.key in struck)


def claim_menus(
    seat: int, name: str, offered: Sequence[Claim], made: Sequence[Claim], fighter: int = 0
) -> Iterator[Menu]:
    """A long list takes a second menu and not a second page, so that all picks stay in view.

    A `fighter`'s menus are the same in each of their pairings, so a live card shows them once.
    """
    action, whose = (wield, fighter) if fighter else (claim, seat)
    for start in range(0, len(offered), MENU_SIZE):
        choices = claim_choices(offered[start : start + MENU_SIZE], made)
        prompt = f"{name}: {'more to claim' if start else 'claim what applies'}"
        yield action.menu(prompt, choices, whose, start, least=0, most=MENU_SIZE)


def elsewhere(table: Table, scene: Open[Contest], seat: int) -> Iterator[tuple[Open[Contest], int]]:
    """A fighter's other pairings hand to hand, each with their seat in it."""
    who = scene.state.sides[seat].character
    for each in roster.pairings_in(table.public) if scene.state.kind == Kind.MELEE else ():
        if each.id != scene.id and each.state.kind == Kind.MELEE and who in each.state.cast:
            with play.apart(table, each.id):
                yield each, each.state.seat_of(who or 0)


def _chosen(
    table: Table, press: Press, who: int, made: Sequence[Claim], *, tools: bool = False
) -> tuple[Claim, ...]:
    start = press.arg(1).number
    offered = claims.claimable(sheet_of(table, who), tools=tools)
    picked = [pick.tagged(offered, lambda claim: claim.key) for pick in press.picks]
    return claims.choose(made, picked, [*offered[start : start + MENU_SIZE], *picked])


def _told(character: Character, made: Sequence[Claim]) -> str:
    if character.npc:
        return f"The GM chose what {character.name} puts into play."
    named = listed((each.name for each in made if not each.struck), most=MOST_CLAIMS) or "nothing"
    return f"{character.name} claimed {named}."


def _say(table: Table, scene: Open[Contest], seat: int, made: Sequence[Claim]) -> None:
    character = table.characters.get(scene.state.sides[seat].character or 0)
    if scene.state.kind.combat and not character.npc:
        tell(table, _told(character, made), character, hidden=scene.hidden)
    else:
        seats.log(table, scene.state, _told(character, made), seat)


def _claim(table: Table, scene: Open[Contest], seat: int, press: Press | None) -> None:
    """What a menu's `press` has picked, or else the usual. One set upon by several claims once."""
    contest, side = scene.state, scene.state.sides[seat]
    if not contest.may_claim(seat):
        table.need_gm("change the claims once tokens have been revealed")
    if side.character is None:
        raise Refusal("That side has no sheet to claim from.")
    if press:
        made = _chosen(table, press, side.character, side.claims, tools=not contest.kind.combat)
    else:
        usual = claims.usual(sheet_of(table, side.character))
        made = claims.choose(side.claims, usual, usual)
    _say(table, scene, seat, made)
    for each, there in elsewhere(table, scene, seat):
        if each.state.may_claim(there) and each.state.sides[there].claims == side.claims:
            recount(table, each, each.state.with_claims(there, made))
    if not (scene := table.scenes.get(CONTEST, scene.id)).state.finished:
        recount(table, scene, scene.state.with_claims(seat, made))


def claimed_by_policy(table: Table, scene: Open[Contest], seat: int) -> Contest:
    """Where the bot fights for a player who has claimed nothing, it claims their usual."""
    contest, side = scene.state, scene.state.sides[seat]
    if side.claims or not contest.can_wound(seat) or table.public.is_npc(contest.cast[seat]):
        return contest
    made = claims.usual(sheet_of(table, contest.cast[seat]))
    _say(table, scene, seat, made)
    return contest.with_claims(seat, made)


@LEAF.action("claim", any_time=True)
def claim(table: Table, press: Press) -> None:
    scene = under_way(table, press.subject)
    _claim(table, scene, seats.controlled(table, scene.state, press.arg()), press)


@LEAF.action("claim_usual", any_time=True)
def claim_usual(table: Table, press: Press) -> None:
    scene = under_way(table, press.subject)
    _claim(table, scene, seats.controlled(table, scene.state, press.arg()), None)


@LEAF.action("wield")
def wield(table: Table, press: Press) -> None:
    """Claims for fighting hand to hand: in a pairing, or in a combat before one has begun."""
    character = table.characters.controlled(press.arg().number)
    fight = roster.combat_of(table.public, character.id)
    if fight and fight.id == press.subject:
        made = _chosen(table, press, character.id, fight.state.fighter(character.id).habit)
        table.scenes.save(fight, fight.state.with_fighter(character.id, habit=made))
        tell(table, _told(character, made), character, hidden=fight.hidden)
    else:
        scene = table.scenes.get(CONTEST, press.subject)
        _claim(table, scene, scene.state.seat_of(character.id), press)
