"""The routes of the stand-in for Discord, each as strict as Discord's documentation."""

from collections import defaultdict

from tests.support import limits
from tests.support.gateway import APPLICATION, BOT
from tests.support.world import EPHEMERAL, LOADING, Message, Refused, seconds_of, user

MESSAGE, THINKING, DEFERRED, UPDATE, CHOICES, FORM = 4, 5, 6, 7, 8, 9
_FIRST_ANSWER, _TOKEN_LIFE, _OLD = 3, 15 * 60, 3600


class Rest:
    def __init__(self, world):
        self.world, self.commands, self.syncs = world, [], 0
        self.user_install = True
        self._nonces, self._recent = {}, defaultdict(list)

    async def answer(self, method, path, body):
        """The JSON to answer with, or None. Raises `Refused`."""
        parts = path.split("/")
        if parts[0] not in ("interactions", "webhooks"):
            self._limit("global", 50, 1, code=0, is_global=True)
        if broken := limits.broken_by(method, path, body):
            raise Refused(400, 50035, f"Invalid Form Body: {broken}")
        if parts[0] == "interactions":
            return await self._callback(self.world.exchanges[int(parts[1])], body)
        if parts[0] == "webhooks":
            return await self._by_token(method, self.world.exchanges[int(parts[2])], parts, body)
        if parts[0] == "channels":
            return await self._as_bot(method, self.world.channel(int(parts[1])), parts, body)
        return self._account(method, parts, body)

    def _limit(self, key, most, seconds, *, code, is_global=False):
        now = self.world.now()
        recent = self._recent[key] = [at for at in self._recent[key] if at > now - seconds]
        if len(recent) >= most:
            more = {"retry_after": recent[0] + seconds - now, "global": is_global}
            raise Refused(429, code, "You are being rate limited.", **more)
        recent.append(now)

    def _account(self, method, parts, body):
        if parts[-1] == "channels":  # a direct message's channel has its reader's ID, plus 1
            reader = int(body["recipient_id"])
            return {"id": str(reader + 1), "type": 1, "recipients": [user(reader)]}
        if (
            parts[0] == "guilds"
            and "members" in parts
            and int(parts[1]) in self.world.gateway.guilds
        ):
            return {"user": user(int(parts[-1])), "roles": [], "flags": 0}
        if parts[0] == "guilds":
            raise Refused(404, 10004, "Unknown Guild")  # only those that it is not in are asked for
        if parts[-1] == "commands":
            if method == "PUT":
                if not self.user_install and any(1 in c["integration_types"] for c in body):
                    raise Refused(400, 50035, "integration_types: not supported by the application")
                known = {"application_id": str(APPLICATION), "version": "1"}
                self.commands = [{**c, **known, "id": str(self.world.new_id())} for c in body]
                self.syncs += 1
            return self.commands
        flags = dict.fromkeys(("bot_public", "bot_require_code_grant"), False)
        about = {"name": "bot", "description": "", "icon": None, "owner": BOT, "verify_key": ""}
        return {**BOT, **flags, **about}

    # Messages, by any route

    def _need_attach(self, channel, body):
        if body.get("files") and not channel.bot_may.attach_files:
            raise Refused(403, 50013, "Missing Permissions")

    def _write(self, message, body):
        flags = message.flags & ~LOADING | body.get("flags", 0) & limits.CARD
        content = body.get("content", message.content) or ""
        if content and flags & limits.CARD:
            raise Refused(400, 50035, "Invalid Form Body: a card cannot have content")
        message.flags, message.content, message.stuck = flags, content, {}
        message.components = body.get("components", message.components)
        if "attachments" in body or "files" in body:
            message.files = body.get("files", {})
        allowed = map(int, (body.get("allowed_mentions") or {}).get("users", ()))
        message.mentions = [each for each in allowed if f"<@{each}>" in message.markdown]
        return message

    async def _post(self, channel, body, exchange=None):
        if channel.locked:
            raise Refused(403, 160005, "Thread is locked")
        message = self._write(Message(self.world.new_id(), channel.id, body.get("flags", 0)), body)
        message.exchange, self.world.messages[message.id] = exchange, message
        if not message.private:
            channel.last_message_id = message.id
            unasked = [channel.id - 1] * (channel.guild_id is None and exchange is None)
            self.world.pushes += [(each, message.content) for each in unasked or message.mentions]
            if channel.archived:
                await self.world.set_thread(channel, archived=False)
        return message

    def _edit(self, message, body):
        channel = self.world.channel(message.channel_id)
        if message.id not in self.world.messages:
            raise Refused(404, 10008, "Unknown Message")
        if channel.archived and not message.private:
            raise Refused(400, 50083, "Thread is archived")
        if channel.locked:
            raise Refused(403, 160005, "Thread is locked")
        self._need_attach(channel, body)
        return self._write(message, body)

    def _standing(self, method, message, body):
        if message is None or message.id not in self.world.messages:
            raise Refused(404, 10008, "Unknown Message")
        if method == "DELETE":
            del self.world.messages[message.id]
            return None
        return (self._edit(message, body) if method == "PATCH" else message).payload()

    # Interactions

    async def _callback(self, exchange, body):
        kind, data = body["type"], body.get("data") or {}
        if exchange.callback_type is not None:
            raise Refused(400, 40060, "Interaction has already been acknowledged.")
        if self.world.now() > seconds_of(exchange.id) + _FIRST_ANSWER:
            raise Refused(404, 10062, "Unknown interaction")
        if kind in (MESSAGE, THINKING):
            channel = self.world.channel(exchange.channel_id)
            exchange.original = await self._post(channel, data, exchange)
            exchange.original.options = exchange.options
            exchange.original.flags |= LOADING * (kind == THINKING)
        elif kind == UPDATE:
            self._edit(exchange.original, data)
        elif kind in (FORM, CHOICES):
            exchange.show(exchange.original)
            exchange.original = None
            exchange.form, exchange.choices = (
                (data, None) if kind == FORM else (None, data["choices"])
            )
        exchange.callback_type = kind
        if kind not in (THINKING, DEFERRED):
            exchange.show(exchange.original)
        answer = {"interaction": {"id": str(exchange.id), "type": 2}, "resource": {"type": kind}}
        if kind in (MESSAGE, THINKING, UPDATE):
            answer["interaction"]["response_message_id"] = str(exchange.original.id)
        if kind in (MESSAGE, UPDATE):
            answer["resource"]["message"] = exchange.original.payload()
        return answer

    async def _by_token(self, method, exchange, parts, body):
        if exchange.callback_type is None:
            raise Refused(404, 10015, "Unknown Webhook")
        if self.world.now() > seconds_of(exchange.id) + _TOKEN_LIFE:
            raise Refused(401, 50027, "Invalid Webhook Token")
        message = exchange.original
        if method == "POST" and not (message and message.flags & LOADING):
            if exchange.by_user_install and len(exchange.follow_ups) >= 5:
                raise Refused(400, 40094, "This interaction has hit the maximum of follow-ups")
            channel = self.world.channel(exchange.channel_id)
            self._need_attach(channel, body)
            exchange.follow_ups.append(message := await self._post(channel, body, exchange))
            answer = message.payload()
        elif method == "POST":  # it fills the deferral, whoever can see that
            answer = self._edit(message, {**body, "flags": body.get("flags", 0) & ~EPHEMERAL})
            answer = answer.payload()
        else:
            if parts[-1] != "@original":
                message = self.world.messages.get(int(parts[-1]))
                message = message if message and message.exchange is exchange else None
            answer = self._standing(method, message, body)
        if method in ("POST", "PATCH") and message.text != "…":
            exchange.show(message)
        return answer

    # As the bot itself

    async def _as_bot(self, method, channel, parts, body):
        if not channel.open_to_bot:
            raise Refused(403, 50001, "Missing Access")
        if len(parts) == 2:
            return channel.payload()
        if parts[2] == "thread-members":  # everyone is in every thread
            return {"id": parts[1], "user_id": parts[3], "flags": 0}
        if method == "POST":
            return (await self._send(channel, body)).payload()
        message = self.world.messages.get(int(parts[-1]))
        if method == "PATCH" and self.world.now() > seconds_of(int(parts[-1])) + _OLD:
            self._limit(("old edits", channel.id), 3, 6, code=30046)
        return self._standing(method, None if message and message.private else message, body)

    async def _send(self, channel, body):
        may = channel.bot_may
        if channel.deaf:
            raise Refused(403, 50007, "Cannot send messages to this user")
        if not (may.send_messages_in_threads if channel.is_thread else may.send_messages):
            raise Refused(403, 50013, "Missing Permissions")
        self._need_attach(channel, body)
        if not (body.get("enforce_nonce") and body["nonce"] in self._nonces):
            self._nonces[body.get("nonce")] = await self._post(channel, body)
        return self._nonces[body.get("nonce")]
