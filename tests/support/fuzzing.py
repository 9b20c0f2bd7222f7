"""Seeded senseless input. `FUZZ=n` tries n times as many seeds, and `FUZZ_FROM` says from which."""

import contextlib
import json
import os
import random
import signal
import sys
from dataclasses import replace

import simcord

from bot.cards.address import Address, token
from tests.support.screen import BUTTON, SELECT, TEXT_INPUT, nodes

_FIRST = int(os.environ.get("FUZZ_FROM", "0"))
SEEDS = range(_FIRST, _FIRST + int(os.environ.get("FUZZ", "1")))

_MOST_SECONDS, _MOST_MEGABYTES = 20, 400
PLAIN = ("Rex", "Mira", "Tall, Slippery", "2d6+1", "1", "3")
AWKWARD = (
    *("@character-1", "@@member-1", "@", "1234567890123456", "1.000", "0", "-1", "true", "null"),
    *("d1*999999*999999*999999*999999", "200d1000", "100d2!", "*_" * 2000, "🐉" * 2000),
    *("a  b", "One\n\nTwo", "\ufe0f", "Re\u200dx", "Réx", "דוד 1", "a:b|c", '"\\', "version"),
)
_STRING, _INTEGER, _FLAG, _USER, _CHANNEL = 3, 4, 5, 6, 7
_ENDS_IT_ALL = ("campaign end", "campaign delete", "campaign gm", "campaign channel", "privacy")


def _peak_megabytes():
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


@contextlib.contextmanager
def capped(case):
    """Fails, naming the case, on what runs away. The limit is of processor time, and a hundred
    times the need, so that a busy machine is no matter. Windows can measure neither.
    """

    def too_long(*_):
        raise TimeoutError(f"over {_MOST_SECONDS} s of processor time")

    measured = hasattr(signal, "setitimer")
    if measured:
        before, peak = signal.signal(signal.SIGPROF, too_long), _peak_megabytes()
        signal.setitimer(signal.ITIMER_PROF, _MOST_SECONDS)
    try:
        yield
        assert not measured or _peak_megabytes() - peak < _MOST_MEGABYTES
    except Exception as error:
        error.add_note(f"The case: {str(case)[:1000]}")
        raise
    finally:
        if measured:
            signal.setitimer(signal.ITIMER_PROF, 0)
            signal.signal(signal.SIGPROF, before)


def spliced(draw, text, pieces):
    """A text or bytes with a few stretches cut out, repeated, or replaced by one of `pieces`."""
    for _ in range(draw.randint(1, 3)):
        start = draw.randint(0, len(text))
        end = start + draw.choice([0, 1, 1, 2, 9])
        text = text[:start] + draw.choice([*pieces, text[:0], text[start:end] * 3]) + text[end:]
    return text


_ODD_VALUES = (
    None,
    True,
    -1,
    0,
    1,
    2,
    7,
    9999,
    10**12,
    10**30,
    1.5,
    "",
    [],
    {},
    [[]],
    [0],
    *AWKWARD,
)


def misedited(draw, data):
    """A copy of some JSON, with a few values replaced, moved about, repeated or left out."""
    data = json.loads(json.dumps(data))
    places = []

    def walk(node):
        for key in list(node) if isinstance(node, dict) else range(len(node)):
            places.append((node, key, node[key]))
            if isinstance(node[key], dict | list):
                walk(node[key])

    walk(data)
    for node, key, value in draw.sample(places, draw.randint(1, 2)):
        alike = [other for *_, other in places if type(other) is type(value)]
        new = [draw.choice(_ODD_VALUES), draw.choice(alike), draw.choice(alike)]
        new += [value * 2, value[1:]] if isinstance(value, list) else []
        new += [value + draw.choice([-2, -1, 1, 5])] if type(value) is int else []
        with contextlib.suppress(LookupError):
            if draw.random() < 0.1:
                del node[key]
            else:
                node[key] = json.loads(json.dumps(draw.choice(new)))
    return data


class Monkey:
    """Members who use any command, with options at their bounds, and whatever is on a card."""

    def __init__(self, table, game, seed):
        self.table, self.draw, self.did = table, random.Random(seed), []
        self.commands = [
            name
            for name, options in table.commands.items()
            if not name.startswith(_ENDS_IT_ALL) and all(o["type"] <= _CHANNEL for o in options)
        ]
        self.own = [name for name in self.commands if name.startswith(f"{game} ")]

    def member(self):
        return self.draw.choice([self.table.gm] * 3 + self.table.players)

    def text(self, spec):
        text = self.draw.choice(AWKWARD if self.draw.random() < 0.4 else PLAIN)
        return text[: spec.get("max_length") or 4000]

    async def _option(self, member, command, spec, filled):
        draw = self.draw
        if spec.get("choices"):
            return draw.choice(spec["choices"])["value"]
        if spec.get("autocomplete") and draw.random() < 0.9:
            return draw.choice(await member.suggest(command, spec["name"], **filled) or PLAIN)
        if spec["type"] == _INTEGER:
            low, high = spec["min_value"], spec["max_value"]
            return draw.choice([low, high, high, min(high, max(low, draw.randint(0, 5)))])
        if spec["type"] == _STRING:
            return self.text(spec).replace("\n", " ")
        others = {_FLAG: draw.random() < 0.4, _USER: self.member().actor}
        return others.get(spec["type"], self.table.channel)

    async def command(self):
        member, filled = self.member(), {}
        name = self.draw.choice(self.own if self.draw.random() < 0.7 else self.commands)
        for spec in self.table.commands[name]:
            if spec.get("required") or self.draw.random() < 0.3:
                filled[spec["name"]] = await self._option(member, name, spec, filled)
        self.did.append(f"/{name} {str(filled)[:200]}")
        await self._fill(member, await member.slash(name, **filled))

    def _picks(self, menu):
        values = [option["value"] for option in menu["options"]]
        number = self.draw.randint(menu.get("min_values", 1), menu.get("max_values", 1))
        return self.draw.sample(values, number)

    def _answer(self, field):
        if field["type"] == SELECT:
            return self._picks(field)
        if field.get("value") and self.draw.random() < 0.6:
            return field["value"]
        return self.draw.choice(["1", "20", "99", "999", self.text(field)])[: field["max_length"]]

    async def _fill(self, member, answer):
        if answer.form:
            fields = (n for n in nodes(answer.form) if n.get("type") in (SELECT, TEXT_INPUT))
            values = {field["custom_id"]: self._answer(field) for field in fields}
            self.did.append(f"form {answer.form['title']} {str(values)[:200]}")
            shown = simcord.InteractionResult(self.table.env, answer.record)
            await member.actor.submit_modal(shown, values)
            self.table.check()

    def _controls(self, member):
        shown = member.sees()[-12:]
        found = ((s, n) for s in shown for n in nodes(s.components) if "custom_id" in n)
        return [(s, n) for s, n in found if Address.decode(n["custom_id"])][-25:]

    async def press(self, forge=None):
        member = self.member()
        if not (controls := self._controls(member)):
            return
        shown, control = self.draw.choice(controls)
        data = {"custom_id": control["custom_id"], "component_type": control["type"]}
        data |= {"values": self._picks(control)} if control["type"] == SELECT else {}
        data = forge(data, [each for _, each in controls]) if forge else data
        self.did.append(f"press {control.get('label') or control.get('placeholder')} {data}")
        (answer,) = await self.table.together(member.use(shown, data))
        await self._fill(member, answer)

    async def move(self):
        await (self.command() if self.draw.random() < 0.45 else self.press())

    async def forge(self, catalog, ids):
        """A press whose `custom_id` or values no card has had."""
        draw, named = self.draw, catalog.actions.items()
        actions = [key for key, each in named if not each.name.startswith(("campaign", "privacy"))]

        def forged(data, others):
            address = Address.decode(data["custom_id"])
            donors = [Address.decode(each["custom_id"]) for each in others]
            words = [*(a for each in donors for a in each.args), *map(token, ids), "0", "1", "-1"]
            words += [o["value"] for each in others for o in each.get("options", [])[:3]] + [
                "z" * 14
            ]
            changes = {
                "action": draw.choice([*actions, ""]),
                "panel": draw.choice([*catalog.panels, ""]),
                "subject": draw.choice([0, 1, 2**63 - 1, *ids]),
                "clock": draw.choice([0, 2**63 - 1]),
                "page": draw.choice([0, 1, 9999]),
                "args": tuple(draw.choices(words, k=draw.randint(0, 2))),
                "reopened": True,
            }
            odds = {"action": 0.7, "subject": 0.4, "args": 0.6, "panel": 0.3}
            chosen = {k: v for k, v in changes.items() if draw.random() < odds.get(k, 0.05)}
            with contextlib.suppress(ValueError):
                data["custom_id"] = replace(address, **chosen).encode()
            if draw.random() < 0.1:
                data["custom_id"] = spliced(draw, data["custom_id"], ":,-_zé9")[:100] or "x"
            values = draw.choices([*words, *AWKWARD[:9]], k=draw.randint(0, 2))
            if draw.random() < 0.4:
                return data | {"component_type": SELECT, "values": values}
            return data if draw.random() < 0.7 else {**data, "component_type": BUTTON, "values": []}

        await self.press(forged)
