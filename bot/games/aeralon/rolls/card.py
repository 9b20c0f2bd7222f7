"""An action as a card of its own, and as a few lines of a fight's story."""

from collections.abc import Iterator

from bot.cards import (
    Block,
    Card,
    Choice,
    Markup,
    Menu,
    Tone,
    bold,
    dotted,
    heading,
    md,
    quote,
    small,
    tag,
)
from bot.core import Sight, whole
from bot.games.aeralon.fights import damage
from bot.games.aeralon.figures import peeked
from bot.games.aeralon.frame import ACTION
from bot.games.aeralon.lines import (
    ability_words,
    hit_dice,
    pool_line,
    pool_lines,
    recounted,
    successes,
    tier_words,
    told,
)
from bot.games.aeralon.rolls import actions as acting
from bot.games.aeralon.rolls import buttons, claims, risks
from rules.aeralon import odds, resolve
from rules.aeralon.abilities import MOST_TARGETS, Universal
from rules.aeralon.action import FREE_YARDS, YARDS, Action, Phase
from rules.aeralon.figure import Figure
from rules.aeralon.pool import Effort, Pool, gather, still_possible
from rules.aeralon.sheet import Sheet
from rules.core import count, listed, percent

GM_VIEW = ACTION.panel("gm", gm=True, once=True)


def _purpose(figure: Figure, action: Action) -> str:
    if action.universal in YARDS:
        return f"{ability_words(action.ability)}: move {YARDS[action.universal]} yards"
    if action.universal == Universal.RUSH:
        last = ", and collapse" if figure.sheet.resolve == 1 else ""
        gained = min(resolve.rush_amount(figure), figure.sheet.hit_dice_lost)
        return f"Trade 1 Resolve for {hit_dice(gained)}{last}"
    if action.universal == Universal.STEADY:
        return f"Trade {hit_dice(resolve.STEADY_COST)} for 1 Resolve"
    return (
        "Lend your dice to an ally's next roll" if action.lends else ability_words(action.ability)
    )


def gain(figure: Figure, action: Action, effort: Effort) -> str:
    """What an exertion buys: the dice lent, the mean damage, or the chance of success."""
    sheet, ability = figure.sheet, action.ability
    if action.lends:
        return f"lend {sheet.proficiency + effort.exertion}"
    pool = gather(sheet, action.terms, effort, action.helps)
    if ability.damage:
        return risks.mean_damage(figure, action, pool)
    return percent(odds.chance(pool.number(), pool.threshold, ability.required + pool.surcharge))


def use_menu(prompt: str, figure: Figure, offered: list[Action]) -> Menu:
    choices = (Choice(a.ability.name, tag(a.ability.id), _purpose(figure, a)) for a in offered)
    return buttons.use.menu(prompt, choices, figure.id)


def barred(figure: Figure) -> str:
    """Why a character's stronger abilities are missing from their menus."""
    own = [a.name for a in figure.sheet.abilities if a.tier.expert_or_higher and not a.passive]
    if not own or not figure.conscious:
        return ""
    if not resolve.may_attempt_expert(figure.sheet):
        return f"Not below Resolve 5: {listed(own, most=3)}."
    return f"One Expert action a turn, so not {listed(own, 'or', 3)}." * figure.tally.expert_action


def target_names(sight: Sight, action: Action) -> Markup:
    return bold(listed(map(sight.name, action.targets), most=MOST_TARGETS))


def _who(sight: Sight, action: Action) -> Block:
    if action.actor is None:
        return None
    name, target = action.ability.name, target_names(sight, action)
    toward = "at" if action.ability.hostile else "for"
    aimed = md(" {} {}", toward, target) if action.target else ""
    return [md("**{}**'s {}{}", sight.name(action.actor), name, aimed), quote(action.note)]


def _needs(action: Action) -> str:
    ability = action.ability
    domain = f"{action.domain.label} (claimed)" if action.domain and action.actor else ""
    return dotted(tier_words(ability.tier), f"{successes(ability.required)} needed", domain)


def _odds(sight: Sight, action: Action) -> Block:
    """Only for a viewer who may read the actor's sheet."""
    sheet = sight.sheet(action.actor, Sheet)
    if not (action.actor and sheet) or action.lends or action.phase == Phase.AIMING:
        return None
    if sheet.proficiency < action.terms.least_exertion:
        return None
    effort = still_possible(sheet, action.terms, Effort(affinity=action.affinity))
    figure = peeked(sight, action.actor)
    return risks.odds_lines(figure, action.terms, effort, action.helps, action=action)


def _declared_card(sight: Sight, action: Action) -> Card:
    return Card(
        heading("Choose a target" if action.phase == Phase.AIMING else "Choose the exertion"),
        _who(sight, action),
        None if action.lends else small(_needs(action)),
        _odds(sight, action),
        tone=Tone.OPEN,
    )


def _lent(action: Action) -> str:
    assert action.lent is not None
    lent, waits = action.lent, action.phase == Phase.LENT
    dice = count(lent.proficiency + lent.exertion, "die", "dice")
    exertion = f", {lent.exertion} of them exertion" if lent.exertion else ""
    return f"{dice}{exertion}, {'for their next roll' if waits else 'went into their roll'}."


def _help_card(sight: Sight, action: Action) -> Card:
    return Card(
        heading(f"{sight.name(action.actor)} Helps {sight.name(action.target)}"),
        _lent(action),
        told(sight, action.events),
        tone=Tone.OPEN if action.phase == Phase.LENT else Tone.PLAIN,
    )


def _outcome(action: Action) -> str:
    if action.foiled:
        return "Cut short"
    if action.universal in YARDS:
        made = action.margin >= 0
        yards = YARDS[action.universal] if made else FREE_YARDS
        return f"{'Success' if made else 'Failure'}: move {yards} yards"
    if action.margin < 0:
        return f"{'Miss' if action.ability.damage else 'Failure'}, {-action.margin} short"
    if action.damage:
        return f"Hit for {action.damage} damage{' each' * bool(action.others)}"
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


@ACTION.card.shows(whole)
def action_card(sight: Sight, action: Action) -> Card:
    pool = action.pool
    if action.phase == Phase.CANCELLED:
        return Card(small(f"Cancelled: {sight.name(action.actor)}'s {action.ability.name}"))
    if action.unrolled:
        return _declared_card(sight, action)
    if action.lent:
        return _help_card(sight, action)
    if pool is None:
        return Card(brief(sight, action))
    return Card(
        heading(_outcome(action)),
        (brief(sight, each) for each in action.interrupts),
        _who(sight, action) or quote(action.note),
        pool_lines(sight, pool),
        map(small, _arithmetic(action, pool)),
        told(sight, action.events) if action.actor else _unapplied(action, pool),
        (damage.blow_block(sight, blow) for blow in action.blows),
        tone=Tone.GOOD if action.margin >= 0 else Tone.BAD,
    )


def _deed(sight: Sight, action: Action) -> str:
    actor, name, target = sight.name(action.actor), action.ability.name, target_names(sight, action)
    if action.lent:
        return md("🤝 **{}** Helps {}: {}", actor, target, _lent(action))
    if blow := action.blow:
        held = blow.defence and blow.defence.cancelled >= blow.damage
        harm = f"{blow.damage}{', waived' if blow.waived else ', all stopped' if held else ''}"
        harm = f"{action.damage} each" if action.others else harm
        past = ", past armour" * blow.pierces
        return md("⚔️ **{}**'s {} hits {} for {}{}.", actor, name, target, harm, past)
    if action.ability.damage and action.target and action.margin < 0 and not action.foiled:
        return md("💨 **{}**'s {} misses {}.", actor, name, target)
    aimed = md(" on {}", target) if action.targets not in ((), (action.actor,)) else ""
    result = f": {_outcome(action).lower().replace(':', ',')}" if action.pool else ""
    return md("✨ **{}** uses {}{}{}.", actor, name, aimed, result)


def brief(sight: Sight, action: Action) -> Iterator[Block]:
    pool, alone = action.pool, None if action.others else action.blow
    if action.unrolled or (action.phase == Phase.CANCELLED and not action.lent):
        return
    if action.phase == Phase.CANCELLED:
        yield small(f"{sight.name(action.actor)}'s Help for {sight.name(action.target)} lapsed.")
        return
    yield (brief(sight, each) for each in action.interrupts)
    yield None if action.is_trade else [_deed(sight, action), quote(action.note)]
    if pool:
        rolled = f"{successes(pool.counted)}, {action.ability.required} needed"
        yield small(dotted(pool_line(sight, pool), rolled, damage.defence_words(alone)))
    yield recounted(sight, action.events)
    for blow in action.blows:
        ruled = f"{blow.damage} damage, by the GM" * (blow.damage != action.damage)
        defence = dotted(sight.name(blow.target), ruled, damage.defence_words(blow))
        yield [small(defence) if action.others else None, recounted(sight, blow.events)]


def tools(sight: Sight, action: Action) -> Iterator[Block]:
    yield claims.strike_menu(sight, claims.claimants(acting.pools_in(action)))
    yield damage.tools(sight, action.blows)


@GM_VIEW.shows(whole)
def gm_card(sight: Sight, action: Action) -> Card:
    return Card(heading(_outcome(action)), tools(sight, action))
