from bot.play import narrate
from storage.references import split
from tests.bot.play.ways import WAYS
from tests.support import brawl
from tests.support.sandbox import GM, Seeded, World


def test_a_line_that_is_too_long_for_a_story_is_told_in_pieces_with_every_reference():
    world = World(brawl.GAME, WAYS, Seeded(0))
    who = world.characters[0]
    world.box.move(GM, lambda table: narrate(table, " ".join([f"{who.name} shivers."] * 300)))
    pieces = [split(line) for line in world.notes(world.fight[1]).story]
    assert len(pieces) > 1
    assert " ".join(words for words, _ in pieces) == " ".join([who.name + " shivers."] * 300)
    assert sum(whose == who.id for _, spans in pieces for *_, whose in spans) == 300
