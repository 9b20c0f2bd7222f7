"""`/aeralon act`, `attack`, `help`, and Rush and Steady."""

from typing import Annotated

from bot.cards import md
from bot.core import Flag, Number, Pick, Table, Text
from bot.games.aeralon.figures import figure_of
from bot.games.aeralon.frame import ACTION, AERALON
from bot.games.aeralon.lines import successes, tier_words
from bot.games.aeralon.options import (
    Affinity,
    Damage,
    Exertion,
    Extra,
    InDomain,
    Targets,
    Usable,
    Weapon,
    labelled,
)
from bot.games.aeralon.rolls.actions import check, declare
from bot.play import allowed
from bot.shared.options import Acting, Hidden, Note, anyone, note_of
from bot.shared.party import several, standing
from rules.aeralon import pool as pools
from rules.aeralon.abilities import MOST_REQUIRED, MOST_TARGETS, Ability, Universal
from rules.aeralon.action import Action, Phase, repertoire, universal, within_reach
from rules.aeralon.classes import HIGHEST_LEVEL
from rules.aeralon.sheet import Sheet
from rules.aeralon.tiers import Tier
from rules.core import Refusal, find, split_names


def _roll_plain(
    table: Table, level: int, action: Action, exertion: int | None, hidden: bool
) -> None:
    sheet, terms = Sheet(level=level, affinity_dice=level), action.terms
    exertion = terms.least_exertion if exertion is None else exertion
    pool = pools.gather(sheet, terms, pools.Effort(exertion=exertion, affinity=action.affinity))
    pool = pools.throw(pool, table.dice)
    title = f"A level {level} roll at {action.ability.tier.label} tier"
    table.log(f"{title}: {successes(pool.counted)}, {action.ability.required} needed.")
    rolled = action.but(phase=Phase.LANDED, pool=pool, proficiency=sheet.proficiency)
    table.scenes.open(ACTION, rolled, title, hidden=hidden)


def _known(table: Table, character_id: int, typed: str) -> Action:
    known = repertoire(figure_of(table, character_id))
    return find(typed, known, "weapon or ability", lambda action: action.ability.name)


def _named(table: Table, action: Action, typed: str) -> list[int]:
    """A group's name is for what takes several targets; and an attack spares its fallen."""
    ability = action.ability
    parts = split_names(typed, (each.name for each in table.sight.characters()))
    if len(parts) < 2 and ability.targets == 1:
        return [table.characters.find(typed).id] if typed else []
    if action.universal or not action.takes_target:
        raise Refusal("That takes one target at most.")
    named = (standing if ability.hostile else several)(table, typed) if typed else []
    if len(named) > MOST_TARGETS:
        raise Refusal(
            f"One roll takes {MOST_TARGETS} targets at most, and that names {len(named)}."
        )
    return [each.id for each in named]


def _declare(table: Table, action: Action, typed: str, exertion: int | None, hidden: bool) -> None:
    """A player who wants more of an attack than their sheet gives must ask a GM."""
    actor, ability = table.characters.get(action.actor or 0), action.ability
    targets, action = _named(table, action, typed), action.but(typed=True)
    made_up = ability.damage and not action.on_sheet
    several_at_once = f" on {len(targets)} targets at once" * (len(targets) > 1)
    wish = f"use {ability.name}{several_at_once}" * (len(targets) > ability.targets)
    if made_up and (wish or not within_reach(figure_of(table, actor.id).sheet, ability)):
        terms = f"{tier_words(ability.tier)}, needs {ability.required}"
        wish = f"attack for {ability.damage} damage ({terms}){several_at_once}"
    if wish:
        check(table, action.at(targets))
    if not wish or allowed(table, actor, wish, hidden=hidden):
        declare(table, action, targets, exertion, hidden=hidden)


@AERALON.command("act", "Use an ability, or roll at a tier", anywhere=True, public=True)
def act(
    table: Table,
    ability: Usable = "",
    tier: Annotated[Tier | None, Pick("Which faces succeed", labelled(Tier))] = None,
    exertion: Exertion = None,
    required: Annotated[
        int | None, Number("Successes needed (default: 1)", 1, MOST_REQUIRED)
    ] = None,
    level: Annotated[
        int | None, Number("Roll with no sheet, at this level", 1, HIGHEST_LEVEL)
    ] = None,
    target: Targets = "",
    damage: Damage = 0,
    domain: InDomain = None,
    task: Annotated[bool, Flag("A task, not an action: the tier only sets the faces")] = False,
    affinity: Affinity = 0,
    extra: Extra = 0,
    note: Note = "",
    character: Acting = None,
    hidden: Hidden = False,
) -> None:
    if ability and (tier or required or damage or task):
        template = "An ability has its own tier and numbers. Leave `ability` out to set them."
        raise Refusal(md(template))
    if task and damage:
        raise Refusal(md("A task deals no damage. Leave out `task` or `damage`."))
    name = "task" if task else "attack" if damage else "action"
    made_up = Ability(name=name, tier=tier or Tier.BASIC, required=required or 1, damage=damage)
    action = Action(ability=made_up, task=task)
    if level is None:
        if table.sight.campaign.game is None:
            raise Refusal(md("Give a `level` to roll with no sheet, or use `/campaign start`."))
        table.need_campaign(AERALON.key)
        actor = table.characters.acting(character)
        action = _known(table, actor.id, ability) if ability else action.but(actor=actor.id)
    elif ability or target or character:
        raise Refusal(md("A roll with a `level` has no sheet and no target. Leave `level` out."))
    action = action.but(domain=domain, affinity=affinity, extra=extra, note=note_of(note))
    if level is not None:
        _roll_plain(table, level, action, exertion, hidden)
        return
    _declare(table, action, target, exertion, hidden)


@AERALON.command("attack", "Attack with a weapon or ability", public=True)
def attack(
    table: Table,
    target: Targets,
    ability: Weapon = "",
    exertion: Exertion = None,
    affinity: Affinity = 0,
    extra: Extra = 0,
    note: Note = "",
    character: Acting = None,
    hidden: Hidden = False,
) -> None:
    actor = table.characters.acting(character)
    weapons = [each for each in repertoire(figure_of(table, actor.id)) if each.ability.hostile]
    if not weapons:
        template = "{} has no weapon. Add one with `/aeralon ability`, giving it some `damage`."
        raise Refusal(md(template, actor.name))
    action = min(weapons, key=lambda each: not (each.ability.damage and each.ability.at_will))
    if ability:
        action = find(ability, weapons, "weapon", lambda each: each.ability.name)
    action = action.but(affinity=affinity, extra=extra, note=note_of(note))
    _declare(table, action, target, exertion, hidden)


def _universal(table: Table, character: str | None, which: Universal) -> Action:
    return universal(table.characters.acting(character).id, which, table.setup(AERALON))


@AERALON.command("help", "Lend your dice to an ally's next roll", public=True)
def help_command(
    table: Table,
    target: Annotated[str, Text("Whom to Help", suggest=anyone)],
    exertion: Exertion = None,
    character: Acting = None,
) -> None:
    action = _universal(table, character, Universal.HELP)
    declare(table, action, [table.characters.find(target).id], exertion)


@AERALON.command("resolve rush", "Trade 1 Resolve for Hit Dice", public=True)
def rush(table: Table, character: Acting = None) -> None:
    declare(table, _universal(table, character, Universal.RUSH))


@AERALON.command("resolve steady", "Trade 3 Hit Dice for 1 Resolve", public=True)
def steady(table: Table, character: Acting = None) -> None:
    declare(table, _universal(table, character, Universal.STEADY))
