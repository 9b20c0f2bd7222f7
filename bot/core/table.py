"""What a handler works on: one campaign, during one member's move."""

from collections.abc import Sequence
from typing import TypeVar

from bot.cards import Button, Card, Style, Target, md
from bot.core.access import Lack
from bot.core.characters import Characters
from bot.core.facts import HasSetup, Offered
from bot.core.journal import Record, RecordedDice
from bot.core.mover import Mover, Origin
from bot.core.reply import Offer
from bot.core.scenes import Scenes
from rules.core import Dice, Document, Refusal, listed
from storage import Character, Ledger, Member

D = TypeVar("D", bound=Document)


START = "campaign.begin"  # an action of `bot.commands`
_FOR_MANAGERS = " With Manage Server you can name one by `/campaign gm`, or `/campaign end` it."


class Table(Mover):
    """Change state through it, say what happened with `log`, and ask for replies.

    Raising `Refusal` at any point leaves everything as it was.
    """

    def __init__(self, ledger: Ledger, catalog: Offered, origin: Origin, dice: Dice) -> None:
        super().__init__(ledger, catalog, origin)
        self.record = Record(RecordedDice(dice))
        self.dice: Dice = self.record.dice
        self.characters = Characters(self)
        self.scenes = Scenes(self)
        self.besides: list[Table] = []
        """Other moves that this one has caused, in any campaign. Their replies go with its own."""

    # Who may

    def need_gm(self, to: str = "do that") -> None:
        if not self.viewer.gm:
            way_out = _FOR_MANAGERS * self.origin.manages_server
            template = "Only a GM can {}. `/campaign status` shows who the GMs are." + way_out
            raise Refusal(md(template, to))

    def need_guild(self) -> None:
        if not self.origin.guild_id:
            raise Refusal("Campaigns are played in servers. Try this in a server's channel.")

    def need_server(self) -> None:
        """Refuse where no campaign can begin."""
        self.need_guild()
        if Lack.MEMBERSHIP in self.origin.access.lacks:
            remedy = self.origin.access.remedy(Lack.MEMBERSHIP)
            raise Refusal(md("A campaign needs me in the server, and I am not in it. {}", remedy))

    def need_campaign(self, game_key: str | None = None) -> None:
        """Refuse unless a campaign runs here, of this game if one is named."""
        playing = self.ledger.campaign.game
        if playing is None:
            self.need_server()
            games = [game for game in self.catalog.games.values() if game_key in (None, game.key)]
            starts = [Button(f"Start {g.title}", Target(START, (g.key,)), Style.GO) for g in games]
            raise Offer("No campaign runs in this channel yet. Start one, and be its GM.", starts)
        if game_key not in (None, playing):
            template = (
                "This channel plays {}. Use `/campaign start` in another channel or a thread."
            )
            raise Refusal(md(template, self.sight.game.title))

    # The campaign's own state

    def setup(self, game: HasSetup[D]) -> D:
        return self.sight.setup(game)

    def save_setup(self, setup: Document) -> None:
        stored = self.ledger.know(type(setup).load, setup.dump(), setup)
        self.ledger.campaign = self.ledger.campaign.but(setup=stored)

    def prefers(self, user_id: int, preference: str) -> bool:
        member = self.ledger.get(Member, user_id)
        return bool(member and member.preferences.get(preference))

    def set_preference(self, preference: str, on: bool) -> None:
        member = self.characters.member(self.user_id)
        self.ledger.put(member.but(preferences={**member.preferences, preference: on}))

    # Saying what happened

    def log(self, line: str, about: Character | None = None, *, secret: bool = False) -> None:
        """A plain sentence for the journal. Every move that changes something needs one.

        Everyone may read it, so it holds no secret, unless it is marked `secret` or its move
        concerns a hidden scene or NPC. Then only the GMs and the member may.
        """
        self.record.add(line, about, secret=secret or bool(about and about.hidden))

    def log_of(self, characters: Sequence[Character], did: str) -> None:
        """Log what several did. The line is secret if any of them is hidden."""
        names, about = listed(each.name for each in characters), next(iter(characters), None)
        self.log(f"{names} {did}.", about, secret=any(each.hidden for each in characters))

    def announce(self, line: str, about: Character | None = None, *, secret: bool = False) -> None:
        """Log a line and post it: in public, unless it is secret or about an NPC's sheet."""
        secret |= bool(about and about.npc)
        self.log(line, about, secret=secret)
        self.reply.show(Card(line), private=secret)

    def mark_revealing(self) -> None:
        """This move showed something that was secret, so only a GM may undo it."""
        self.record.revealed = True
