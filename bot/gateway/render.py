"""Cards and forms as discord.py's Components V2."""

import asyncio
import io
import logging
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

import discord
from discord import ui

from bot.cards import (
    DIVIDER,
    Button,
    Card,
    Choice,
    ChoiceField,
    Field,
    File,
    Form,
    Menu,
    NumberField,
    Target,
    TextField,
    small,
)
from bot.cards.address import Address, code, token
from bot.cards.forms import LONGEST_ANSWER
from bot.cards.paging import as_label, clip, page_of, width
from bot.cards.pictures import Picture
from bot.core.drawing import Drawing
from bot.gateway.paint import paint

log = logging.getLogger(__name__)

_PAINT_SECONDS = 10
_ROW = 5
_LONGEST_NUMBER = 10
_MOST_ALLOWED = 100
_QUOTE_END = re.compile(r"^> .*\n(?!> )", re.MULTILINE)  # or the next line may join the quote
_COMMAND = re.compile(r"(?<!\\)`/([\w ]+)`")


@dataclass(frozen=True)
class Rendered:
    """One message, ready to send: a card or, as a string, plain words."""

    body: ui.LayoutView | str | None
    files: Mapping[str, bytes]
    mentions: Sequence[int] = ()
    """Whom plain words ping. A card pings nobody, but its edits keep them highlighted."""
    bare: "Rendered | None" = None
    """The same without its pictures, if it has any."""

    def _uploads(self) -> list[discord.File]:
        return [discord.File(io.BytesIO(data), name) for name, data in self.files.items()]

    def _allowed(self) -> discord.AllowedMentions:
        allowed = discord.AllowedMentions.none()
        users = list(dict.fromkeys(self.mentions))[:_MOST_ALLOWED]
        allowed.users = [discord.Object(user_id) for user_id in users] or False
        return allowed

    def as_new(self) -> dict[str, Any]:
        if isinstance(self.body, str):
            allowed = self._allowed()
            return {"content": self.body, "allowed_mentions": allowed, "suppress_embeds": True}
        return {"view": self.body, **({"files": self._uploads()} if self.files else {})}

    def as_edit(self) -> dict[str, Any]:
        if isinstance(self.body, str):
            return {"content": self.body}
        view = {"content": None, "view": self.body, "attachments": self._uploads()}
        return {"allowed_mentions": self._allowed(), **(view if self.body else {})}


def plain(markup: str, ping: Sequence[int] = ()) -> Rendered:
    return Rendered(markup, {}, ping)


def as_it_is(message: discord.Message) -> Rendered:
    """An edit that changes nothing, and so cannot undo another that crosses it."""
    return Rendered(None, {}, [user.id for user in message.mentions])


class Renderer:
    """Makes views that discord.py does not keep: every use comes back through its `custom_id`."""

    def __init__(self) -> None:
        self.command_ids: Mapping[str, int] = {}

    async def pages(self, drawing: Drawing) -> list[Rendered]:
        """One message, unless the card is long and, being no panel, cannot turn pages."""
        if drawing.panel is not None:
            return [await self.render(drawing)]
        *_, pages = page_of(drawing.card, None, turnable=False)
        return [await self.render(drawing, page) for page in range(pages)]

    async def render(self, drawing: Drawing, page: int | None = None) -> Rendered:
        wanted = drawing.page if page is None else page
        parts, page, pages = page_of(drawing.card, wanted, turnable=drawing.panel is not None)
        files: dict[str, bytes] = {}
        places = iter(range(len(parts)))

        def custom_id(target: Target) -> str:
            return _address(drawing, target, page if pages > 1 else None).encode(next(places))

        box: ui.Container[ui.LayoutView] = ui.Container(accent_colour=int(drawing.card.tone))
        for _, group in groupby(parts, type):
            run = list(group)
            if lines := [part for part in run if isinstance(part, str)]:
                text = _QUOTE_END.sub("\\g<0>\n", "\n".join(lines))
                box.add_item(ui.TextDisplay(_COMMAND.sub(self._link, text)))
            if DIVIDER in run:
                box.add_item(ui.Separator())
            buttons = [_button(b, custom_id(b.target)) for b in run if isinstance(b, Button)]
            for start in range(0, len(buttons), _ROW):
                box.add_item(ui.ActionRow(*buttons[start : start + _ROW]))
            for menu in (part for part in run if isinstance(part, Menu)):
                box.add_item(ui.ActionRow(_select(menu, custom_id(menu.target))))
            for picture in (part for part in run if isinstance(part, Picture)):
                name = f"picture{len(files)}.png"
                try:
                    async with asyncio.timeout(_PAINT_SECONDS):
                        files[name] = await asyncio.to_thread(paint, picture)
                except TimeoutError:
                    log.warning("A picture took over %s s, so words stand in", _PAINT_SECONDS)
                    return await self.render(replace(drawing, card=_in_words(drawing.card)), page)
                description = clip(picture.description, 256)
                shown = discord.MediaGalleryItem(f"attachment://{name}", description=description)
                box.add_item(ui.MediaGallery(shown))
            for file in (part for part in run if isinstance(part, File)):
                files[file.name] = file.data
                box.add_item(ui.File(f"attachment://{file.name}"))
        view = ui.LayoutView(timeout=None)
        view.add_item(box)
        view.stop()
        bare = None
        if any(isinstance(part, Picture) for part in parts):
            bare = await self.render(replace(drawing, card=_in_words(drawing.card)), page)
        return Rendered(view, files, () if drawing.direct else drawing.mentions, bare)

    def _link(self, match: re.Match[str]) -> str:
        command_id = self.command_ids.get(match[1])
        return f"</{match[1]}:{command_id}>" if command_id else match[0]

    def modal(self, form: Form, address: Address) -> ui.Modal:
        modal = ui.Modal(title=as_label(form.title, 45), custom_id=address.encode())
        for each in form.fields:
            modal.add_item(_label(each, form.draft.get(each.key, each.filled)))
        modal.stop()
        return modal


def _in_words(card: Card) -> Card:
    parts = (small(clip(p.description, 256)) if isinstance(p, Picture) else p for p in card.parts)
    return card.with_parts(parts)


def _address(drawing: Drawing, target: Target, page: int | None) -> Address:
    here = drawing.panel.name if drawing.panel else ""
    return Address(
        code(target.action),
        drawing.campaign_id,
        drawing.clock,
        code(target.panel or here),
        drawing.subject if target.subject is None else target.subject,
        page if target.action else target.page,
        tuple(map(token, target.args)),
    )


def _button(button: Button, custom_id: str) -> ui.Button[Any]:
    style = discord.ButtonStyle(int(button.style))
    return ui.Button(label=as_label(button.label, 80), style=style, custom_id=custom_id)


def _option(choice: Choice) -> discord.SelectOption:
    return discord.SelectOption(
        label=as_label(choice.label, 100),
        value=token(choice.value),
        description=as_label(choice.note, 100) or None,
        default=choice.chosen,
    )


def _select(menu: Menu, custom_id: str) -> ui.Select[Any]:
    return ui.Select(
        custom_id=custom_id,
        placeholder=as_label(menu.prompt, 150),
        options=list(map(_option, menu.choices)),
        min_values=min(menu.least, len(menu.choices)),
        max_values=min(menu.most, len(menu.choices)),
    )


def _label(field: Field[Any], filled: Sequence[str]) -> ui.Label[Any]:
    control: ui.Item[Any]
    text = "".join(filled)
    if isinstance(field, ChoiceField):
        hint = field.hint
        choices = (replace(each, chosen=token(each.value) in filled) for each in field.choices)
        control = ui.Select(
            custom_id=field.custom_id,
            options=list(map(_option, choices)),
            min_values=field.least,
            max_values=min(field.most, len(field.choices)),
            required=field.least > 0,
        )
    elif isinstance(field, NumberField):
        hint = field.hint or f"From {field.low} to {field.high}"
        control = ui.TextInput(
            custom_id=field.custom_id,
            default=text or None,
            required=field.blank is None,
            max_length=max(_LONGEST_NUMBER, width(text)),
        )
    else:
        assert isinstance(field, TextField)
        hint = field.hint
        control = ui.TextInput(
            custom_id=field.custom_id,
            default=text or None,
            required=field.required,
            max_length=min(max(field.most, width(text)), LONGEST_ANSWER),
            style=discord.TextStyle.paragraph if field.long else discord.TextStyle.short,
        )
    description = as_label(hint, 100) or None
    return ui.Label(text=as_label(field.label, 45), description=description, component=control)
