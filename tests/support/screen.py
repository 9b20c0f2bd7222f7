"""Messages as their readers see them."""

import re
from copy import deepcopy

from bot.cards import Tone

BUTTON, SELECT, TEXT_INPUT, TEXT, LABEL = 2, 3, 4, 10, 18


def nodes(tree):
    """Every object in a JSON tree, parents first."""
    if isinstance(tree, dict):
        yield tree
        tree = list(tree.values())
    if isinstance(tree, list):
        for child in tree:
            yield from nodes(child)


def plain(markdown):
    """Text as it is displayed: without formatting, escapes or the IDs in command links."""
    text = re.sub(r"^(#{1,3}|-#|>) ", "", markdown, flags=re.MULTILINE)
    text = text.replace("\n\n", "\n")
    text = re.sub(r"</([\w ]+):\d+>", r"/\1", text)
    text = re.sub(r"\\(.)|\*\*|~~|`", lambda match: match[1] or "", text)
    return text.replace("\u200b", "").replace("\u00a0", " ").replace("\u2002", " ")


def match_label(wanted, items, label):
    """The item labelled exactly so, or else the first whose label begins so."""
    exact = [item for item in items if label(item) == wanted]
    return next(iter(exact or [item for item in items if label(item).startswith(wanted)]), None)


class Page:
    """What can be read and pressed in `components`, or read in a plain message's `content`."""

    content = ""

    def _all(self, kind):
        return [node for node in nodes(self.components) if node.get("type") == kind]

    @property
    def markdown(self):
        return self.content or "\n".join(node["content"] for node in self._all(TEXT))

    @property
    def text(self):
        return plain(self.markdown)

    @property
    def buttons(self):
        return [node["label"] for node in self._all(BUTTON)]

    @property
    def menus(self):
        """The labels of each menu's choices, by its prompt."""
        return {n["placeholder"]: [o["label"] for o in n["options"]] for n in self._all(SELECT)}

    @property
    def refused(self):
        return any(node.get("accent_color") == Tone.REFUSED for node in self.components)

    def button(self, label):
        return match_label(label, self._all(BUTTON), lambda node: node["label"])

    def menu(self, prompt):
        return match_label(prompt, self._all(SELECT), lambda node: node["placeholder"])

    def __repr__(self):
        return f"<{self.text!r} {self.buttons} {self.menus}>"


class Shown(Page):
    """One of SimCord's messages. It follows later edits; `frozen()` is a copy that does not."""

    def __init__(self, env, message):
        self._env, self.message = env, message
        self.id, self.channel_id = message.id, message.channel_id

    def frozen(self):
        """The message as a client shows it that has not yet received any later edit."""
        return Shown(self._env, deepcopy(self.message))

    @property
    def components(self):
        return self.message.components

    @property
    def content(self):
        return self.message.content

    @property
    def private(self):
        return self.message.is_ephemeral

    @property
    def pinged(self):
        """Whom its posting notified: by itself or, for a card, by the ping that links to it."""
        rule = self.message.allowed_mentions
        assert not self.message.mention_everyone and not self.message.ping_role_ids, rule
        if self.message.edited_timestamp:  # an edit only highlights
            return []
        around = self._env.backend.messages[self.channel_id].values()
        pings = (each for each in around if f"/{self.id})" in (each.content or ""))
        return [user for each in (self.message, *pings) for user in each.ping_user_ids]

    @property
    def files(self):
        """Pictures and downloads, by name."""
        cdn = self._env.backend.cdn
        return {each["filename"]: cdn.get(each["url"]) for each in self.message.attachments}


class Answer:
    """All that one interaction was answered with: the updated card first, then new messages.

    Pings are left out, and so is a card that was redrawn only to free its menu or to mend it.
    """

    def __init__(self, env, record, before=None):
        self.record, self.form = record, record.modal
        stored = env.backend.messages.get(record.channel_id, {})
        ids = dict.fromkeys([record.message_id, *record.followup_ids])
        self.messages = [Shown(env, stored[each]) for each in ids if each in stored]
        self.messages = [each for each in self.messages if not each.content]
        if self.messages[1:] and self.card.id == record.source_message_id:
            redrawn = before is not None and repr(self.card) == before
            self.messages = self.messages[redrawn or self.messages[1].refused :]
        self.text = "\n".join(message.text for message in self.messages)
        """As it read at the time."""

    @property
    def card(self):
        return self.messages[0]

    @property
    def private(self):
        return bool(self.messages) and all(message.private for message in self.messages)

    @property
    def refused(self):
        return any(message.refused for message in self.messages)

    def __repr__(self):
        return f"Answer({self.form or self.messages})"
