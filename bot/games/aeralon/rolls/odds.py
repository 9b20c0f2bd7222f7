"""`/aeralon odds`."""

from typing import Annotated

from bot.cards import Card, dotted, heading, md, small
from bot.cards.charts import Bar, odds_chart
from bot.cards.pictures import Ink
from bot.core import Number, Pick
from bot.games.aeralon.frame import AERALON
from bot.games.aeralon.lines import successes, tier_words
from bot.games.aeralon.options import Damage, Exertion, Required, labelled
from rules.aeralon.classes import HIGHEST_LEVEL, proficiency
from rules.aeralon.odds import burn_chance, chance, mean_damage
from rules.aeralon.pool import MOST_BONUS_DICE, Group, Pool, Source, check_exertion
from rules.aeralon.tiers import Tier
from rules.core import percent


@AERALON.question("odds", "The exact chance of success, and of a burn")
def odds(
    level: Annotated[int, Number("The character's level", 1, HIGHEST_LEVEL)],
    tier: Annotated[Tier, Pick("Which faces succeed", labelled(Tier))],
    exertion: Exertion = None,
    required: Required = 1,
    extra: Annotated[int, Number("Bonus and Affinity dice", 0, MOST_BONUS_DICE)] = 0,
    damage: Damage = 0,
) -> Card:
    safe = proficiency(level)
    exertion = tier.least_exertion if exertion is None else exertion
    check_exertion(safe, tier.least_exertion, exertion)
    chances = {
        n: chance(safe + n + extra, tier.threshold, required)
        for n in range(tier.least_exertion, safe + 1)
    }
    bars = [
        Bar(f"Exert {n}", c, Ink.GREEN if n == exertion else Ink.BLUE) for n, c in chances.items()
    ]
    dice = f"{safe} Proficiency + {exertion} exertion" + f" + {extra} bonus" * bool(extra)

    def line(n: int) -> str:
        group = Group(source=Source.PROFICIENCY, number=safe + n + extra)
        mean = mean_damage(Pool(threshold=tier.threshold, groups=(group,)), required, damage, safe)
        return dotted(
            md("Exert {}: **{}** success", n, percent(chances[n])),
            f"~{float(mean):.1f} damage" if damage else "",
            f"{percent(burn_chance(n))} burn",
        )

    return Card(
        heading(f"{percent(chances[exertion])} to succeed"),
        f"{tier_words(tier)}, {successes(required)} needed, with {dice} dice",
        odds_chart(bars),
        map(line, chances),
        small("Exact. A burn is the chance of losing at least one Hit Die."),
    )
