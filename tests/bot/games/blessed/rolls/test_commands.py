from rules.blessed.characters.sheet import Sheet
from rules.blessed.setup import Setup
from tests.rules.blessed.bench import sheet


async def test_a_plain_check_needs_no_campaign(table):
    table.dice.script(1, 1, 3, 1, 4, 3, 5, 6, 2)
    answer = await table.ana.slash("blessed check", die="d4")
    assert "Minor Success · 1 bust" in answer.text and "d4: 1 + 1 + 3 = 5" in answer.text
    assert not (answer.private or answer.card.buttons)
    answer = await table.ana.slash("blessed check", die="d6", spark=True)
    assert "Major Success · 1 boon" in answer.text and "2d6: (1, 4) + (3, 5) = 13" in answer.text
    answer = await table.ana.slash("blessed check", die="d6", difficulty="Hard")
    assert answer.text.startswith("Failure") and "6 · Minor Success" in answer.text


async def test_everything_can_be_said_beforehand(party):
    party.dice.script(2, 2, 3)
    options = {"stat": "Head", "using": "Hand", "second": "Home", "aptitude": "back alleys"}
    answer = await party.ana.slash("blessed check", difficulty="Hard", **options)
    assert "Hand and Home 2d4: (2, 2) → 6" in answer.text and "Hand d4: 3 → 5" in answer.text
    assert await party.ana.suggest("blessed check", "using", stat="Heart") == ["History"]
    assert "Home" in await party.ana.suggest("blessed check", "second", stat="Head")
    assert "Busking" in await party.ana.suggest("blessed check", "aptitude")


async def test_rolling_again_closes_the_last_check(party):
    party.dice.script(2, 3)
    first = (await party.ana.slash("blessed check", stat="Head")).card
    await party.ana.slash("sheet")
    await party.ana.choose("Roll…", "Heart d8")
    assert not first.buttons and "Keep it: fails" in party.bo.card("rolls Heart").buttons


async def test_a_limit_is_counted_on_a_hidden_check_too(party):
    await party.put_sheet(
        "Marisol", sheet(Head=10, upgraded_ethic="Greed & Vanity", ethic="Cunning & Capability")
    )
    party.dice.script(1, 10, 1, 10)
    await party.ana.slash("blessed check", stat="Head", hidden=True)
    await party.ana.press("Bank a boon")
    await party.ana.fill({})
    again = await party.ana.slash("blessed check", stat="Head", hidden=True)
    assert not again.card.button("Bank") and (await party.sheet("Marisol", Sheet)).banked == 1 + 2


async def test_nothing_is_bought_for_a_roll_that_lies_open(party):
    await party.put_sheet("Marisol", sheet(upgrades={"d8": 1}))
    party.dice.script(3)
    card = (await party.ana.slash("blessed check", stat="Head")).card
    await party.ana.slash("blessed shop")
    await party.ana.press("Aptitude Upgrade")
    await party.ana.fill({"The new": "Defusing Bombs"})
    assert card.text.startswith("Failure") and not card.buttons


async def test_a_favor_can_be_called_on_for_a_roll_that_lies_open(party):
    await party.put_sheet(
        "Marisol", sheet(favorability=[{"name": "Guild", "amount": 1}], blessings=[4])
    )
    party.dice.script(2, 4, 3)
    card = (await party.ana.slash("blessed check", stat="Head")).card
    await party.ana.slash("blessed use")
    await party.ana.choose("Use…", "Call on Guild")
    await party.ana.press("Spark: add a die", on=card)
    assert card.text.startswith("Minor Success")


async def test_a_hidden_check_lands_at_once_and_says_nothing(party):
    await party.gm.slash("campaign rules")
    await party.gm.choose("Change a house rule", "Optional Stat: Hardy")
    party.dice.script(2)
    seen = party.everything_shown_to(party.bo)
    assert (await party.ana.slash("blessed check", stat="Head", hidden=True)).private
    await party.ana.press("Keep it")
    assert party.everything_shown_to(party.bo) == seen
    await party.ana.press("Reveal")
    assert party.bo.card("Hardy grows to a d4")
    assert await party.read(lambda ledger: Setup.load(ledger.campaign.setup).hardy_die) == 4
    await party.gm.slash("campaign rules")
    await party.gm.choose("Set the Hardy die", "d10")
    assert "Hardy d10" in (await party.bo.slash("sheet")).text


async def test_a_players_bad_input(party):
    for command, options, saying in [
        ("check", {}, "Name a stat"),
        ("check", {"stat": "Hex"}, "no Stat called"),
        ("check", {"stat": "Head", "die": "d6"}, "with no sheet"),
        ("check", {"stat": "Head", "rolls": 4, "difficulty": "Hard"}, "Only a Complex"),
        ("check", {"stat": "Head", "also": "Hand, Home", "rolls": 2}, "too few"),
        ("check", {"stat": "Heart", "spark": True}, "no Stat to Spark"),
        ("check", {"stat": "Head", "pay": 5}, "cannot pay with a 5"),
        ("check", {"stat": "Head", "aptitude": "Boxing"}, "no Aptitude or Gain"),
        ("check", {"stat": "Head", "character": "Odile"}, "or a GM"),
        ("attack", {"target": "Marisol"}, "someone else"),
        ("trap", {"trigger": "A wire", "die": "d10"}, "Only a GM"),
        ("call", {"stat": "Head"}, "Only a GM"),
        ("award", {}, "Only a GM"),
        ("scene", {}, "Only a GM"),
    ]:
        await party.refused(party.ana.slash(f"blessed {command}", **options), saying)


async def test_aptitudes_are_not_named_to_fit_a_first_roll(party):
    await party.put_sheet("Marisol", Sheet(draft=True))
    party.dice.script(3)
    card = (await party.ana.slash("blessed check", stat="Head")).card
    await party.ana.slash("sheet")
    await party.ana.press("Edit")
    await party.ana.press("Aptitudes")
    await party.ana.fill({"First": "Defusing Bombs", "Second": "Knots"})
    assert card.text.startswith("Failure") and not card.buttons


async def test_fame_and_determined_serve_one_hidden_roll_each(party):
    await party.put_sheet("Marisol", sheet("Determined", conditions=["Famous"]))
    await party.gm.slash("blessed npc", name="Guard")
    party.dice.script(3, 3, 1, 3, 1)
    await party.ana.slash("blessed attack", target="Guard", hidden=True)
    await party.ana.press("Exert fame")
    again = await party.ana.slash("blessed attack", target="Guard", hidden=True)
    assert not again.card.button("Exert fame")
    await party.gm.slash("blessed scene")
    await party.gm.slash("blessed condition", characters="Marisol", condition="Ache", stat="Head")
    await party.ana.slash("blessed use")
    await party.ana.choose("Use…", "Determined")
    texts = [(await party.ana.slash("blessed check", stat="Head", hidden=True)).text for _ in "12"]
    assert "1 + 3 = 4" in texts[0] and "cannot bump" in texts[1]
