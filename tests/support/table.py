"""A simulated server around the real bot, with a GM and three players.

Members find buttons, menus and form fields by their labels, or by how those begin. Unless told
`on=` which message, they use the newest one that they can see and that has such a control.
"""

import contextlib
import json
import logging
from copy import deepcopy

import discord
import simcord
from simcord import interactions
from simcord.backend import serializers

from bot import Settings, create_bot
from storage import Character, Database, Ledger, Scene
from tests.support import limits
from tests.support.dice import Scripted
from tests.support.screen import LABEL, TEXT_INPUT, Answer, Shown, match_label, nodes

# SimCord looks every 50 ms for the bot to be done, which would be most of each test's time.
simcord.Env._settle_internal.__kwdefaults__["idle"] = 0.001
_COMPONENT, _NEW_MESSAGE = 3, 4


class Member:
    """One person. `channel` is where they type; `at` gives the same person somewhere else."""

    def __init__(self, table, actor, channel):
        self.table, self.actor, self.channel = table, actor, channel
        self.id, self.mention = actor.id, actor.mention
        self._env, self._form = table.env, None

    def at(self, channel):
        return Member(self.table, self.actor, channel)

    @property
    def dm(self):
        """The same person in their direct messages with the bot."""
        user = self.table.users[self.id]
        return Member(self.table, user, user.dm_channel)

    @property
    def _in_dm(self):
        return isinstance(self.actor, simcord.UserHandle)

    def sees(self):
        """The messages that they can see in their channel, oldest first."""
        stored = self._env.backend.messages.get(self.channel.id, {}).values()
        own = {r.message_id for r in self._records()} | {
            each for record in self._records() for each in record.followup_ids
        }
        return [Shown(self._env, m) for m in stored if not m.is_ephemeral or m.id in own]

    def _records(self):
        return [r for r in self._env.backend.interactions.values() if r.user_id == self.id]

    def card(self, text):
        """The newest card that holds this text."""
        found = [shown for shown in self.sees() if text in shown.text and not shown.content]
        assert found, f"no message says {text!r}: {self.sees()[-3:]}"
        return found[-1]

    def _answer(self, record, before=None):
        assert record.responded, "the interaction was not answered"
        self.table.check()
        self._form = record if record.modal else self._form
        return Answer(self._env, record, before)

    async def slash(self, command, /, **options):
        """Fixed choices may be given by label or by value. A file is `(name, bytes)`."""
        for option in self.table.commands[command]:
            given = options.get(option["name"])
            if isinstance(given, Member):
                options[option["name"]] = given.actor
            for choice in option.get("choices") or []:
                if given == choice["name"]:
                    options[option["name"]] = choice["value"]
        where = () if self._in_dm else (self.channel,)
        return self._answer((await self.actor.slash(*where, command, **options))._interaction)

    async def suggest(self, command, option, typed="", /, **filled):
        """The values that autocomplete offers."""
        where = () if self._in_dm else (self.channel,)
        offered = await self.actor.autocomplete(*where, command, option, typed, **filled)
        self.table.check()
        return [choice["value"] for choice in offered]

    def _find(self, control, label, on):
        for shown in [on] if on else reversed(self.sees()):
            if found := control(shown, label):
                return shown, found
        raise AssertionError(f"nothing offers {label!r}: {on or self.sees()[-3:]}")

    def click(self, label, on=None):
        """A button press that has not been sent yet; see `Table.together`."""
        shown, button = self._find(Shown.button, label, on)
        return self.use(shown, {"custom_id": button["custom_id"], "component_type": 2})

    def use(self, shown, data):
        backend = self._env.backend
        record, payload = interactions.base_payload(
            backend,
            type=_COMPONENT,
            channel_id=shown.channel_id,
            guild_id=backend.get_channel(shown.channel_id).guild_id,
            user_id=self.id,
            data=data,
        )
        record.source_message_id = shown.id
        payload["message"] = dict(serializers.message_payload(backend, shown.message))
        return self, record, payload

    async def press(self, label, on=None):
        (answer,) = await self.table.together(self.click(label, on))
        return answer

    async def choose(self, prompt, *labels, on=None):
        shown, menu = self._find(Shown.menu, prompt, on)
        values = [_value(menu, label) for label in labels]
        assert menu.get("min_values", 1) <= len(values) <= menu.get("max_values", 1)
        data = {"custom_id": menu["custom_id"], "component_type": 3, "values": values}
        before = repr(shown)
        (answer,) = await self.table.together(self.use(shown, data))
        return self._answer(answer.record, before)

    async def fill(self, answers):
        """Submit their latest form, by label. Fields that are left out keep their defaults."""
        fields = [node for node in nodes(self._form.modal) if node.get("type") == LABEL]
        values = {}
        for control in (field["component"] for field in fields):
            preset = [o["value"] for o in control.get("options", []) if o.get("default")]
            if preset or control.get("value"):
                values[control["custom_id"]] = preset or control["value"]
        for label, given in answers.items():
            field = match_label(label, fields, lambda node: node["label"])
            assert field, f"no field {label!r} among {[each['label'] for each in fields]}"
            control = field["component"]
            if control["type"] == TEXT_INPUT:
                values[control["custom_id"]] = str(given)
            else:
                picks = [given] if isinstance(given, str) else given
                values[control["custom_id"]] = [_value(control, pick) for pick in picks]
        shown = simcord.InteractionResult(self._env, self._form)
        return self._answer((await self.actor.submit_modal(shown, values))._interaction)


def _value(menu, label):
    option = match_label(label, menu["options"], lambda node: node["label"])
    assert option, f"no choice {label!r} among {[each['label'] for each in menu['options']]}"
    return option["value"]


class _Errors(logging.Handler):
    def __init__(self):
        super().__init__(logging.ERROR)
        self.lines = []

    def emit(self, record):
        self.lines.append(self.format(record))


class Table:
    """`gm` has Manage Server, and `ana`, `bo` and `cy` are players."""

    def __init__(self, env, make_bot, dice, errors):
        self.env, self.dice, self.errors, self._make_bot = env, dice, errors, make_bot
        self.users = {}
        self.guild = env.create_guild("The Lantern")
        self.channel = self.guild.create_text_channel("table")
        hosts = self.guild.create_role("Hosts", permissions=discord.Permissions(manage_guild=True))
        self.gm = self.join("gm", roles=[hosts])
        self.ana, self.bo, self.cy = self.players = [self.join(n) for n in ("ana", "bo", "cy")]
        self.commands = {}
        self._index("", [command.to_dict(env.bot.tree) for command in env.bot.tree.get_commands()])
        self._checked = 0

    def join(self, name, **options):
        user = self.env.create_user(name)
        self.users[user.id] = user
        return Member(self, self.guild.add_member(user, **options), self.channel)

    def _index(self, prefix, entries):
        for entry in entries:
            name, options = f"{prefix} {entry['name']}".strip(), entry.get("options") or []
            if options and options[0]["type"] in (1, 2):
                self._index(name, options)
            else:
                self.commands[name] = options

    async def start(self, game, *characters):
        """Start a campaign, and give the players these ready-made characters in turn."""
        await self.gm.slash("campaign start", game=game)
        for player, name in zip(self.players, characters, strict=False):
            await player.slash("character pick", name=name)

    async def restart(self):
        old = self.env.bot
        await self.env.restart_bot(self._make_bot())
        await old.database.close()

    async def together(self, *clicks):
        """Deliver several `Member.click`s in the same instant."""
        for _, _, payload in clicks:
            self.env.backend.emit("INTERACTION_CREATE", deepcopy(payload))
        await self.env.settle()
        return [member._answer(record) for member, record, _ in clicks]

    def close_dms(self, member):
        path = f"/channels/{member.dm.channel.id}/messages"
        self.env.inject_error("POST", path, status=403, code=50007, times=None)

    def check(self):
        """The bot catches its own exceptions, so they show only in its log."""
        lines, self.errors.lines = self.errors.lines, []
        assert not lines, "\n".join(lines)
        requests = self.env.backend.http_requests
        for request in requests[self._checked :]:
            assert not (broken := limits.broken_by(request.method, request.path, request.json)), (
                broken
            )
            body = (request.json or {}) if request.method == "POST" else {}
            new = body.get("data") if body.get("type") == _NEW_MESSAGE else body
            pinged = isinstance(new, dict) and new.get("allowed_mentions", {}).get("users")
            assert not pinged or new.get("content"), "a ping would be blank on a phone"
        self._checked = len(requests)

    def everything_shown_to(self, member):
        """Every message that they can see, `custom_id`s and all, as one string."""
        return json.dumps(
            [(shown.content, shown.components) for shown in (*member.sees(), *member.dm.sees())],
            ensure_ascii=False,
        )

    async def read(self, work):
        """`work(ledger)` on the channel's campaign, straight from the database."""

        def run(store):
            campaign = store.campaign_in(self.guild.id, [self.channel.id])
            return work(Ledger(store, campaign, stored=True))

        return await self.env.bot.database.read(run)

    async def character(self, name):
        everyone = await self.read(lambda ledger: ledger.current(Character))
        (found,) = [character for character in everyone if character.name == name]
        return found

    async def sheet(self, name, model):
        return model.load((await self.character(name)).sheet)

    async def put_sheet(self, name, sheet):
        """Set a test up with a sheet that would take long to type."""
        before = await self.character(name)
        after = before.but(sheet=sheet.dump())
        await self.env.bot.database.write(lambda store: store.replace(before, after))

    async def state(self):
        """All that a move could change, to compare with later."""

        def content(ledger):
            records = [ledger.campaign, *ledger.current(Character), *ledger.current(Scene)]
            return [record.content() for record in records]

        return await self.read(content)

    async def last_move(self):
        """The ID of the move that a GM's `/undo` would take back."""
        return await self.read(lambda ledger: ledger.store.last_move(ledger.campaign.id).id)

    async def refused(self, move, saying):
        """Await a move that must be refused: in private, with these words, changing nothing."""
        before, rolled = await self.state(), len(self.dice.rolled)
        answer = await move
        assert saying in answer.text and answer.private and answer.refused, answer
        assert await self.state() == before and len(self.dice.rolled) == rolled
        return answer


_EMPTY = []


async def _with_tables(url):
    """A new SQLite file is a copy of the first, since migrating each would slow every test."""
    database = Database(url)
    path = database.path
    if path and not path.exists() and not _EMPTY:
        await database.migrate()
        await database.close()
        _EMPTY.append(path.read_bytes())
    elif path and not path.exists():
        path.write_bytes(_EMPTY[0])


@contextlib.asynccontextmanager
async def open_table(url, games, **settings):
    await _with_tables(url)
    dice, errors = Scripted(), _Errors()
    usual = {"commands_per_minute": 0, "backups_kept": 0}
    settings = {"database_url": url, "games": tuple(games), **usual, **settings}

    def make_bot():
        return create_bot(Settings.model_construct(**settings), dice=dice)

    logging.getLogger().addHandler(errors)
    env = simcord.Env(make_bot())
    await env.start()
    try:
        yield Table(env, make_bot, dice, errors)
        env.raise_errors()
    finally:
        logging.getLogger().removeHandler(errors)
        await env.bot.database.close()
        await env.shutdown()
