"""Claiming entries and tools from a contest's menus."""

from collections.abc import Iterable, Iterator, Sequence

from bot.cards import Choice, Menu, tag
from bot.cards.paging import MENU_SIZE
from bot.core import Press, Table
from bot.games.leaf.frame import CONTEST, LEAF, sheet_of
from bot.games.leaf.rolls import seats
from bot.games.leaf.rolls.keeping import keep
from rules.core import Refusal, listed
from rules.leaf import claims
from rules.leaf.claims import Claim, Source
from rules.leaf.contest import Contest, Kind


def claim_choices(offered: Iterable[Claim], made: Sequence[Claim] = ()) -> Iterator[Choice]:
    struck = {claim.key: claim.struck for claim in made}
    for claim in (claim for claim in offered if not struck.get(claim.key)):
        note = claim.source.capitalize() + (", counts 2" if claim.worth > 1 else "")
        note += ", counts only if no Ability does" if claim.source == Source.FAMILY else ""
        yield Choice(claim.name, tag(claim.key), note, chosen=claim.key in struck)


def claim_menus(
    seat: int, name: str, offered: Sequence[Claim], made: Sequence[Claim]
) -> Iterator[Menu]:
    """A long list takes a second menu and not a second page, so that all picks stay in view."""
    for start in range(0, len(offered), MENU_SIZE):
        choices = claim_choices(offered[start : start + MENU_SIZE], made)
        prompt = f"{name}: {'more to claim' if start else 'claim what applies'}"
        yield claim.menu(prompt, choices, seat, start, least=0, most=MENU_SIZE)


def _claim_elsewhere(table: Table, before: Contest, seat: int, made: Sequence[Claim]) -> None:
    """Someone who is set upon by several need not claim on each card."""
    character, was = before.cast[seat], before.sides[seat].claims
    for scene in table.scenes.all(CONTEST):
        state = scene.state
        alike = (state.kind, state.hidden, state.reveals) == (Kind.MELEE, before.hidden, 0)
        if alike and character in state.cast:
            there = state.seat_of(character)
            if state.sides[there].claims == was:
                table.scenes.save(scene, state.with_side(there, claims=claims.counted(made)))


@LEAF.action("claim")
def claim(table: Table, press: Press) -> None:
    scene = table.scenes.get(CONTEST, press.subject)
    contest = scene.state
    seat = seats.controlled(table, contest, press.arg())
    side, start = contest.sides[seat], press.arg(1).number
    if not contest.may_claim(seat):
        table.need_gm("change the claims once tokens have been revealed")
    if side.character is None:
        raise Refusal("That side has no sheet to claim from.")
    character = table.characters.get(side.character)
    offered = claims.claimable(sheet_of(table, character.id), tools=not contest.kind.combat)
    among = offered[start : start + MENU_SIZE]
    picked = [pick.tagged(among, lambda each: each.key) for pick in press.picks]
    made = claims.choose(side.claims, picked, among)

    if character.npc:
        seats.log(table, contest, f"The GM chose what {character.name} puts into play.", seat)
    else:
        named = listed(each.name for each in made if not each.struck) or "nothing"
        seats.log(table, contest, f"{character.name} claimed {named}.", seat)
    if contest.kind == Kind.MELEE and not contest.reveals:
        _claim_elsewhere(table, contest, seat, made)
    keep(table, scene, contest.with_side(seat, claims=made))
