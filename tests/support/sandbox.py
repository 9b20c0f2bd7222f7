"""A game in a sandbox, played at random.

A step is three numbers, which pick a move among all that could be tried.
"""

import inspect
import random
from contextlib import suppress
from copy import deepcopy
from functools import cache

from bot.cards import Button, Menu, Target, TextField
from bot.cards.address import token
from bot.commands import SHARED
from bot.core import Press
from bot.core.catalog import Catalog
from bot.core.ids import map_ids
from bot.core.press import FormNeeded, Value
from bot.play import Weight, controls
from bot.play.asking import amends, asked_anywhere
from bot.play.frame import KEEP, PAGE, RUN, VEIL
from bot.play.kinds import open_fights
from bot.play.notes import notes_on
from bot.play.refereeing import run
from bot.play.sandbox import Sandbox
from rules.core import Refusal
from storage import Campaign, Character, Scene, Status

GM, *PLAYERS = range(10**13, 10**13 + 4)
FIRST_ID = 10**15


class Seeded(random.Random):
    def roll(self, sides):
        return self.randint(1, sides)


class Alike:
    """Every die of a size falls the same, so that the order of throws makes no difference."""

    def __init__(self, height):
        self.height = height % 6

    def roll(self, sides):
        return max(2, (sides * (self.height + 1) + 5) // 6)


class NoDice:
    def roll(self, sides):
        raise Refusal("No dice.")


@cache
def _catalog(game):
    return Catalog(SHARED, [game], 30)


def _filled(form):
    """A form as it stands, with the least that its required fields take."""
    given = {}
    for field in form.fields:
        if hasattr(field, "choices"):
            chosen = [c for c in field.choices if c.chosen] or field.choices[: field.least]
            given[field.key] = [token(choice.value) for choice in chosen]
        elif isinstance(field, TextField):
            given[field.key] = [field.default or "1" * field.required]
        else:
            given[field.key] = [str(field.low if field.default is None else field.default)]
    return given


class World:
    """Three ready-made characters and three of the first ready-made opponent."""

    def __init__(self, game, ways, dice, *, fight=True):
        self.game, self.ways, self.catalog = game, ways, _catalog(game)
        campaign = Campaign(id=1, guild_id=1, game=game.key, gms=(GM,), channels=(1,))
        campaign = campaign.but(setup=game.setup().dump(), clock=FIRST_ID)
        self.box = Sandbox(self.catalog, campaign, (), dice)
        for player, made in zip(PLAYERS, game.ready_made, strict=False):
            self.box.command(player, "character pick", name=made.name)
        self.box.command(GM, "character opponent", name=game.opponents[0].name, count=3)
        ways.prepare(self)
        self.characters = self.box.ledger.current(Character)
        if fight:
            self.box.command(GM, f"{game.key} combat", foes=game.opponents[0].name)

    def fork(self, dice=None):
        twin = object.__new__(World)
        vars(twin).update(vars(self), box=self.box.fork(dice or deepcopy(self.box.dice)))
        return twin

    # Looking

    @property
    def fight(self):
        return next(iter(open_fights(self.box.sight(), self.box.ledger)), None)

    @property
    def round(self):
        fights, scene = self.fight or (None, None)
        return fights.round(fights.opened(self.box.ledger, scene).state) if fights else None

    def scenes(self):
        """All that the game has opened, closed ones too."""
        every = self.box.ledger.store.every(Scene, 1)
        return [s for s in every if s.kind not in (PAGE.name, VEIL.name) and s.status != "undone"]

    def notes(self, scene):
        return notes_on(self.box.ledger, scene)

    def state_of(self, scene):
        return self.catalog.kind(scene.kind).model.load(scene.state)

    def sheet(self, who):
        return self.box.sight().peek(who, self.game.sheet)

    def asked(self):
        return asked_anywhere(self.box.sight())

    def waiting(self):
        return [a for a in self.asked() if a.waits and a.decision.weight is not Weight.TURN]

    def snapshot(self):
        """The sheets, the setup and what is open, with scenes numbered as they come."""
        known, blind = {c.id: c.name for c in self.characters}, {"hidden", *self.ways.blind}

        def seen(data):
            if isinstance(data, dict):
                return {key: seen(each) for key, each in data.items() if key not in blind}
            return [seen(each) for each in data] if isinstance(data, list) else data

        scenes = (s for s in self.scenes() if s.status == Status.OPEN and not s.held)
        data = {
            "sheets": {c.name: self.sheet(c.id).dump() for c in self.characters},
            "setup": self.box.sight().setup(self.game).dump(),
            "scenes": [[scene.kind, self.state_of(scene).dump()] for scene in scenes],
        }
        return map_ids(seen(data), lambda n: n if n < FIRST_ID else known.setdefault(n, len(known)))

    def wealth(self):
        setup = self.box.sight().setup(self.game)
        party = (character for character in self.characters if not character.npc)
        owned = ((c.name, self.ways.wealth(self.sheet(c.id), setup)) for c in party)
        return {(name, what): n for name, each in owned for what, n in each.items()}

    # Moving. Each returns whether the move counted.

    def press(self, user, target, subject=0, picks=()):
        def play(table, given=None):
            values = tuple(Value(token(pick)) for pick in picks)
            run(table, target, subject, None, Press("", picks=values, given=given))

        with suppress(Refusal):
            try:
                self.box.move(user, play)
            except FormNeeded as needed:
                given = _filled(needed.form)
                self.box.move(user, lambda table: play(table, given))
            return True
        return False

    def use(self, user, control, choice=0):
        if not control.target.action:
            return False
        choices = control.choices if isinstance(control, Menu) else ()
        picks = [choices[choice % len(choices)].value] if choices else []
        return self.press(user, control.target, picks=picks)

    def answer(self, asked, control, choice=0):
        """As its owner would, on their own panel."""
        owner = controls.owner_key(asked)
        relayed = controls.relayed(self.box.sight(), asked.scene, owner, control)
        return self.use(asked.player or GM, relayed, choice)

    def default(self, asked):
        """Its owner gives the answer that silence would."""
        if amends(asked.decision, self.notes(asked.scene)):
            return self.answer(asked, Button("", Target(KEEP)))
        default, who = asked.decision.default, asked.owner
        with suppress(Refusal):
            if default:
                user, scene = asked.player or GM, asked.scene.id
                self.box.move(user, lambda table: run(table, default.target, scene, who, Press("")))
                return True
        return False

    def type(self, way, who, other=0, *, hidden=False):
        allies = [c for c in self.characters if c.npc == who.npc and c.id != who.id]
        foes = [c for c in self.characters if c.npc != who.npc]
        names = {"me": who.name, "ally": allies[other % 2].name, "foe": foes[other % 3].name}
        options = {k: v.format(**names) if type(v) is str else v for k, v in way.options.items()}
        commands = (each for feature in self.catalog.features for each in feature.commands)
        handler = next(each for each in commands if each.name == way.command).handler
        takes = inspect.signature(handler).parameters
        options = {"character": who.name} | options if "character" in takes else options
        options |= {"hidden": True} if hidden and "hidden" in takes else {}
        with suppress(Refusal):
            self.box.command(GM if way.gm else who.owner_id or GM, way.command, **options)
            return True
        return False

    def settle_all(self):
        for _ in range(20):
            self.press(GM, Target("play.settle_all"))
            if not any(a.decision.default or self.notes(a.scene).amendable for a in self.waiting()):
                return

    def pick(self, step, only=None):
        """The move that a step stands for: a `Way` and who takes it, or a decision's control."""
        kind, first, second = step
        asked = [each for each in self.asked() if only is None or each.player == only]
        waiting = [each for each in asked if each.waits]
        if kind % 10 < 4 or not asked:
            turn = [a.owner for a in waiting if a.weight is Weight.TURN and kind % 2]
            people = [c for c in self.characters if only in (None, c.owner_id)]
            people = [c for c in people if c.id in turn] or people
            ways = [way for way in self.ways.ways if only is None or not way.gm]
            return ways[first % len(ways)], people[second % len(people)]
        if kind % 10 < 8 and waiting:  # the likeliest, so that fights get somewhere
            return waiting[0], waiting[0].controls[0]
        chosen = asked[first % len(asked)]
        return chosen, chosen.controls[second % len(chosen.controls)]

    def take(self, step, only=None, *, hidden=False):
        what, how = self.pick(step, only)
        if isinstance(how, Character):
            return self.type(what, how, step[0] // 10, hidden=hidden)
        if what.when_run and step[1] % 3 == 0:
            return self.press(GM, Target(RUN, (what.scene.host_id or what.scene.id,)))
        return self.answer(what, how, step[0] // 10 if step[0] % 10 >= 8 else 0)
