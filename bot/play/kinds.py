"""What a game tells the flow of play about its scenes: how each waits, lands, or takes turns.

The methods that get a `Sight` are projections. They get the public sight, or for a hidden scene one
that sees all. They may `peek`, and must pass on only what the scene's readers may know.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Generic, TypeVar

from bot.cards import Block
from bot.core import Open, Panel, SceneKind, Sight, Table
from bot.core.catalog import Catalog, catalog_of
from bot.core.sight import behind
from bot.play.customs import Standing
from bot.play.decisions import Act, Decision
from rules.core import Dice, Ending, SceneState
from storage import Ledger, Scene, Status

S = TypeVar("S", bound=SceneState)


class Waits(Generic[S]):
    """A kind of scene that awaits decisions.

    Its card is the game's own drawing or else its `brief`, with the decisions added below.
    """

    inside = False
    """Opened for someone in a fight, it is part of the live card, and ends with the fight."""
    lasting = False
    """It stays open from one game session to the next, as a journey does."""
    dresses: Collection[Panel] = ()
    """Private panels that get their reader's decisions, as the card gets everyone's."""

    def __init__(self, kind: SceneKind[S]) -> None:
        self.kind = kind

    def decisions(self, sight: Sight, state: S) -> Iterable[Decision]:
        """All that is open now. It is asked often, so it must be cheap."""
        return ()

    def brief(self, sight: Sight, state: S) -> Block:
        """A line or two for a fight's story. Needed if it can be `inside` one."""
        return None

    def glimpse(self, sight: Sight, state: S, who: int) -> str:
        """How a hidden one of several rounds stands, for a character who is drawn into it.

        It names nobody else. With it, the card that calls on them stays until the scene is over.
        """
        return ""

    def tools(self, sight: Sight, state: S) -> Block:
        """The GM's controls, such as striking a claim, for the screen. The sight is the GM's."""
        return None

    def lasts(self, state: S) -> bool:
        """Whether this one stays open from one game session to the next."""
        return self.lasting

    def unthrown(self, state: S) -> bool:
        """Whether it is a roll that has only been called for or declared, so `close` drops it."""
        return False

    def close(self, table: Table, scene: Open[S]) -> None:
        """Tidy up a scene that its defaults have not finished. It is then closed as it stands."""

    def opened(self, ledger: Ledger, scene: Scene) -> Open[S]:
        ledger.looks.append(scene.id)
        state = ledger.parsed(self.kind.model.load, scene.state)
        return Open(scene.id, state, scene.hidden, scene.channel_id)


class Acts(Waits[S], ABC):
    """A kind of scene whose result lands at once, and can be amended until it is built on."""

    inside = True
    many = False
    """One scene holds a run of acts, as a duel does. Only the newest can be amended."""

    @abstractmethod
    def land(self, table: Table, scene: Open[S]) -> S:
        """Apply the result as the dice and the choices so far have it, and return the new state.

        For each amendment all that this did is taken back, to the scene's own state too, and it
        runs again with the same dice. So it logs and narrates, but posts nothing, makes no other
        act, and ends no fight.
        """

    def called_off(self, table: Table, scene: Open[S]) -> None:
        """Give back what was paid before it became an act, as by a group's earlier rollers.

        The rest has been given back, and the state is as that left it.
        """


class Fights(Waits[S], ABC):
    """A kind of scene with rounds and turns, whose `decisions` are those turns.

    The flow draws its live card. A hidden NPC gets no turn and is never waited for.
    """

    noun = "fight"
    lasting = True

    @abstractmethod
    def round(self, state: S) -> int: ...

    def turn(self, state: S) -> object:
        """What makes one message of the channel: it changes when a turn has ended."""
        return state.step

    @abstractmethod
    def goal(self, sight: Sight, state: S) -> str:
        """How it is won, in a line."""

    @abstractmethod
    def line(self, sight: Sight, state: S, who: int) -> str:
        """What anyone can see of a fighter, after their name."""

    @abstractmethod
    def down(self, sight: Sight, state: S, who: int) -> str:
        """A word for a fighter who is out of it, such as “fled”; else nothing."""

    def numbers(self, sight: Sight, state: S, who: int) -> str:
        """An NPC's real numbers, for the screen."""
        game = catalog_of(sight).game_of(sight.campaign)
        return game.glance(sight.peek(who, game.sheet))

    def order(self, state: S) -> Sequence[int]:
        return state.cast

    def more(self, sight: Sight, state: S) -> Block:
        """Lines or a picture for below the fighters, then any controls for below the decisions."""
        return None

    def screen(self, sight: Sight, state: S) -> Block:
        """Controls for the screen's first page. The fight's `tools` are one press further."""
        return None

    def winner(self, sight: Sight, state: S) -> str:
        """A sentence, once a side has won. Nobody's turn is then waited for."""
        seen = [who for who in state.cast if sight.character(who)]
        sides = {sight.is_npc(who) for who in seen}
        up = {sight.is_npc(who) for who in seen if not self.down(sight, state, who)}
        if not sides or up == sides:
            return ""
        if not up:
            return "Nobody is left standing."
        return "The foes have won." if True in up else "The party has won."

    @abstractmethod
    def join(self, table: Table, state: S, who: Sequence[int]) -> S: ...

    @abstractmethod
    def leave(self, table: Table, state: S, who: Sequence[int]) -> S: ...

    @abstractmethod
    def spend(self, table: Table, fight: Open[S], act: Act) -> None:
        """Refuse an act that the turn does not allow, and save what it takes of the turn."""

    def proceed(self, table: Table, fight: Open[S]) -> None:
        """Take and save each step that needs nobody. Not run while a decisive choice waits."""

    @abstractmethod
    def end(self, table: Table, fight: Open[S]) -> None:
        """Save it as finished. What it held has been settled."""

    def rehearsal(self, sight: Sight, state: S) -> Callable[[Dice], Ending] | None:
        """A fight that has just begun, to be played out by the rules' own policies, and faster
        than a sandbox can. With the same dice it must end as `Sandbox.play_out` does.
        """
        return None

    def aims(self, sight: Sight, state: S, who: int) -> list[int]:
        """The others in view, as a list of targets has them: foes first, and the fallen last."""

        def place(other: int) -> tuple[bool, bool]:
            return bool(self.down(sight, state, other)), sight.is_npc(other) == sight.is_npc(who)

        return sorted((o for o in self.order(state) if o != who and sight.character(o)), key=place)


def _no_health(_sheet: Any) -> int:
    return 0


@dataclass
class Flow:
    """What holds for all of one game's scenes. It is given to the game's `Frame`."""

    health: Callable[[Any], int] = _no_health
    """The number on a sheet that hits take from, by which an unseen one is told."""
    check: Callable[[Table, Act], None] = lambda _table, _act: None
    """Refuses an act whose actor is not up and able, or whose target cannot be one."""
    pools: Collection[str] = ()
    """The fields of the setup that count something, and that acts side by side may all change.

    It may map each to its lowest and highest, at which taking an act back then stops.
    """
    standing: Sequence[Standing] = ()
    fallen: Callable[[Any], bool] | None = None
    """Whether a sheet's character is out of action, if that is not when its `health` is gone."""
    stays_up: Callable[[Any, Any], bool] = lambda _sheet, _setup: False
    """Whether the campaign's house rules keep up a character who would have fallen."""
    lapsed: Callable[[Table, int, Any], int] = lambda _table, _who, _sheet: 0
    """How much of the `health` on a character's earlier sheet has ended by itself, with no hit."""

    def has_fallen(self, sheet: Any) -> bool:
        if self.fallen is not None:
            return self.fallen(sheet)
        return self.health is not _no_health and self.health(sheet) <= 0


_PLAIN = Flow()


def flow_of(holder: Sight | Table) -> Flow:
    campaign = holder.campaign if isinstance(holder, Sight) else holder.ledger.campaign
    game = catalog_of(holder).games.get(campaign.game or "")
    return game.flow if game and isinstance(game.flow, Flow) else _PLAIN


@lru_cache(maxsize=8)
def _kinds(catalog: Catalog) -> dict[str, Waits[Any]]:
    return {name: kind.flow.waits for name, kind in catalog.kinds.items() if kind.flow}


def kinds_of(holder: Sight | Table) -> Mapping[str, Waits[Any]]:
    """By the name of their scenes."""
    return _kinds(catalog_of(holder))


def glimpse_of(sight: Sight, scene: Scene, who: int) -> str:
    """Nothing for a scene that is over, or in the open."""
    if not scene.hidden or scene.status != Status.OPEN:
        return ""
    waits = kinds_of(sight)[scene.kind]
    return waits.glimpse(sight, waits.opened(behind(sight), scene).state, who)


def scenes_of(sight: Sight, kind: SceneKind[S]) -> list[Open[S]]:
    """For a projection: the open scenes of a kind with their states, hidden ones too."""
    ledger, waits = behind(sight), kinds_of(sight)[kind.name]
    return [waits.opened(ledger, s) for s in ledger.current(Scene) if s.kind == kind.name]


def open_fights(holder: Sight | Table, ledger: Ledger) -> list[tuple[Fights[Any], Scene]]:
    kinds = kinds_of(holder)
    scenes = ((kinds.get(scene.kind), scene) for scene in ledger.current(Scene))
    return [(waits, scene) for waits, scene in scenes if isinstance(waits, Fights)]


def fight_of(table: Table, who: Collection[int]) -> tuple[Fights[Any], Scene] | None:
    """The fight that the first of these characters who is in one is in."""
    fights = open_fights(table, table.ledger)
    found = (
        f for each in who for f in fights if each in f[0].opened(table.ledger, f[1]).state.cast
    )
    return next(found, None)
