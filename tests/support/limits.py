"""Discord's documented limits on messages, forms, suggestions and commands.

Each function yields what its payload breaks, which Discord answers with error 50035.
"""

import json
import re

from tests.support.screen import BUTTON, LABEL, SELECT, TEXT, TEXT_INPUT, nodes

CARD = 1 << 15
_MARK = re.compile("[\x86\x87\x90-\x9f]")
_ROW, _CHOICES, _FORM, _ONE_LINE = 1, 8, 9, 1
_CHANNEL_TYPES = {0, 1, 2, 3, 4, 5, 10, 11, 12, 13, 14, 15}  # as in Discord's OpenAPI description


def _length(text):
    return len(text.encode("utf-16-le", "replace")) // 2


def _sizes(node, **limits):
    """Each field that is given has from 1 to so many characters."""
    for name, most in limits.items():
        if isinstance(node.get(name), str) and not 1 <= _length(node[name].strip()) <= most:
            yield f"{name} must have 1 to {most} characters: {node[name]!r}"


def _unique(values, what):
    if len(set(values)) < len(values):
        yield f"{what} repeat"


def _menu(node):
    options, least, most = node["options"], node.get("min_values", 1), node.get("max_values", 1)
    yield from _sizes(node, placeholder=150)
    if not (0 <= least <= most <= len(options) <= 25 and most):
        yield f"a menu takes {least} to {most} of {len(options)} choices"
    if sum(bool(option.get("default")) for option in options) > most:
        yield "more choices are preset than may be picked"
    yield from _unique([option["value"] for option in options], "a menu's values")
    for option in options:
        yield from _sizes(option, label=100, value=100, description=100)


def _field(node):
    most, filled = node.get("max_length") or 4000, node.get("value") or ""
    if _length(filled) > most or most > 4000:
        yield f"a field of {most} characters is filled with {len(filled)}"
    if node["style"] == _ONE_LINE and re.search("[\r\n]", filled):
        yield "a one-line field is filled with several lines"


def _components(components):
    every = [node for node in nodes(components) if "type" in node]
    yield from _unique([node["custom_id"] for node in every if "custom_id" in node], "custom_ids")
    for node in every:
        yield from _sizes(node, custom_id=100)
        if node["type"] == _ROW:
            kinds = [child["type"] for child in node["components"]]
            if not (len(kinds) == 1 or (set(kinds) == {BUTTON} and len(kinds) <= 5)):
                yield f"a row holds {kinds}"
        elif node["type"] == BUTTON:
            yield from _sizes(node, label=80)
        elif node["type"] == LABEL:
            yield from _sizes(node, label=45, description=100)
        elif node["type"] == TEXT:
            yield from _sizes(node, content=4000)
        elif node["type"] in (SELECT, TEXT_INPUT):
            yield from _menu(node) if node["type"] == SELECT else _field(node)


def message(body):
    components, content = body.get("components") or [], body.get("content") or ""
    yield from _components(components)
    every = [node for node in nodes(components) if "type" in node]
    if len(every) > 40:
        yield f"{len(every)} components"
    if sum(_length(node["content"]) for node in every if node["type"] == TEXT) > 4000:
        yield "over 4,000 characters of text"
    if _length(content) > 2000:
        yield "over 2,000 characters of content"
    if content and body.get("flags", 0) & CARD:
        yield "a card cannot have content"
    if len((body.get("allowed_mentions") or {}).get("users", ())) > 100:
        yield "over 100 mentions"


def callback(body):
    data = body.get("data") or {}
    if body["type"] == _FORM:
        yield from _sizes(data, title=45, custom_id=100)
        yield from _components(data["components"])
        if not 1 <= len(data["components"]) <= 5:
            yield f"a form has {len(data['components'])} fields"
    elif body["type"] == _CHOICES:
        yield from _choices(data["choices"])
    else:
        yield from message(data)


def _choices(choices):
    if len(choices) > 25:
        yield f"{len(choices)} choices"
    for choice in choices:
        yield from _sizes(choice, name=100, value=100)


def _command(node, depth=0):
    options = node.get("options") or []
    if not re.fullmatch(r"[-_a-z0-9]{1,32}", node["name"]):
        yield f"the name {node['name']!r}"
    yield from _sizes(node, description=100)
    yield from _choices(node.get("choices") or [])
    if unknown := set(node.get("channel_types") or ()) - _CHANNEL_TYPES:
        yield f"the channel types {unknown}"
    yield from _unique([option["name"] for option in options], f"{node['name']}'s options")
    required = [bool(option.get("required")) for option in options]
    if len(options) > 25 or depth > 3 or required != sorted(required, reverse=True):
        yield f"{node['name']}'s options are too many, too deep, or required after optional"
    for option in options:
        yield from _command(option, depth + 1)


def commands(declared):
    if len(declared) > 100:
        yield f"{len(declared)} commands"
    for command in declared:
        yield from _command(command)
        words = (n.get(key, "") for n in nodes(command) for key in ("name", "description", "value"))
        if sum(len(str(word)) for word in words) > 8000:
            yield f"/{command['name']} has over 8,000 characters"
        if 2 in (command.get("contexts") or ()) and 1 not in command["integration_types"]:
            yield f"/{command['name']} is offered in group chats, but cannot be installed by a user"


def broken_by(method, path, body):
    if not body:
        return []
    if _MARK.search(json.dumps(body, ensure_ascii=False, default=str)):
        return [f"a reference's marks were sent: {body}"]
    if path.endswith("/commands"):
        return list(commands(body))
    if path.endswith("/callback"):
        return list(callback(body))
    return list(message(body)) if method in ("POST", "PATCH") else []
