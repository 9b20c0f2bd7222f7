from bot.cards.pictures import Label, legible
from bot.games.leaf.sheets.picture import circles_picture
from rules.leaf.circles import Circle, Which, rewrite
from rules.leaf.ready_made import CHARACTERS


def test_the_picture_shows_marks_and_bonuses_and_only_letters_that_it_can_draw():
    traits = rewrite(Circle(), ["龍: 慎重, Zoë, Храбрый", "B: 🐉, D", "E"])
    traits = traits.with_entry(traits.entries[0].but(marked=True, bonus=True))
    picture = circles_picture(CHARACTERS["Wren"].with_circle(Which.TRAITS, traits))
    labels = [shape.text for shape in picture.shapes if isinstance(shape, Label)]
    assert all(legible(label, "") == label for label in labels)
    assert {"1  (named below)", "2  Zoe", "1  Climbing", "x2", "1/6", "0/6"} <= set(labels)
