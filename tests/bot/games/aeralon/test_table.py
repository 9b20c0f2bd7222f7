from bot.games.aeralon import GAME
from rules.aeralon.setup import Setup
from tests.support.screen import nodes


async def test_from_an_empty_channel_to_a_roll(table):
    await table.gm.slash("campaign start", game="aeralon")
    await table.ana.press("Create your own")
    answers = {"Name": "Wick", "Class": "Shaman", "Level": 4, "Virtue": "Decay", "Armour": "Light"}
    assert "Body 8d6" in (await table.ana.fill(answers)).text
    table.dice.script(2, 2)
    assert "Success" in (await table.ana.slash("aeralon act", exertion=0)).text


async def test_three_interactions_to_a_first_roll_and_two_for_each_after(table):
    await table.gm.slash("campaign start", game="aeralon")
    await table.ana.choose("Play a ready-made", "Hedda")
    table.dice.script(2, 2, 2, 2)
    assert "Success" in (await table.ana.slash("aeralon act", exertion=0)).text
    await table.ana.slash("aeralon act")
    assert "Success" in (await table.ana.press("No exertion")).text
    assert len(table.env.backend.interactions) == 3 + 2


def test_every_house_rule_can_be_set():
    assert {rule.field for rule in GAME.house_rules} == set(Setup.model_fields)
    for rule in GAME.house_rules:
        for value in rule.choices.values():
            assert getattr(Setup().but(**{rule.field: value}), rule.field) == value


async def test_the_commands_fit_discords_limits(table):
    tree = table.env.bot.tree
    root = tree.get_command("aeralon").to_dict(tree)
    texts = (
        str(n[key]) for n in nodes(root) for key in ("name", "description", "value") if key in n
    )
    assert len(root["options"]) < 25 and len("".join(texts)) <= 8000


async def test_sixty_npcs_in_a_fight_and_thirty_on_a_journey(party):
    await party.gm.slash("aeralon npc", name="Rat", count=30)
    await party.gm.slash("aeralon npc", name="Bat", count=30)
    await party.refused(party.gm.slash("aeralon combat", foes="Rat, Bat"), "60 fighters")
    party.dice.seed(1)
    await party.gm.slash("aeralon journey", miles=2000, characters="Bat")
    assert "Bat 1 loses 2 Resolve" in party.ana.card("Failure").text
    await party.gm.slash("aeralon combat", foes="Rat")
    await party.gm.press("Begin")
    await party.ana.press("Next")
    answer = await party.ana.choose("Another attack", "War Pick at Rat 30")
    assert "Exertion for Hedda's War Pick on Rat 30" in answer.text
