from rules.leaf.circles import Circle, rewrite
from rules.leaf.sheet import Sheet
from tests.rules.leaf.plays import TOKENS


def fullest():
    def circle(letter):
        names = [f"{'*_' * 19}{letter}{n}" for n in range(9)]
        lines = ["{0}: {1}, {2}, {3}", "{4}: {5}, {6}", "{7}: {8}"]
        made = rewrite(Circle(), [line.format(*names) for line in lines])
        return made.with_each(lambda entry: entry.but(bonus=True, life_point=True))

    return Sheet(
        description="*" * 200,
        background="_" * 1000,
        notes="|\n" * 500,
        abilities=circle("a"),
        traits=circle("t"),
        equipment=[f"{'~' * 38}{n:02}" for n in range(20)],
        weapon="`" * 40,
        base_life=999,
    )


async def play(first, second, *pairs, on=None):
    """Two members pick tokens by their initials. `on` is a card, or text to find its newest by."""
    for pair in pairs:
        for member, initial in zip((first, second), pair, strict=True):
            card = member.card(on) if isinstance(on, str) else on
            answer = await member.press(TOKENS[initial].label, on=card)
            assert not answer.refused, answer
