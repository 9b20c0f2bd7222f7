"""Declared commands as discord.py's command tree."""

import asyncio
import inspect
from collections.abc import Callable, Mapping
from typing import Any

import discord
from discord import app_commands

from bot.core.feature import Command, Feature, Question
from bot.core.options import Channel, Flag, Number, Option, Person, Pick, Role, Text, Upload, Who
from bot.core.signature import options_of
from bot.core.suggesting import offers
from bot.gateway.failures import Failure, once
from bot.gateway.pipeline import Pipeline
from bot.gateway.uploads import Attached

_CATEGORY = "That is a category, which holds no messages. Pick one of its channels."


class _AnyChannel(app_commands.Transformer):
    """A channel, also one that the bot cannot see.

    It names no `channel_types`: Discord's OpenAPI description lacks the type of media channels, and
    one refused value would cost every command.
    """

    @property
    def type(self) -> discord.AppCommandOptionType:
        return discord.AppCommandOptionType.channel

    async def transform(self, interaction: discord.Interaction, value: Any, /) -> Any:
        return value


def add_commands(tree: app_commands.CommandTree[Any], pipeline: Pipeline) -> None:
    for feature in pipeline.catalog.features:
        groups: dict[str, app_commands.Group] = {}
        for declared in feature.commands:
            path, _, _ = declared.name.rpartition(" ")
            command = _command(declared, feature, pipeline)
            (_group(tree, groups, path, feature) if path else tree).add_command(command)
    declared_commands = [each for feature in pipeline.catalog.features for each in feature.commands]
    for root in tree.get_commands():
        _say_where(root, [each for each in declared_commands if each.name.split()[0] == root.name])


def _say_where(root: Any, commands: list[Command | Question]) -> None:
    """Discord takes this for a whole group, so one is offered wherever any of it works."""
    direct = any(isinstance(c, Question) or (c.anywhere and not c.in_servers) for c in commands)
    portable = all(isinstance(c, Command) and c.portable for c in commands)
    root.allowed_installs = app_commands.AppInstallationType(guild=True, user=portable)
    root.allowed_contexts = app_commands.AppCommandContext(
        guild=True, dm_channel=direct, private_channel=portable
    )


def _group(
    tree: app_commands.CommandTree[Any],
    groups: dict[str, app_commands.Group],
    path: str,
    feature: Feature,
) -> app_commands.Group:
    if path not in groups:
        above, _, name = path.rpartition(" ")
        description = name.capitalize() if above else feature.description
        groups[path] = app_commands.Group(name=name, description=description)
        (_group(tree, groups, above, feature) if above else tree).add_command(groups[path])
    return groups[path]


def _command(
    declared: Command | Question, feature: Feature, pipeline: Pipeline
) -> app_commands.Command[Any, ..., None]:
    options = options_of(declared, pipeline.catalog)
    kinds = {name: each.option for name, each in options.items()}

    async def callback(interaction: discord.Interaction, **given: Any) -> None:
        values = {name: _value(kinds[name], v) for name, v in given.items() if v is not None}
        if any(map(_is_category, given.values())):
            await pipeline.turn_away(interaction, _CATEGORY)
        elif isinstance(declared, Question):
            await pipeline.question(interaction, declared, values)
        else:
            await pipeline.command(interaction, declared, kinds, values)

    first = inspect.Parameter("interaction", inspect.Parameter.POSITIONAL_ONLY)
    rest = [
        inspect.Parameter(
            name,
            inspect.Parameter.KEYWORD_ONLY,
            annotation=_annotation(each.option),
            default=inspect.Parameter.empty if each.required else None,
        )
        for name, each in options.items()
    ]
    callback.__signature__ = inspect.Signature([first, *rest])  # type: ignore[attr-defined]
    for name, each in options.items():
        option = each.option
        app_commands.describe(**{name: option.description})(callback)
        if isinstance(option, Pick):
            choices = [
                app_commands.Choice(name=label, value=int(v) if isinstance(v, int) else str(v))
                for label, v in option.choices.items()
            ]
            app_commands.choices(**{name: choices})(callback)
        if isinstance(option, Text) and option.suggest:
            completer = _completer(option, kinds, feature, pipeline)
            app_commands.autocomplete(**{name: completer})(callback)
    name = declared.name.split()[-1]
    return app_commands.Command(name=name, description=declared.description, callback=callback)


def _annotation(option: Option) -> Any:
    ranged: Any = app_commands.Range
    if isinstance(option, Text):
        return ranged[str, 1, option.most]
    if isinstance(option, Number):
        return ranged[int, option.low, option.high]
    if isinstance(option, Pick):
        return int if all(isinstance(v, int) for v in option.choices.values()) else str
    kinds = {
        Flag: bool,
        Who: discord.User,
        Role: discord.Role,
        Channel: _AnyChannel,
        Upload: discord.Attachment,
    }
    return kinds[type(option)]


def _is_category(value: Any) -> bool:
    return getattr(value, "type", None) is discord.ChannelType.category


def _value(option: Option, value: Any) -> Any:
    if isinstance(option, Pick):
        return next(choice for choice in option.choices.values() if choice == value)
    if isinstance(option, Who):
        return Person(value.id, value.display_name, value.bot)
    if isinstance(option, Channel | Role):
        return value.id
    if isinstance(option, Upload):
        return Attached(value, option)
    return value


def _completer(
    option: Text, options: Mapping[str, Option], feature: Feature, pipeline: Pipeline
) -> Callable[..., Any]:
    async def complete(
        interaction: discord.Interaction, typed: str
    ) -> list[app_commands.Choice[str]]:
        among = await pipeline.suggestions(interaction, option, options, feature.game_key)
        choices = [
            app_commands.Choice(name=each.label, value=each.value)
            for each in offers(option, typed, among)
        ]
        try:
            await once(interaction.response.autocomplete(choices))
        except Failure:  # too late, as a rule; discord.py would send it again and log a traceback
            raise asyncio.CancelledError from None
        return choices

    return complete
