"""Bonus dice that rest on a player's word: the roll stays open until accepted or struck."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from bot.cards import Block, Menu, Style, small
from bot.core import Open, Press, SceneKind, Sight, Table
from bot.games.aeralon.figures import sheet_of
from bot.games.aeralon.frame import AERALON
from rules.aeralon.pool import Pool, Verdict, refund
from rules.core import Refusal, SceneState

S = TypeVar("S", bound=SceneState)


@dataclass(frozen=True)
class Claimable(Generic[S]):
    """How to get a scene's rolls by their rollers' IDs, and to save it with some replaced."""

    kind: SceneKind[S]
    pools: Callable[[S], dict[int, Pool]]
    save: Callable[[Table, Open[S], dict[int, Pool]], None]


_KINDS: dict[str, Claimable[Any]] = {}


def register(claimable: Claimable[Any]) -> None:
    _KINDS[claimable.kind.name] = claimable


def _open_claims(table: Table, press: Press) -> tuple[Claimable[Any], Open[Any], dict[int, Pool]]:
    record = table.sight.scene(press.subject)
    if record and (claimable := _KINDS.get(record.kind)):
        scene = table.scenes.get(claimable.kind, record.id)
        if pools := {
            c: pool for c, pool in claimable.pools(scene.state).items() if pool.claim_open
        }:
            return claimable, scene, pools
    raise Refusal("No claim is open on that card.")


@AERALON.action("accept")
def accept(table: Table, press: Press) -> None:
    claimable, scene, pools = _open_claims(table, press)
    if not table.viewer.gm:
        own = table.characters.among(pools, "Only the player who made the claim, or a GM, accepts.")
        pools = {own.id: pools[own.id]}
    table.log_of([table.characters.get(each) for each in pools], "kept their claimed dice")
    claimable.save(table, scene, {c: p.but(verdict=Verdict.ACCEPTED) for c, p in pools.items()})


@AERALON.action("strike", gm=True)
def strike(table: Table, press: Press) -> None:
    claimable, scene, pools = _open_claims(table, press)
    who = table.characters.seen(press.pick.number)
    if who.id not in pools:
        raise Refusal(f"{who.name} has no open claim on that card.")
    table.characters.save(who.id, refund(sheet_of(table, who.id), pools[who.id].effort))
    table.log(f"The GM struck {who.name}'s claim.", who)
    claimable.save(table, scene, {who.id: pools[who.id].but(verdict=Verdict.STRUCK)})


def accept_block() -> Block:
    hint = small("A GM can strike the claimed dice until the roll is accepted.")
    return [hint, accept.button("Accept", style=Style.GO)]


def strike_menu(sight: Sight, claimants: Iterable[int]) -> Menu:
    return strike.menu("Strike a claim", sight.choices(claimants))
