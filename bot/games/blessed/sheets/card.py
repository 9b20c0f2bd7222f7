"""The character sheet, and `/blessed use`."""

from collections.abc import Iterator

from bot.cards import Card, Choice, Listing, Style, bold, dotted, heading, md, quote, small, tag
from bot.core import Press, Sight, Table
from bot.games.blessed.forms import make
from bot.games.blessed.frame import BLESSED, BUILDER, CHECK, OPENINGS, POWERS, SHOP
from bot.games.blessed.offers import buttons, for_everyone, for_viewer, menu, offers, picked
from bot.games.blessed.rolls.commands import roll_plainly
from bot.games.blessed.staging import Play, carry_out, glimpse
from bot.games.blessed.words import SCOPES
from bot.play import Act, Cost, Decision, Weight
from bot.shared.options import Whose
from bot.shared.sheet import has_controls, readable, title_lines
from rules.blessed.characters.sheet import Sheet, Upgrades
from rules.blessed.effects.conditions import ConditionEffect
from rules.blessed.effects.specialization import Specialization
from rules.blessed.hooks import EFFECTS
from rules.blessed.moves import GM, Move
from rules.blessed.play import openings, uses
from rules.blessed.playing import blessings
from rules.blessed.playing.check import Check, Part
from rules.blessed.stage import Stage
from rules.core import count, signed


def stat_line(stage: Stage, who: int) -> str:
    return dotted(*(md("{}\u00a0**d{}**", s, stage.die(who, s)) for s in stage.setup.stats))


def blessing_line(stage: Stage, who: int) -> str:
    """By worth, which is what pays."""
    held = blessings.held(stage, who)
    lasting = blessings.shown(each.worth for each in held if not each.temporary)
    temporary = blessings.shown(each.worth for each in held if each.temporary)
    return dotted(
        md("Blessings: **{}**", lasting or "none"),
        md("temporary: **{}**", temporary) if temporary else "",
    )


def _state_lines(sight: Sight, stage: Stage, who: int) -> Iterator[str]:
    yield blessing_line(stage, who)
    if not (stage.npc(who) or blessings.held(stage, who)):
        yield small("The GM awards them for good play. One pays for Help, and a pair for a Spark.")
    if stage.sheet(who).defeated:
        yield "Defeated, so its group's name leaves it out of an Endeavor"
    for condition in stage.sheet(who).conditions:
        rule = EFFECTS[condition.name]
        assert issubclass(rule, ConditionEffect)
        yield md("⚠️ **{}**, {}: {}", condition, rule.lasts, rule.summary)
    yield from filter(None, (effect.status() for effect in stage.effects(who)))
    secrets = (effect.secret_status() for effect in stage.effects(who) if sight.viewer.gm)
    yield from (f"🔒 {secret}" for secret in secrets if secret)


def _aptitude_lines(stage: Stage, who: int) -> Iterator[str]:
    aptitudes = stage.sheet(who).aptitudes
    rules = {e.name: e for e in stage.effects(who) if isinstance(e, Specialization)}
    plain = []
    for each in aptitudes:
        loan = f" (lent for {count(each.borrowed_turns, 'turn')})" if each.borrowed_turns else ""
        if each.specialization:
            rule = rules[each.specialization.name]
            yield md("{}{}: **{}**", each.name, loan, rule.name)
            yield small(dotted(rule.summary, rule.own.note, rule.readiness))
        else:
            plain.append(each.name + loan)
    yield dotted(*plain)


def sheet_lines(stage: Stage, who: int) -> Iterator[str]:
    """Everything below the Stats, as both the sheet and the builder show it."""
    sheet, nature = stage.sheet(who), stage.sheet(who).monstrosity
    tags = (f"{each}: {EFFECTS[each].summary}" for each in nature.tags) if nature else ()
    sections = {
        "MONSTROSITY": [bold(nature), *tags] if nature else [],
        "APTITUDES": list(_aptitude_lines(stage, who)),
        "ITEMS": [dotted(*sheet.items)],
        "EXCEPTIONAL GAINS": [f"{g.name}: {g.effect or '+3 in aid'}" for g in sheet.gains],
        "FAVORABILITY": [dotted(*(f"{f.name} {signed(f.amount)}" for f in sheet.favorability))],
        "DEBTS": [dotted(*(f"{debt.name} {debt.amount}" for debt in sheet.debts))],
        "RUMORS": list(sheet.rumors),
        "APPEARANCE": [sheet.appearance],
        "BACKSTORY": [quote(sheet.backstory)],
        "NOTES": [quote(sheet.notes)],
    }
    for title, lines in sections.items():
        yield from [small(title), *filter(None, lines)] if any(lines) else []


def outlook(sheet: Sheet) -> str:
    return dotted(sheet.lifestyle, sheet.upgraded_ethic or sheet.ethic)


def _usable(sight: Sight, stage: Stage, who: int) -> list[Move]:
    moves = uses(stage, who)
    if sight.viewer.id is None:
        return [move for move in moves if for_everyone(stage, move)]
    return for_viewer(sight, moves)


@BLESSED.action("sheet_roll")
def roll_from_sheet(table: Table, press: Press) -> None:
    character = table.characters.controlled(press.subject)
    stat = press.pick.tagged(table.setup(BLESSED).rollable)
    roll_plainly(table, Check(parts=(Part(who=character.id, stat=stat),)))


@BLESSED.action("use")
def use(table: Table, press: Press) -> None:
    """What an NPC does to its own sheet stays with the GM, and so does a haunting."""
    character = table.characters.controlled(table.acting_for or press.subject)
    who, before = character.id, glimpse(table.sight, about=[character.id])

    def find(stage: Stage) -> Move:
        return picked(table, press, stage, uses(stage, who))

    if find(before).who == GM:  # no act of the character's, so it settles nothing of theirs
        haunting = Play(table, private=True)
        make(press, find(haunting.stage))
        haunting.announce(who)
        return

    def act(stage: Stage, _move: Move) -> Act:
        """A Blessing may be fetched for one's own open Check, which therefore stays open."""
        touched = (
            c
            for c, now in stage.changed.items()
            if now.but(marks=()) != before.sheet(c).but(marks=())
        )
        apart = (c for c in touched if c != who and before.fights(c) and not before.beside(c, who))
        targets = () if table.viewer.gm else tuple(apart)
        own = table.scenes.holding(CHECK, who)
        return Act(who, targets, Cost.USE, answers=own.id if own else 0)

    play = carry_out(table, press, who, find, act)
    if play is None:
        return
    stage = play.stage
    stage.private |= character.npc and all(map(stage.npc, stage.changed))
    if table.acting_for and stage.fights(who) and not stage.private:
        play.narrate(who)
        return
    stage.prompted |= {who} if table.acting_for else set()
    play.announce(who)


def opening(stage: Stage, who: int) -> Iterator[Decision]:
    """What an event has opened up for a player, for the card on which it happened."""
    if not stage.npc(who) and (offered := offers(stage, openings(stage, who))):
        question, moves = f"An opening for {stage.name(who)}", buttons(use, offered, Style.PLAIN)
        yield Decision(who, question, moves, Weight.OPTIONAL, hint=offered[0].note, yields=True)


@BLESSED.sheet_panel.draws
def sheet_card(sight: Sight, who: int) -> Card:
    character, sheet = readable(sight, who, Sheet)
    stage = glimpse(sight)
    dice = (Choice(f"{s} d{stage.die(who, s)}", tag(s), SCOPES[s]) for s in stage.setup.rollable)
    controls = [
        roll_from_sheet.menu("Roll…", dice),
        menu(use, "Use…", offers(stage, _usable(sight, stage, who))),
        SHOP.button("Session Shop") if sheet.upgrades != Upgrades() else None,
        BUILDER.button("Edit"),
    ]
    return Card(
        title_lines(character, dotted(sheet.concept, sheet.pronouns, sheet.age), draft=sheet.draft),
        None if sheet.monstrosity else outlook(sheet),
        stat_line(stage, who),
        Listing([*_state_lines(sight, stage, who), *sheet_lines(stage, who)]),
        controls if has_controls(sight, character) else None,
    )


@BLESSED.command(
    "use", "See your Blessings; use or recharge a power, a bank or a favor", reads=True
)
def use_command(table: Table, character: Whose = None) -> None:
    table.reply.private(POWERS, table.characters.acting(character).id)


@OPENINGS.draws
def openings_card(sight: Sight, who: int) -> Card:
    character, _ = readable(sight, who, Sheet)
    stage = glimpse(sight)
    offered = offers(stage, openings(stage, who))
    if not offered:
        return Card(small(f"{character.name} has taken their opening."))
    notes = dict.fromkeys(each.note for each in offered)
    return Card(
        md("An opening for **{}**", character.name), map(small, notes), buttons(use, offered)
    )


@POWERS.draws
def powers_card(sight: Sight, who: int) -> Card:
    character, _ = readable(sight, who, Sheet)
    stage = glimpse(sight)
    offered = offers(stage, _usable(sight, stage, who))
    rules = (effect for effect in stage.effects(who) if isinstance(effect, Specialization))
    powers = [dotted(bold(rule.name), rule.readiness) for rule in rules]
    return Card(
        heading(character.name),
        Listing([*_state_lines(sight, stage, who), *powers]),
        None if offered else "Nothing can be used from here just now.",
        small("What belongs to a Check, an Attack or an Endeavor is offered on its card."),
        menu(use, "Use…", offered),
    )
