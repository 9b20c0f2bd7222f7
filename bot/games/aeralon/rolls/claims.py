"""Bonus dice that rest on a player's word: they count at once, and a GM can strike them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from bot import play
from bot.cards import Menu
from bot.core import Open, Press, SceneKind, Sight, Table
from bot.games.aeralon.fights.damage import rework
from bot.games.aeralon.figures import sheet_of
from bot.games.aeralon.frame import AERALON
from rules.aeralon.action import Action
from rules.aeralon.pool import Pool, Verdict, refund
from rules.core import Refusal, SceneState

S = TypeVar("S", bound=SceneState)


@dataclass(frozen=True)
class Claimable(Generic[S]):
    """How to get a scene's rolls by their rollers' IDs, and its state with some replaced."""

    kind: SceneKind[S]
    pools: Callable[[S], dict[int, Pool]]
    judged: Callable[[Table, S, dict[int, Pool]], S]


_KINDS: dict[str, Claimable[Any]] = {}


def register(claimable: Claimable[Any]) -> None:
    _KINDS[claimable.kind.name] = claimable


def claimants(pools: dict[int, Pool]) -> list[int]:
    return [character for character, pool in pools.items() if pool.claim_open]


def _open_claims(table: Table, press: Press) -> tuple[Claimable[Any], Open[Any], dict[int, Pool]]:
    record = table.sight.scene(press.subject)
    if record and (claimable := _KINDS.get(record.kind)):
        scene = table.scenes.get(claimable.kind, record.id)
        pools = claimable.pools(scene.state)
        if claimed := {character: pools[character] for character in claimants(pools)}:
            return claimable, scene, claimed
    raise Refusal("No claim is open on that card.")


@AERALON.action("accept")
def accept(table: Table, press: Press) -> None:
    """For a roll that was saved while it waited on its claim."""
    _, scene, pools = _open_claims(table, press)
    if not table.viewer.gm:
        own = table.characters.among(pools, "Only the player who made the claim, or a GM, accepts.")
        pools = {own.id: pools[own.id]}
    table.log_of([table.characters.get(each) for each in pools], "kept their claimed dice")
    _rework(table, scene, lambda state: state)


@AERALON.action("strike", gm=True)
def strike(table: Table, press: Press) -> None:
    claimable, scene, pools = _open_claims(table, press)
    who = table.characters.seen(press.pick.number)
    if who.id not in pools:
        raise Refusal(f"{who.name} has no open claim on that card.")
    table.log(f"The GM struck {who.name}'s claim.", who)

    def struck(state: S) -> Any:
        table.characters.save(who.id, refund(sheet_of(table, who.id), pools[who.id].effort))
        return claimable.judged(table, state, {who.id: pools[who.id].but(verdict=Verdict.STRUCK)})

    _rework(table, scene, struck)


def _rework(table: Table, scene: Open[Any], change: Callable[[Any], Any]) -> None:
    """In a task or a chase no sheet depends on a claim, so it is struck even if play went on."""
    if isinstance(scene.state, Action):
        rework(table, scene, change)
    elif play.amendable(table, scene.id):
        play.amend(table, scene, change)
    else:
        table.scenes.save(scene, change(scene.state))


def strike_menu(sight: Sight, claimed_by: Iterable[int]) -> Menu:
    return strike.menu("Strike a claim", sight.choices(claimed_by))
