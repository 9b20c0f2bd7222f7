from rules.leaf import growth
from rules.leaf.circles import Circle, Which, rewrite
from rules.leaf.sheet import Sheet

ABILITIES, TRAITS = Which.ABILITIES, Which.TRAITS


SHEET = Sheet(
    abilities=rewrite(Circle(), ["Sailor: A, B, C", "Trader: D, E", "F"]),
    traits=rewrite(Circle(), ["Daring: P, Q, R", "Warm: S, T", "Pious: U"]),
)


def marked(names, which=ABILITIES, sheet=SHEET):
    for name in names:
        sheet = growth.mark(sheet, which, name)
    return sheet
