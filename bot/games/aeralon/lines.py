"""Dice, defences and events in words, as every card and the journal have them."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from bot.cards import Markup, dotted, join, md, mention, small
from bot.core import Sight
from rules.aeralon.abilities import Ability
from rules.aeralon.defence import Defence, Layer
from rules.aeralon.figure import Event, Happening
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
_BECOMES = {
    Condition.STANDING: "🌅 {} is back up.",
    Condition.DYING: "🩸 {} is dying.",
    Condition.COLLAPSED: "💤 {} collapses, but is not dying.",
    Condition.DEAD: "💀 {} is dead.",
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
    facts = (
        "" if ability.passive else f"{tier_words(ability.tier)}, needs {ability.required}",
        ability.damage and f"{ability.damage} damage",
        ability.healing and f"{ability.healing} healing",
        ability.restore and f"Restore {ability.restore}",
        ability.spell_armour and ward,
        ability.forces_check and "forces a check",
        f"+{ability.bonus_dice}d6 in {domain}" if ability.bonus_dice else domain,
        ability.concentration and "concentration",
        ability.triggered and "triggered",
        ability.uses and f"{ability.uses_left}/{ability.uses} per {ability.per.label}",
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


def _sentence(event: Event, name: str, *, open_sheet: bool) -> str:
    """Without `open_sheet` it gives no total, and no trigger that a total could be worked from."""
    body = f" (now {event.hit_dice})" if open_sheet else ""
    will = f" Now {STAGES[event.resolve]} ({event.resolve})." if open_sheet else ""
    dice, faces = hit_dice(event.amount), " + ".join(map(str, event.faces))
    match event.what:
        case Happening.BURNED:
            return f"🔥 {name} burns {dice}{body}."
        case Happening.WOUNDED:
            return f"💥 {name} loses {dice}{body}."
        case Happening.CHECKED:
            why = f" ({_TRIGGERS[Trigger(event.about)]})" if open_sheet else ""
            rolled = f"rolls {faces}" if faces else "is stabilized"
            result = ("loses 1", "holds", "rallies")[event.amount + 1]
            return f"🧠 Resolve check{why}: {name} {rolled} and {result}.{will}"
        case Happening.RUSHED:
            return f"⚡ {name} Rushes, trading 1 Resolve for {dice}{body}.{will}"
        case Happening.STEADIED:
            return f"🧘 {name} Steadies, trading {dice}{body} for 1 Resolve.{will}"
        case Happening.HEALED:
            rolled = f" (rolled {faces})" if faces else ""
            return f"💚 {name} is healed for {dice}{rolled}{body}."
        case Happening.RESTORED:
            return f"🧠 {name} gains {event.amount} Resolve.{will}"
        case Happening.DRAINED:
            return f"🧠 {name} loses {event.amount} Resolve.{will}"
        case Happening.WARDED:
            layer = "spell armour" if event.about == Layer.SPELL_ARMOUR else "temporary Hit Dice"
            did = f"gains {event.amount}d{faces}" if event.amount else "has no more"
            return f"🛡️ {name} {did} {layer}."
        case Happening.STABILIZED:
            return f"🩹 {name} is stabilized: their next check counts as a 5."
        case Happening.CONCENTRATED:
            return f"🌀 {name} concentrates on {event.about}."
        case Happening.LET_GO:
            return f"🌀 {name}'s {event.about} ends."
        case Happening.BECAME:
            return _BECOMES[Condition(event.about)].format(name)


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
