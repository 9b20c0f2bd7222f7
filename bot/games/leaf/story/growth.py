"""The card on which a player marks an entry, and places a bonus."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any

from bot import play
from bot.cards import Card, Choice, Tone, md, small, subheading, tag
from bot.core import Open, Press, Sight, Table, whole
from bot.games.leaf.frame import GROWTH, LEAF, plays_by_dm, sheet_of
from bot.play import GM, Decision, Until, Waits
from rules.leaf import growth as rules
from rules.leaf.circles import SECTIONS, Which
from rules.leaf.claims import Claim
from rules.leaf.growth import Growth
from rules.leaf.sheet import Sheet

HAND = GROWTH.panel("hand")


def entry_key(sheet: Sheet, named: tuple[Which, str]) -> str:
    """What a menu knows an entry by, whatever it has been renamed to."""
    which, name = named
    entry = sheet.circle(which).entry(name)
    return f"{which} {entry.id if entry else name}"


def _news(name: str, growth: Growth, before: Growth) -> Iterator[str]:
    if growth.circle and not before.circle:
        yield f"{name} marked {growth.marked}."
    if growth.bonus:
        yield f"{name}'s {growth.bonus} now counts 2."


def _proceed(table: Table, before: Growth, growth: Growth, sheet: Sheet) -> Growth:
    character = table.characters.get(growth.character)
    growth, sheet = rules.proceed(growth, sheet)
    if lines := list(_news(character.name, growth, before)):
        table.characters.save(character.id, sheet)
        table.log(" ".join(lines), character)
    return growth


def offer_mark(
    table: Table, who: int, used: Sequence[Claim], earned_in: Open[Any], *, by_gm: bool = False
) -> None:
    """Give a player's character the mark of a contest or a combat, wherever they played that.

    Only a real choice waits for them.
    """
    character = table.characters.get(who)
    if not used or (player := character.owner_id) is None:
        return
    if earlier := table.scenes.holding(GROWTH, who):
        play.settle_scene(table, earlier.id)
    growth = Growth(character=who, used=tuple(used), by_gm=by_gm)
    growth = _proceed(table, growth, growth, sheet_of(table, who))
    scene = table.scenes.open(GROWTH, growth, f"{character.name}'s mark", hidden=earned_in.hidden)
    if by_gm:
        return
    if scene.hidden:
        play.hand_to(table, scene.id, player)
    if plays_by_dm(table, player, earned_in.id):
        table.reply.direct(player, HAND, scene.id)
    if scene.hidden and table.direct and table.reply.sent[-1:] == [(table.user_id, HAND, scene.id)]:
        table.reply.shown.pop()  # it would come to the same place twice


@GROWTH.on_reveal
def _revealed(table: Table, scene_id: int) -> None:
    scene = table.scenes.get(GROWTH, scene_id)
    table.scenes.save(scene, scene.state.but(by_gm=False))


def follow_sheet(table: Table, scene: Open[Growth]) -> None:
    """Another move may have taken choices away from an open card."""
    growth = scene.state
    if table.characters.get(growth.character).npc:
        growth = growth.but(over=True, declined=True)
    else:
        growth = _proceed(table, growth, growth, sheet_of(table, growth.character))
    if growth != scene.state:
        table.scenes.save(scene, growth)


@LEAF.action("grow")
def grow(table: Table, press: Press) -> None:
    scene = table.scenes.get(GROWTH, press.subject)
    sheet = sheet_of(table, table.characters.controlled(scene.state.character).id)
    chosen = press.pick.tagged(rules.choices(scene.state, sheet), partial(entry_key, sheet))
    growth, sheet = rules.choose(scene.state, sheet, *chosen)
    table.scenes.save(scene, _proceed(table, scene.state, growth, sheet))


@LEAF.action("forgo")
def forgo(table: Table, press: Press) -> None:
    scene = table.scenes.get(GROWTH, press.subject)
    character = table.characters.controlled(scene.state.character)
    table.scenes.save(scene, scene.state.but(over=True, declined=True))
    did = "kept a bonus for later" if scene.state.circle else "took no mark"
    table.log(f"{character.name} {did}.", character)


def _account(name: str, growth: Growth) -> Iterator[str]:
    if growth.circle is None:
        if not growth.over:
            yield subheading(f"{name} earns a mark")
            yield small("Win or lose, mark one entry that you used.")
        else:
            why = "" if growth.declined else ": each entry that was used has one already"
            yield small(f"{name} takes no mark{why}.")
        return
    dots = "●" * growth.marks + "○" * (SECTIONS - growth.marks)
    yield subheading(f"{name} marks {growth.marked}")
    yield f"{dots} {growth.marks} of {SECTIONS} {growth.circle.label}"
    if growth.marks == SECTIONS:
        rewarded = growth.circle.other
        yield f"The circle is full, so its marks are cleared and one {rewarded.one} gets a bonus."
        if growth.bonus:
            yield md("**{} now counts 2.**", growth.bonus)
        elif growth.declined:
            yield small(md("The bonus waits on `/sheet`."))
        elif growth.over:
            yield small(f"No {rewarded.one} is left to take it.")


@HAND.shows(whole)
@GROWTH.card.shows(whole)
def growth_card(sight: Sight, growth: Growth) -> Card:
    tone = Tone.OPEN if not growth.over else Tone.GOOD if growth.circle else Tone.PLAIN
    return Card(_account(sight.name(growth.character), growth), tone=tone)


@play.runs(GROWTH)
class Marks(Waits[Growth]):
    """Unchosen, the mark goes on the first entry that was used, and a bonus waits on the sheet."""

    dresses = (HAND,)

    def decisions(self, sight: Sight, state: Growth) -> Iterable[Decision]:
        sheet = sight.peek(state.character, Sheet)
        choices = [
            Choice(
                name,
                tag(entry_key(sheet, (which, name))),
                "" if state.circle else f"{which.label}: {sheet.circle(which).marks} of 6 marked",
            )
            for which, name in rules.choices(state, sheet)
        ]
        if not choices:
            return
        later = forgo.button("Decide later" if state.circle else "No mark")
        yield Decision(
            GM if state.by_gm else state.character,
            f"Choose {sight.name(state.character)}'s {'bonus' if state.circle else 'mark'}",
            [grow.menu("Give the bonus to…" if state.circle else "Mark…", choices), later],
            default=later if state.circle else grow.button(choices[0].label, choices[0].value),
            until=Until.END,
        )
