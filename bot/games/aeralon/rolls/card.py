"""An action's card, from its declaration to its target's defence."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from bot.cards import Block, Card, Choice, Menu, Style, Tone, dotted, heading, md, quote, small, tag
from bot.core import Sight, whole
from bot.games.aeralon.fights import damage
from bot.games.aeralon.figures import peeked
from bot.games.aeralon.frame import ACTION
from bot.games.aeralon.lines import (
    ability_words,
    hit_dice,
    pool_lines,
    successes,
    tier_words,
    told,
)
from bot.games.aeralon.rolls import actions as acting
from bot.games.aeralon.rolls import claims
from bot.games.aeralon.rolls import exertion as efforts
from rules.aeralon import action as actions
from rules.aeralon import resolve
from rules.aeralon.abilities import Universal
from rules.aeralon.action import FREE_YARDS, YARDS, Action, Phase
from rules.aeralon.figure import Figure
from rules.aeralon.pool import Effort, Pool, still_possible
from rules.aeralon.sheet import Sheet
from rules.core import Refusal, count

GM_VIEW = ACTION.panel("gm", gm=True, once=True)


@dataclass(frozen=True)
class ActionView:
    """The actor is there only before the roll, and for a viewer who may read their sheet."""

    action: Action
    actor: Figure | None = None


def project(sight: Sight, action: Action) -> ActionView:
    if action.phase == Phase.AIMING:
        near = (peeked(sight, each) for each in action.candidates if sight.character(each))
        return ActionView(action.but(candidates=actions.possible_targets(action, near)))
    if action.phase == Phase.DECLARED and action.actor and sight.sheet(action.actor, Sheet):
        return ActionView(action, peeked(sight, action.actor, action.tally))
    return ActionView(action)


def _purpose(figure: Figure, action: Action) -> str:
    if action.universal in YARDS:
        return f"{ability_words(action.ability)}: move {YARDS[action.universal]} yards"
    if action.universal == Universal.RUSH:
        last = ", and collapse" if figure.sheet.resolve == 1 else ""
        return f"Trade 1 Resolve for {hit_dice(resolve.rush_amount(figure))}{last}"
    if action.universal == Universal.STEADY:
        return f"Trade {hit_dice(resolve.STEADY_COST)} for 1 Resolve"
    return (
        "Lend your dice to an ally's next roll" if action.lends else ability_words(action.ability)
    )


def possible(figure: Figure) -> Iterator[Action]:
    """The actions that a character's sheet and round allow."""
    for action in actions.repertoire(figure):
        with suppress(Refusal):
            (actions.trade if action.is_trade else actions.check_able)(figure, action)
            yield action


def use_menu(prompt: str, figure: Figure, offered: list[Action]) -> Menu:
    choices = (Choice(a.ability.name, tag(a.ability.name), _purpose(figure, a)) for a in offered)
    return acting.use.menu(prompt, choices, figure.id)


def _who(sight: Sight, action: Action) -> Block:
    if action.actor is None:
        return None
    name, target = action.ability.name, sight.name(action.target)
    toward = "at" if action.ability.hostile else "for"
    aimed = md(" {} **{}**", toward, target) if action.target else ""
    return [md("**{}**'s {}{}", sight.name(action.actor), name, aimed), quote(action.note)]


def _needs(action: Action) -> str:
    ability = action.ability
    domain = f"{action.domain.label} (claimed)" if action.domain and action.actor else ""
    return dotted(tier_words(ability.tier), f"{successes(ability.required)} needed", domain)


def _declared_card(sight: Sight, view: ActionView) -> Card:
    action, actor = view.action, view.actor
    controls: Block = efforts.choose_effort.button("Roll…", style=Style.PRIMARY)
    if action.phase == Phase.AIMING:
        controls = acting.aim.menu("Choose a target", sight.choices(action.candidates))
    elif actor and actor.sheet.proficiency >= action.terms.least_exertion:
        effort = still_possible(actor.sheet, action.terms, Effort(affinity=action.affinity))
        controls = efforts.odds_block(actor, action.terms, effort, action.helps, lends=action.lends)
    asked = "Choose a target" if action.phase == Phase.AIMING else "Choose the exertion"
    return Card(
        heading(asked),
        _who(sight, action),
        None if action.lends else small(_needs(action)),
        controls,
        acting.cancel.button("Cancel"),
        tone=Tone.OPEN,
        waiting=sight.players(filter(None, [action.actor])),
        wanted=f"{asked} for {sight.name(action.actor)}'s {action.ability.name}",
    )


def _help_card(sight: Sight, action: Action) -> Card:
    assert action.lent is not None
    lent, waits = action.lent, action.phase == Phase.LENT
    dice = count(lent.proficiency + lent.exertion, "die", "dice")
    exertion = f", {lent.exertion} of them exertion" if lent.exertion else ""
    return Card(
        heading(f"{sight.name(action.actor)} Helps {sight.name(action.target)}"),
        f"{dice}{exertion}, {'for their next roll' if waits else 'went into their roll'}.",
        told(sight, action.events),
        acting.cancel.button("Take it back"),
        tone=Tone.OPEN if waits else Tone.PLAIN,
    )


def _outcome(action: Action) -> str:
    if action.universal in YARDS:
        made = action.margin >= 0
        yards = YARDS[action.universal] if made else FREE_YARDS
        return f"{'Success' if made else 'Failure'}: move {yards} yards"
    if action.margin < 0:
        return f"{'Miss' if action.ability.damage else 'Failure'}, {-action.margin} short"
    if action.damage:
        return f"Hit for {action.damage} damage"
    return f"Success, {action.margin} extra" if action.margin else "Success"


def _arithmetic(action: Action, pool: Pool) -> Iterator[str]:
    stars = "★ counts twice" if 6 in pool.faces else ""
    yield dotted(f"{successes(pool.counted)} rolled", _needs(action), stars)
    if action.damage:
        capped = ", capped at Proficiency" if action.margin > action.bonus_damage else ""
        yield f"Damage: {action.ability.damage} base + {action.bonus_damage} extra{capped}"


def _unapplied(action: Action, pool: Pool) -> Iterator[str]:
    """What a roll with no sheet would cost."""
    if burns := pool.burns():
        yield f"🔥 {hit_dice(burns)} burned."
    if action.demanding and action.margin < 0:
        yield "🧠 A failed Expert+ action calls for a Resolve check."
    elif pool.effort.exertion == action.proficiency:
        yield "🧠 Maximum exertion calls for a Resolve check."


@ACTION.card.shows(project)
def action_card(sight: Sight, view: ActionView) -> Card:
    action, pool = view.action, view.action.pool
    if action.phase == Phase.CANCELLED:
        return Card(small(f"Cancelled: {sight.name(action.actor)}'s {action.ability.name}"))
    if action.unrolled:
        return _declared_card(sight, view)
    if pool is None:
        return _help_card(sight, action)
    withheld: Block = [
        small("Its burns and effects wait until it is revealed or applied."),
        acting.land.button("Apply without revealing"),
    ]
    if pool.claim_open:
        withheld = [claims.accept_block(), GM_VIEW.button("GM…")]
    blow = action.blow
    awaited = action.actor if pool.claim_open else blow and not blow.finished and blow.target
    task = "accept the roll" if pool.claim_open else "defend"
    return Card(
        heading(_outcome(action)),
        _who(sight, action) or quote(action.note),
        pool_lines(sight, pool),
        map(small, _arithmetic(action, pool)),
        told(sight, action.events) if action.actor else _unapplied(action, pool),
        withheld if action.phase == Phase.WITHHELD else None,
        damage.blow_block(sight, blow, GM_VIEW) if blow else None,
        tone=Tone.GOOD if action.margin >= 0 else Tone.BAD,
        waiting=sight.players([awaited] if awaited else []),
        wanted=f"{sight.name(awaited or None)} must {task}",
    )


@GM_VIEW.shows(whole)
def gm_card(sight: Sight, action: Action) -> Card:
    if action.actor and action.pool and action.pool.claim_open:
        return Card(heading(_outcome(action)), claims.strike_menu(sight, [action.actor]))
    return damage.overruling_card(sight, action.blow)
