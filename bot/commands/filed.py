"""A character's file enters play: at once, or when a GM has allowed what is out of the ordinary.

The request holds the sheet itself, so it lasts until it is answered.
"""

from collections.abc import Iterable, Iterator
from typing import Annotated, Any

from pydantic import Field

from bot.cards import Block, Card, Listing, Style, bold, heading, md, mention, quote, small
from bot.commands.character import CHARACTER
from bot.core import Character, Press, Sight, Table, whole
from bot.core.catalog import game_of
from bot.play import GM, Decision, Waits, Weight, runs
from bot.shared.newcomers import introduce
from bot.transfer.conform import conform_document
from bot.transfer.differences import differences
from bot.transfer.vetting import Vetted, vetted
from rules.core import Id, Name, Refusal, SceneState, fold
from storage.references import refer

_MOST_EACH = 3
_MOST_TOLD, _LONGEST_TOLD = 12, 300


class Filed(SceneState):
    """A player's file, which waits for a GM."""

    member: Id
    name: Name
    over: Id | None = None
    """The character whose sheet it replaces."""
    renames: bool = False
    """Otherwise that character keeps whatever name they have by then."""
    sheet: dict[str, Any] = Field(default_factory=dict)
    concerns: tuple[Annotated[str, Field(max_length=_LONGEST_TOLD + 100)], ...] = ()
    answer: str = Field(default="", max_length=40)

    @property
    def finished(self) -> bool:
        return bool(self.answer)

    @property
    def step(self) -> tuple[str, ...]:
        return self.concerns


FILED = CHARACTER.scene("file", Filed)
WHOLE = FILED.panel("whole", gm=True)


def _few(lines: list[str]) -> tuple[str, ...]:
    more = [f"and {len(lines) - _MOST_TOLD} more"] * (len(lines) > _MOST_TOLD)
    return (*(line[:_LONGEST_TOLD] for line in lines[:_MOST_TOLD]), *more)


def _sentence(lines: Iterable[str]) -> str:
    return "; ".join(line.removesuffix(".") for line in lines) + "."


def _called(sight: Sight, state: Filed) -> str:
    """Where there is no character to see, it is only what the member wrote."""
    over = sight.character(state.over)
    return over.name if over and not over.hidden else state.name


def _name(table: Table, state: Filed) -> str:
    """For the journal."""
    return refer(state.over or state.member, _called(table.sight, state))


def new_name(table: Table, name: str, over: Character) -> str:
    if name == over.name:
        return name
    return table.characters.free_name(name, hidden=over.hidden, own=over.id)


def bring_in(table: Table, member: int, name: str, over: Character | None, file: Vetted) -> None:
    if over is None:
        (name,) = table.characters.numbered(name, 1)
        character = table.characters.add(name, file.sheet, member)
        introduce(table, character, f"from a file: {game_of(table.sight).glance(file.sheet)}")
        return
    name = new_name(table, name, over)
    character = over.but(name=name)
    renamed = [f"Name: {over.name} → {character.name}"] * (name != over.name)
    if not (changes := [*renamed, *file.told_changes]) and over.sheet == file.sheet.dump():
        raise Refusal(f"That file leaves {over.name} as they are.")
    table.ledger.put(character)
    table.characters.save(character.id, file.sheet)
    told = refer(member, _sentence(_few(changes) or ["Nothing changed but how it is written"]))
    table.announce(f"{character.name}'s sheet was replaced from a file. {told}", character)


def ask_a_gm(table: Table, name: str, over: Character | None, file: Vetted) -> None:
    """A member's newer file for one character takes the place of the one that waits."""
    name = new_name(table, name, over) if over else name
    over_id, waiting = over.id if over else None, 0
    for scene in (each for each in table.scenes.all(FILED) if each.state.member == table.user_id):
        if scene.state.over == over_id and (over or fold(scene.state.name) == fold(name)):
            table.scenes.save(scene, scene.state.but(sheet={}, answer="Sent anew"))
        else:
            waiting += 1
    if waiting >= _MOST_EACH:
        raise Refusal(f"{_MOST_EACH} of your files wait for a GM. Withdraw one first.")
    state = Filed(
        member=table.user_id,
        name=name,
        over=over_id,
        renames=over is not None and name != over.name,
        sheet=file.sheet.dump(),
        concerns=_few(file.told_concerns),
    )
    table.log(f"A file for {_name(table, state)} waits for a GM. {_sentence(state.concerns)}", over)
    table.scenes.open(FILED, state, f"A file for {_name(table, state)}")


def _replaced(table: Table, state: Filed) -> Character | None:
    over = table.ledger.get(Character, state.over) if state.over else None
    if state.over and (over is None or over.owner_id != state.member):
        raise Refusal("That character is no longer theirs. Turn the file down.")
    return over


@CHARACTER.action("allow_file", gm=True)
def allow(table: Table, press: Press) -> None:
    """If play has moved on, the GM is first told what the file would do by now."""
    scene = table.scenes.get(FILED, press.subject)
    state, shown = scene.state, len(table.reply.shown)
    over = _replaced(table, state)
    file = vetted(table, state.sheet, over)
    if not set(state.concerns).issuperset(now := _few(file.told_concerns)):
        table.scenes.save(scene, state.but(concerns=now))
        more = refer(state.member, _sentence(now))
        table.log(f"The file for {_name(table, state)} would now change more. {more}", over)
        changed = "The sheet has changed since that was asked. The card now says what the file"
        table.reply.private(Card(f"{changed} would do. Nothing is allowed yet."))
        return
    table.scenes.save(scene, state.but(sheet={}, answer="Allowed"))
    table.log(f"The GM allowed the file for {_name(table, state)}.", over)
    name = over.name if over and not state.renames else state.name
    bring_in(table, state.member, name, over, file)
    table.reply.shown[shown:] = [each for each in table.reply.shown[shown:] if each.public]


@CHARACTER.action("deny_file")
def deny(table: Table, press: Press) -> None:
    scene = table.scenes.get(FILED, press.subject)
    if not (own := scene.state.member == table.user_id):
        table.need_gm("turn down another player's file")
    answer = "Withdrawn" if own else "Not allowed"
    table.scenes.save(scene, scene.state.but(sheet={}, answer=answer))
    table.log(f"The file for {_name(table, scene.state)}: {answer.lower()}.")


@WHOLE.shows(whole)
def whole_file(sight: Sight, state: Filed) -> Card:
    if state.finished:
        raise Refusal("That file no longer waits for a GM.")
    game = game_of(sight)
    sheet, now = (
        conform_document(game.sheet, state.sheet, "sheet"),
        sight.sheet(state.over, game.sheet),
    )
    lines = differences(now or game.sheet(), sheet, game.filing)
    return Card(
        heading(f"The file for {_called(sight, state)}"),
        bold(game.glance(sheet)),
        small(f"All in which it differs from {'the present' if now else 'a blank'} sheet"),
        Listing([str(each) for each in lines]),
    )


@runs(FILED)
class Files(Waits[Filed]):
    """Nothing rests on one, so it has no deadline."""

    lasting = True

    def brief(self, sight: Sight, state: Filed) -> Iterator[Block]:
        what = "replace the sheet of" if state.over else "bring in"
        name = sight.name(state.over) if state.over else state.name
        answer = f" {state.answer}." if state.answer else ""
        yield md(
            "🙋 {} asks to {} **{}** from a file.{}", mention(state.member), what, name, answer
        )
        yield small("Out of the ordinary:")
        yield [quote(f"⚠️ {line}") for line in state.concerns]

    def decisions(self, sight: Sight, state: Filed) -> Iterable[Decision]:
        moves = [allow.button("Allow it", style=Style.GO), deny.button("Turn it down")]
        yield Decision(
            GM,
            f"A file for {_called(sight, state)} needs a GM",
            [moves, WHOLE.button("See it all")],
        )
        withdraw = deny.button("Withdraw")
        yield Decision(
            GM, "Its player may withdraw it", withdraw, Weight.OPTIONAL, member=state.member
        )
