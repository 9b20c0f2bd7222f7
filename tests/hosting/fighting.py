"""Three against three at the stand-in for Discord, played by what the cards offer."""

import asyncio
import json
import random
from itertools import takewhile

from bot.cards.address import Address
from bot.commands import SHARED
from bot.core.catalog import Catalog
from bot.core.drawing import redraw
from bot.games import PACKAGES, load_games
from bot.gateway.render import Renderer
from storage import Character, Ledger, Post, Scene, history
from tests.support.screen import BUTTON, SELECT, Page, nodes
from tests.support.stand_in import member

CATALOG = Catalog(SHARED, load_games(PACKAGES), 30)
_VITALITY = ("Health", "Life", "Life Points", "Hit Dice")
_ADVANCING = "Head"
_GREY = 2
_PATIENCE = 120
"""Presses after which the GM calls an end, since the dice are real."""


def controls(message):
    return [node for node in nodes(message.components) if node.get("type") in (BUTTON, SELECT)]


def label(control):
    return control.get("label") or control["placeholder"]


def scene_of(message):
    return next((Address.decode(each["custom_id"]).subject for each in controls(message)), None)


class Fight:
    """Whoever a card waits for uses its first control that they have not worn out."""

    def __init__(self, discord, database, game, channel):
        self.discord, self.database, self.channel = discord, database, channel
        self.game, self.random = CATALOG.games[game], random.Random(1)
        self.gm, *self.players = self.people = [member(discord, 0, n).at(channel) for n in range(4)]
        self.presses, self.panel, self.double_clicks, self.picks_by_dm = 0, None, [], 0
        self._finished = set()

    async def begin(self):
        foe, *_ = self.game.opponents
        await self.gm.slash("campaign start", game=self.game.key)
        for player, made in zip(self.players, self.game.ready_made, strict=False):
            await player.slash("character pick", name=made.name)
        await self.gm.slash("character opponent", name=foe.name, count=3)
        if self.game.key == "leaf":
            await self.players[0].slash("leaf dm")
        await self.gm.slash(f"{self.game.key} combat", foes=foe.name)
        self.scene = await self._read(lambda ledger: ledger.current(Scene)[0].id)
        await self._shorten()

    async def _shorten(self):
        """All start wounded or, in a game that is won by advancing, the party is good at it."""
        for each, dial in await self._read(self._dials):
            to = max(2, dial.value // 3) if dial.name in _VITALITY else None
            to = dial.high if dial.name == _ADVANCING and not each.npc else to
            if to is not None:
                await self.gm.slash(
                    "character set", character=str(each.name), what=dial.name, to=to
                )

    async def _read(self, work):
        def run(store):
            campaign = store.campaign_in(self.channel.guild_id, [self.channel.id])
            return work(Ledger(store, campaign, stored=True))

        return await self.database.read(run)

    # What is stored

    async def is_over(self):
        return await self._read(lambda ledger: ledger.get(Scene, self.scene).status != "open")

    async def played(self):
        """The interaction of each move in the journal."""
        moves = await self._read(lambda led: list(history.moves(led.store, led.campaign.id)))
        return [move.interaction_id for move in moves if move.interaction_id]

    def _dials(self, ledger):
        setup = self.game.setup.load(ledger.campaign.setup)
        return [
            (each, dial)
            for each in ledger.current(Character)
            for dial in self.game.dials(self.game.sheet.load(each.sheet), setup)
        ]

    async def stale_cards(self):
        """Cards that differ from a fresh drawing, and those with controls that are not kept.

        A finished card is compared once. From then on it is a record of how things stood.
        """

        def drawings(ledger):
            posts = (p for p in ledger.store.every(Post, ledger.campaign.id) if p.panel)
            posts = (post for post in posts if post.scene_id not in self._finished)
            open_scenes = {scene.id for scene in ledger.current(Scene) if not scene.inside}
            return {post.id: redraw(ledger, CATALOG, post) for post in posts}, open_scenes

        (kept, open_scenes), stale = await self._read(drawings), []
        for message_id, drawing in kept.items():
            fresh, shown = Page(), self.discord.messages[message_id]
            page = await Renderer().render(drawing)
            view = (page if shown.files else page.bare or page).body
            fresh.components = json.loads(json.dumps(view.to_components()))
            stale += [(shown, fresh)] * (repr(shown) != repr(fresh))
        cards = [m for m in self._public() if m.id > self.scene and controls(m)]
        missing = open_scenes - {drawing.scene_id for drawing in kept.values()}
        if not (stale := [*stale, *(card for card in cards if card.id not in kept), *missing]):
            self._finished |= {drawing.scene_id for drawing in kept.values()} - open_scenes
        return stale

    # Playing

    def _public(self):
        return [each for each in self.discord.in_channel(self.channel.id) if not each.private]

    def _next_up(self):
        """A fresh private panel, or else the newest card that waits: by direct message if sent."""
        if self.panel:
            return self.panel
        for card in (each for each in reversed(self._public()) if controls(each)):
            waiting = "".join(line for line in card.markdown.splitlines() if "⏳" in line)
            for person in (p for p in (*self.players, self.gm) if f"<@{p.id}>" in waiting):
                sent = self.discord.in_channel(person.id + 1) if self.game.key == "leaf" else []
                hands = reversed(sent)
                return person, next((m for m in hands if controls(m) and "⏳" in m.text), card)
        raise AssertionError(f"nothing waits: {self._public()[-4:]}")

    async def step(self):
        self.presses += 1
        if self.presses > _PATIENCE:
            return await self._end()
        person, message = self._next_up()
        offered = controls(message)
        colour = offered[0].get("style", _GREY)
        equals = list(takewhile(lambda c: colour != _GREY and c.get("style") == colour, offered))
        return await self._use(person, message, self.random.choice(equals or offered[:1]))

    async def _end(self):
        panel = self.panel[1] if self.panel and self.panel[0] is self.gm else None
        for words in ("End the", "Fighters and NPCs") if panel else ():
            if control := panel.button(words):
                return await self._use(self.gm, panel, control)
        card = next(each for each in reversed(self._public()) if scene_of(each) == self.scene)
        return await self._use(self.gm, card, card.button("GM…"))

    async def _use(self, person, message, control):
        self.picks_by_dm += message.channel_id == person.id + 1
        if "options" in control:
            pick = control["options"][0]["label"]
            exchange = await person.send_choice(message, label(control), pick)
        else:
            exchange = await person.send_press(message, label(control))
            if self.presses % 7 == 0 and not message.private and person is not self.gm:
                again = await person.send_press(message, label(control))
                self.double_clicks.append((exchange, again))
        await asyncio.wait_for(exchange.shown, 60)
        if exchange.form:
            exchange = await person.send_form(exchange.form, message)
            await asyncio.wait_for(exchange.shown, 60)
        self._last = person, exchange

    def look(self):
        """Once the answers are in, take up any private panel among them."""
        person, exchange = self._last
        answers = filter(None, [exchange.original, *exchange.follow_ups])
        panels = [each for each in answers if each.private]
        fresh = panels and controls(panels[-1]) and not any(each.refused for each in panels)
        self.panel = (person, panels[-1]) if fresh else None
