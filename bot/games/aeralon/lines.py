"""Dice, defences and events in words, as every card and the journal have them."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from bot.cards import Markup, dotted, join, md, mention, small
from bot.core import Sight
from rules.aeralon.abilities import Ability
from rules.aeralon.defence import Defence, Layer
from rules.aeralon.figure import OUT, STILL_UP, Event, Happening
from rules.aeralon.pool import Group, Pool, Source
from rules.aeralon.resolve import STAGES, Trigger
from rules.aeralon.sheet import Condition
from rules.aeralon.tiers import Tier
from rules.core import count, listed

LAYERS = {
    Layer.SPELL_ARMOUR: "Spell armour",
    Layer.SHIELD: "Shield",
    Layer.ARMOUR: "Armour",
    Layer.TEMPORARY: "Temporary",
    Layer.BODY: "Body",
    Layer.COMPOSURE: "Composure",
}
_SOURCES = {
    Source.PROFICIENCY: "🎲 Proficiency",
    Source.EXERTION: "💪 Exertion",
    Source.BONUS: "➕ Bonus",
    Source.CLAIMED: "✋ Claimed",
    Source.AFFINITY: "✨ Affinity",
    Source.HELP: "🤝 {}'s Help",
    Source.HELP_EXERTION: "💪 {}'s exertion",
}
_TRIGGERS = {
    Trigger.HEAVY_LOSS: "heavy loss",
    Trigger.REDUCED_TO_ZERO: "down to 0 Hit Dice",
    Trigger.HIT_AT_ZERO: "hit at 0 Hit Dice",
    Trigger.MAXIMUM_EXERTION: "maximum exertion",
    Trigger.FAILED_EXPERT: "a failed Expert+ action",
    Trigger.FORCED: "forced",
    Trigger.DYING: "dying",
}
_BECOMES: dict[str, str] = {
    Condition.STANDING: "🌅 {} is back up.",
    Condition.DYING: "🩸 {} is dying.",
    Condition.COLLAPSED: "💤 {} collapses, but is not dying.",
    Condition.DEAD: "💀 {} is dead.",
    OUT: "✖️ {} is out.",
    STILL_UP: "🩸 {} has no Hit Dice, but is still up.",
}
PENALTIES = {
    4: "no Expert actions",
    3: "no Expert actions, and a defence roll fewer",
    2: "no Expert actions, a defence roll fewer, and Advanced rolls need 1 more",
    1: "no Expert actions, two defence rolls fewer, and Advanced rolls need 1 more",
}
_GAP = "\u2002"


def hit_dice(number: int) -> str:
    return count(number, "Hit Die", "Hit Dice")


def successes(number: int) -> str:
    return count(number, "success", "successes")


def on(threshold: int) -> str:
    return "6" if threshold == 6 else f"{threshold}+"


def tier_words(tier: Tier) -> str:
    return f"{tier.label} ({on(tier.threshold)})"


def ability_words(ability: Ability) -> str:
    domain = ability.domain.label if ability.domain else ""
    ward = f"{ability.spell_armour}d{ability.spell_armour_die} spell armour"
    roll = f"{tier_words(ability.tier)}, needs {ability.required}"
    uses = f"{ability.uses_left}/{ability.uses} per {ability.per.label}"
    facts = (
        "" if ability.passive else "no roll" if ability.item and ability.easy else roll,
        ability.damage and f"{ability.damage} damage{' past armour' * ability.pierces}",
        ability.drain and f"{ability.drain} damage to Resolve",
        ability.healing and f"{ability.healing} healing",
        ability.restore and f"Restore {ability.restore}",
        ability.spell_armour and ward,
        ability.forces_check and "forces a check",
        ability.targets > 1 and f"up to {ability.targets} targets",
        f"+{ability.bonus_dice}d6 in {domain}" if ability.bonus_dice else domain,
        ability.concentration and "concentration",
        ability.triggered and "triggered",
        ability.uses and (f"{ability.uses_left} left" if ability.item else uses),
    )
    return " · ".join(str(fact) for fact in facts if fact)


def _faces(group: Group, threshold: int) -> Markup:
    """Successes are bold and the rest struck through. A 6 has a star, and a burn a flame."""

    def face(number: int) -> Markup:
        if number == 1 and group.source.burns:
            return md("1🔥")
        return md(
            "**6★**" if number == 6 else "**{}**" if number >= threshold else "~~{}~~", number
        )

    return join(_GAP, map(face, group.faces))


def pool_notes(pool: Pool) -> Iterator[str]:
    """What was added to a pool, and taken from it."""
    if pool.bonuses:
        yield "Bonus: " + listed(f"{name} +{dice}" for name, dice in pool.bonuses.items())
    if pool.fewer:
        yield f"{count(pool.fewer, 'die', 'dice')} fewer, safe dice first"
    if pool.surcharge:
        yield "Low Resolve: 1 success does not count"


def pool_lines(sight: Sight, pool: Pool) -> Iterator[Markup]:
    for group in pool.groups:
        label = _SOURCES[group.source].format(sight.name(group.helper))
        struck = md("~~{}~~ struck by the GM", " ".join(map(str, group.faces)))
        faces = _faces(group, pool.threshold) if pool.counts(group) else struck
        yield md("{}{}{}", label, _GAP, faces)
    yield from map(small, pool_notes(pool))
    if pool.effort.proxy:
        yield small(md("Rolled by {}", mention(pool.effort.proxy)))


def pool_line(sight: Sight, pool: Pool) -> Markup:
    """All of a roll's dice, for a fight's story. Only the unusual ones are named."""

    def dice(group: Group) -> Markup:
        label = _SOURCES[group.source].format(sight.name(group.helper))
        usual = group.source in (Source.PROFICIENCY, Source.EXERTION)
        faces = _faces(group, pool.threshold) if pool.counts(group) else "struck"
        return md("{} {}", label[0] if usual else label, faces)

    by = md("rolled by {}", mention(pool.effort.proxy)) if pool.effort.proxy else ""
    return dotted(*map(dice, pool.groups), "low Resolve −1" * pool.surcharge, by)


def defence_lines(defence: Defence) -> Iterator[Markup]:
    """A line for each run of like dice."""
    for (layer, sides), run in groupby(defence.steps, lambda step: (step.layer, step.sides)):
        steps = list(run)
        rolled = [
            md("**{}** held", step.face)
            if step.held
            else md("~~{}~~ {}", step.face, "lost" if step.lost else "failed")
            for step in steps
            if step.face
        ]
        taken = sum(step.face is None for step in steps)
        rest = f"{count(taken, 'die', 'dice')} lost unrolled" if taken else ""
        yield md("🛡️ {} d{}: {}", LAYERS[layer], sides, join(", ", [*rolled, rest]))


def _will(event: Event) -> str:
    """Their Resolve and, if it has changed, what that now costs them."""
    penalty = PENALTIES.get(event.resolve) if event.amount else None
    return f" Now {STAGES[event.resolve]} ({event.resolve}){f': {penalty}' if penalty else ''}."


def _check(event: Event, name: str, *, open_sheet: bool) -> str:
    asked = event.amount if event.asked is None else event.asked
    result = "loses 1" if asked < 0 else "rallies" if asked else "holds"
    if not event.amount and (open_sheet or asked < 0):
        result = "fails" if asked < 0 else "holds"
    rolled = f"rolls {event.faces[0]}" if event.faces else "is stabilized"
    why = f" ({_TRIGGERS[Trigger(event.about)]})" if open_sheet else ""
    return f"🧠 Resolve check{why}: {name} {rolled} and {result}.{_will(event) * open_sheet}"


def _gain(event: Event, name: str, *, open_sheet: bool) -> str:
    """How much fitted would tell of a closed sheet, so there it is “up to” what was given."""
    asked = event.amount if event.asked is None else event.asked
    number, about = (event.amount, "") if open_sheet else (asked, "up to ")
    body, will = f" (now {event.hit_dice})" * open_sheet, _will(event) * open_sheet
    faces, cut = " + ".join(map(str, event.faces)), ", all that fit" * (number < asked)
    if event.what == Happening.RUSHED:
        return f"⚡ {name} Rushes, trading 1 Resolve for {about}{hit_dice(number)}{body}.{will}"
    if event.what == Happening.HEALED:
        rolled = f" (rolled {faces})" if faces else ""
        healed = f"is healed for {about}{hit_dice(number)}{cut}{rolled}{body}"
        return f"💚 {name} {healed if number else 'has every Hit Die, so the healing is lost'}."
    if event.what == Happening.RESTORED:
        gains = f"gains {about}{number} Resolve{cut}.{will}"
        return f"🧠 {name} {gains if number else 'has full Resolve already.'}"
    layer = "spell armour" if event.about == Layer.SPELL_ARMOUR else "temporary Hit Dice"
    if not number:
        return f"🛡️ {name} has {'room for ' * bool(asked)}no more {layer}."
    return f"🛡️ {name} gains {about}{number}d{faces} {layer}{cut}."


def _sentence(event: Event, name: str, *, open_sheet: bool) -> str:
    """Without `open_sheet` it gives no total, and no trigger that a total could be worked from."""
    body, will = f" (now {event.hit_dice})" * open_sheet, _will(event) * open_sheet
    dice = hit_dice(event.amount)
    match event.what:
        case Happening.BURNED:
            return f"🔥 {name} burns {dice}{body}."
        case Happening.WOUNDED:
            return f"💥 {name} loses {dice}{body}."
        case Happening.CHECKED:
            return _check(event, name, open_sheet=open_sheet)
        case Happening.SPARED:
            why = "has made this round's one check" if event.resolve else "has no Resolve to check"
            return f"🧠 {name} {why}, so none is forced."
        case Happening.RUSHED | Happening.HEALED | Happening.RESTORED | Happening.WARDED:
            return _gain(event, name, open_sheet=open_sheet)
        case Happening.STEADIED:
            return f"🧘 {name} Steadies, trading {dice}{body} for 1 Resolve.{will}"
        case Happening.DRAINED:
            lost = f"loses {event.amount} Resolve.{will}"
            return f"🧠 {name} {lost if event.amount else 'has no Resolve to lose.'}"
        case Happening.FADED:
            held = count(event.amount, "die", "dice") + " of " if open_sheet else "the "
            return f"🛡️ {name} loses {held}spell armour that concentration held."
        case Happening.STABILIZED:
            return f"🩹 {name} is stabilized: their next check counts as a 5."
        case Happening.CONCENTRATED:
            return f"🌀 {name} concentrates on {event.about}."
        case Happening.LET_GO:
            return f"🌀 {name}'s {event.about} ends."
        case Happening.BECAME:
            return _BECOMES[event.about].format(name)


def told(sight: Sight, events: Iterable[Event]) -> list[str]:
    """What a viewer may know of these events: nothing of a hidden NPC, and no NPC's totals."""
    return [
        _sentence(event, character.name, open_sheet=bool(character.sheet))
        for event in events
        if (character := sight.character(event.who))
    ]


def recounted(sight: Sight, events: Iterable[Event]) -> Iterator[str]:
    """For a fight's story, in which an NPC's Resolve checks are small print."""
    for event in events:
        aside = event.what == Happening.CHECKED and sight.is_npc(event.who)
        yield from (small(line) if aside else line for line in told(sight, [event]))


def open_name(sight: Sight, character_id: int) -> str:
    """For what a hidden scene asks: that is worked out with a sight that sees all."""
    character = sight.character(character_id)
    return sight.name(character_id if character and not character.hidden else None)
