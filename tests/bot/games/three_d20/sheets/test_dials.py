from bot.games.three_d20.sheets.dials import dials
from rules.three_d20.ready_made import CHARACTERS
from rules.three_d20.setup import Setup


def test_every_dial_reaches_both_its_ends():
    def read(sheet):
        return {dial.name: dial for dial in dials(sheet, Setup())}

    start = CHARACTERS["Maribel"].but(life_lost=20, fate="unstable")
    for name, dial in read(start).items():
        assert [read(dial.set(n))[name].value for n in (dial.low, dial.high)] == [
            dial.low,
            dial.high,
        ]
