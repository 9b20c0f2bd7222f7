"""A player's word is a claim: what has no bound, or is the GM's to give, waits for a GM.

The whole move is kept, and played again when it is allowed. So all its checks hold both times.
"""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from pydantic import Field

from bot.cards import Block, Style, md
from bot.cards.address import code, token
from bot.cards.forms import Overtaken
from bot.core import Action, Character, Pick, Press, Sight, Table
from bot.core.catalog import catalog_of
from bot.core.feature import Command
from bot.core.ids import map_ids
from bot.core.press import FormNeeded, Value
from bot.core.signature import options_of
from bot.play.cards import runs
from bot.play.decisions import GM, Decision, Until, Weight
from bot.play.frame import PLAY
from bot.play.kinds import Waits
from rules.core import Id, Refusal, SceneState
from storage import Scene
from storage.references import plain, refer

WISH_LENGTH = 1000
_MOST_EACH = 5
_CHANGED = "Things have changed since that was asked. Turn it down, and have it asked afresh."


class Request(SceneState):
    """A move that waits for a GM."""

    who: Id
    member: Id
    wish: str = Field(max_length=WISH_LENGTH)
    move: str
    options: dict[str, str | int | bool | None] | None = None
    """For a command. The rest is for a press."""
    subject: Id = 0
    args: tuple[Id | str, ...] = ()
    """IDs are numbers, so that an import gives them their new values."""
    picks: tuple[Id | str, ...] = ()
    given: dict[str, tuple[str, ...]] | None = None
    answer: str = Field(default="", max_length=40)

    @property
    def finished(self) -> bool:
        return bool(self.answer)

    @property
    def cast(self) -> tuple[int, ...]:
        return (self.who,)


REQUEST = PLAY.scene("request", Request)


def _kept(table: Table, value: Value) -> int | str:
    with suppress(Refusal):
        if any(table.ledger.get(kind, value.number) for kind in (Character, Scene)):
            return value.number
    return value.word


def allowed(table: Table, who: Character, wish: str, *, hidden: bool = False) -> bool:
    """Whether the move may go on. If not, a GM has been asked, and the handler must return.

    Call it after the checks and before any change. `wish` follows “Osric asks to”.
    """
    if table.viewer.gm or (table.allowed and plain(table.allowed) == plain(wish[:WISH_LENGTH])):
        return True
    if table.allowed:
        raise Refusal(_CHANGED)
    if sum(scene.state.who == who.id for scene in table.scenes.all(REQUEST)) >= _MOST_EACH:
        raise Refusal(f"{_MOST_EACH} of {who.name}'s wishes wait for a GM. Withdraw one first.")
    name, made = table.asked_for
    asked: dict[str, Any] = {"options": made}
    if isinstance(made, Press):
        args, picks = ([_kept(table, value) for value in each] for each in (made.args, made.picks))
        asked = {"subject": made.subject, "args": args, "picks": picks, "given": made.given}
    asked = map_ids(asked, int, plain)  # typed marks would pass for references
    state = Request(who=who.id, member=table.user_id, wish=wish[:WISH_LENGTH], move=name, **asked)
    table.log(f"{who.name} asked to {wish}.", who)
    table.scenes.open(REQUEST, state, f"{who.name}'s request", hidden=hidden)
    return False


def _as_given(table: Table, command: Command, stored: Mapping[str, Any]) -> dict[str, Any]:
    """A fixed choice becomes its enum again."""
    declared, values = options_of(command, catalog_of(table)), dict(stored)
    for name, value in stored.items():
        if name not in declared:
            raise Refusal(_CHANGED)
        if isinstance(option := declared[name].option, Pick):
            values[name] = next((each for each in option.choices.values() if each == value), None)
    return values


def _play(table: Table, state: Request) -> None:
    catalog = catalog_of(table)
    commands = (c for feature in catalog.features for c in feature.commands if c.name == state.move)
    move = catalog.actions.get(code(state.move)) if state.options is None else next(commands, None)
    if isinstance(move, Command) and not move.gm:
        move.handler(table, **_as_given(table, move, state.options or {}))
    elif isinstance(move, Action) and not move.gm:
        args, picks = (
            tuple(Value(token(one) if isinstance(one, int) else one) for one in each)
            for each in (state.args, state.picks)
        )
        move.handler(table, Press(move.name, state.subject, args, picks, state.given))
    else:
        raise Refusal(_CHANGED)


@PLAY.action("allow", gm=True)
def allow(table: Table, press: Press) -> None:
    scene = table.scenes.get(REQUEST, press.subject)
    state, gm, shown = scene.state, table.user_id, len(table.reply.shown)
    table.scenes.save(scene, state.but(answer="Allowed"))
    name = table.characters.get(state.who).name
    table.log(f"The GM allowed {name} to {refer(state.member, state.wish)}.")
    table.user_id, table.allowed, table.acting_for = state.member, state.wish, state.who
    try:
        _play(table, state)
    except (FormNeeded, Overtaken):
        raise Refusal(_CHANGED) from None
    finally:
        table.user_id, table.allowed = gm, ""
    table.reply.shown[shown:] = [each for each in table.reply.shown[shown:] if each.public]


@PLAY.action("deny")
def deny(table: Table, press: Press) -> None:
    scene = table.scenes.get(REQUEST, press.subject)
    who = table.characters.controlled(scene.state.who)
    answer = (
        "Withdrawn" if who.owner_id == table.user_id and not table.refereeing else "Not allowed"
    )
    table.scenes.save(scene, scene.state.but(answer=answer))
    table.log(f"{who.name}'s request: {answer.lower()}.", who)


@runs(REQUEST)
class Requests(Waits[Request]):
    """Unanswered, it is not allowed."""

    inside = True

    def brief(self, sight: Sight, state: Request) -> Block:
        answer = f" {state.answer}." if state.answer else ""
        return md("🙋 **{}** asks to {}.{}", sight.name(state.who), state.wish, answer)

    def decisions(self, sight: Sight, state: Request) -> Iterable[Decision]:
        name, no = sight.name(state.who), deny.button("Turn it down")
        moves = [allow.button("Allow it", style=Style.GO), no]
        yield Decision(GM, f"{name} asks the GM", moves, default=no, until=Until.END)
        withdraw = deny.button("Withdraw")
        yield Decision(state.who, f"{name} may withdraw it", withdraw, Weight.OPTIONAL)
