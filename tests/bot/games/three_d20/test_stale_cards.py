"""A default that throws dice passes the gate, which takes further defaults."""

from bot.play import gate
from rules.core import Refusal
from storage import Scene


async def open_cards(table):
    return len(await table.read(lambda ledger: ledger.current(Scene)))


async def test_a_heap_of_declared_rolls_is_thrown_four_at_a_time(table):
    await table.start("3d20", "Hesper")
    for _ in range(7):
        await table.ana.slash("3d20 roll", skill="Lift", wait=True)
    for thrown, left in ((4, 3), (3, 0)):
        table.dice.script(*[14] * 3 * (thrown + 1))
        assert "Hesper rolls Climb" in (await table.ana.slash("3d20 roll", skill="Climb")).text
        assert not table.dice.left and await open_cards(table) == left + 1


async def test_defaults_that_are_refused_are_not_tried_in_every_order(table, monkeypatch):
    await table.start("3d20", "Hesper")
    for _ in range(12):
        await table.ana.slash("3d20 roll", skill="Lift", wait=True)
    charge, tries = gate.charge, []

    def refusing(mover, act):
        if mover.refereeing:
            tries.append(act)
            assert len(tries) <= 3 * 12
            raise Refusal("Not now.")
        charge(mover, act)

    monkeypatch.setattr(gate, "charge", refusing)
    table.dice.seed(1)
    assert "Hesper rolls Climb" in (await table.ana.slash("3d20 roll", skill="Climb")).text
    assert len(tries) >= 12 and await open_cards(table) == 13
