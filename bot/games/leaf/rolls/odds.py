"""`/leaf odds`."""

from bot.cards import Card, heading, md, small
from bot.cards.charts import Bar, odds_chart
from bot.cards.pictures import Ink
from bot.games.leaf.frame import LEAF
from bot.games.leaf.rolls.commands import Advantage
from rules.core import count, percent
from rules.leaf.odds import chance, chances


@LEAF.question("odds", "The exact chances of the six outcomes of an Action or a Challenge")
def odds(advantage: Advantage) -> Card:
    held = count(abs(advantage), "Advantage")
    case = held if advantage > 0 else f"{held} against you"
    outcomes = chances(advantage)
    bars = [Bar(o.label, p, Ink.GREEN if o.success else Ink.RED) for o, p in outcomes.items()]
    return Card(
        heading(f"{percent(chance(advantage))} to succeed"),
        f"First to three, with {case if advantage else 'no Advantage'}",
        odds_chart(bars),
        (md("{}–{} {}: **{}**", *o.value, o.label, percent(p)) for o, p in outcomes.items()),
        small("Exact, for random tokens and the best use of each Advantage."),
    )
