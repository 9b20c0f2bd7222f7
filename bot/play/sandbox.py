"""A campaign in memory, played by the game's own handlers with no Discord and no database."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Self, TypeVar

from bot.cards import Target
from bot.cards.address import token
from bot.cards.blocks import Arg
from bot.core import Press, Sight, Table
from bot.core.catalog import Catalog
from bot.core.feature import Command
from bot.core.mover import Origin
from bot.core.press import Value
from bot.core.referee import settle
from bot.play.customs import Asking, Customs, Foes
from bot.play.kinds import Fights, kinds_of
from bot.play.notes import fetch
from bot.play.refereeing import run
from rules.core import MOST_ROUNDS, Dice, Ending
from storage import Campaign, Character, Ledger, Member, Scene, Status
from storage.memory import MemoryStore
from storage.records import Owned
from storage.references import marking

T = TypeVar("T")

_IDS_A_MOVE = 2**16 - 1


class Sandbox:
    """Each move is whole or, if it is refused, leaves nothing. Nothing is drawn or journalled."""

    def __init__(
        self, catalog: Catalog, campaign: Campaign, records: Iterable[Owned], dice: Dice
    ) -> None:
        self.catalog, self.dice = catalog, dice
        self._store = MemoryStore(campaign, records)

    def fork(self, dice: Dice) -> Self:
        twin = type(self)(self.catalog, self._store.kept, (), dice)
        twin._store = self._store.fork()
        return twin

    @property
    def ledger(self) -> Ledger:
        campaign = self._store.kept
        return Ledger(self._store, campaign, stored=True, at=(campaign.clock | _IDS_A_MOVE) + 1)

    def sight(self, user_id: int | None = None) -> Sight:
        return Sight(self.ledger, self.catalog, user_id)

    def move(self, user_id: int, play: Callable[[Table], T]) -> T:
        ledger = self.ledger
        campaign = ledger.campaign
        origin = Origin(ledger.now, user_id, campaign.guild_id, campaign.channels[0])
        table = Table(ledger, self.catalog, origin, self.dice)
        with marking():
            result = play(table)
            settle(table)
        ledger.new_id()
        ledger.flush()
        return result

    def command(self, user_id: int, name: str, /, **options: Any) -> None:
        """`options` are as the handler takes them."""
        commands = (each for feature in self.catalog.features for each in feature.commands)
        command = next(each for each in commands if each.name == name and isinstance(each, Command))

        def play(table: Table) -> None:
            if command.gm:
                table.need_gm()
            table.asked_for = name, options
            command.handler(table, **options)

        self.move(user_id, play)

    def press(self, user_id: int, target: Target, subject: int, picks: Sequence[Arg] = ()) -> None:
        press = Press(target.action, picks=tuple(Value(token(pick)) for pick in picks))
        self.move(user_id, lambda table: run(table, target, subject, None, press))

    def _fight(self, fight_id: int) -> tuple[Fights[Any], Scene, Any]:
        scene = fetch(ledger := self.ledger, fight_id)
        fights = kinds_of(self.sight())[scene.kind]
        assert isinstance(fights, Fights)
        return fights, scene, fights.opened(ledger, scene).state

    def play_out(self, fight_id: int) -> Ending:
        """The policies play everyone, through the flow, until a side has won."""
        self.move(0, _hand_all_over)
        last = None
        while True:
            (fights, scene, state), sight = self._fight(fight_id), self.sight()
            decided = scene.status != Status.OPEN or bool(fights.winner(sight, state))
            if decided or scene == last or fights.round(state) >= MOST_ROUNDS:
                down = frozenset(who for who in state.cast if fights.down(sight, state, who))
                return Ending(decided, fights.round(state), down)
            self.move(0, lambda table: table.log("Play goes on."))
            last = scene

    def rehearsal(self, fight_id: int) -> Callable[[Dice], Ending]:
        """The fastest way that the game has to `play_out`, any number of times."""
        fights, _, state = self._fight(fight_id)
        own = fights.rehearsal(self.sight(), state)
        return own or (lambda dice: self.fork(dice).play_out(fight_id))


def _hand_all_over(table: Table) -> None:
    ledger = table.ledger
    ledger.campaign = ledger.campaign.but(play=Customs(foes=Foes.UNASKED).dump())
    for owner in {character.owner_id for character in ledger.current(Character)} - {None}:
        member: Member = table.characters.member(owner or 0)
        ledger.put(member.but(preferences={Asking.PLAY_FOR_ME: True}))
    table.log("The policies take over.")
