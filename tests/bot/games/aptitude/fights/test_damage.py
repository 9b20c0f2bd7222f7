from rules.aptitude.health import UNNAMED
from rules.aptitude.sheet import Sheet, Stance
from tests.bot.games.aptitude.fights.conftest import PART, WARDEN, begin, live


async def test_keep_fighting_risks_a_consequence(party):
    await party.gm.slash("aa damage", characters="Quill", amount=9)
    await party.refused(party.ana.press("Keep Fighting"), "or a GM can")
    await party.cy.press("Keep Fighting")
    await party.gm.slash("aa damage", characters="Quill", amount=1)
    await party.gm.press("Name a consequence")
    await party.gm.fill({"What": "A limp"})
    assert "A limp" in (await party.cy.slash("sheet")).text


async def test_damage_is_told_as_far_as_health_can_fall(party):
    await party.gm.slash("character set", character="Quill", what="Health", to=-990)
    answer = await party.gm.slash("aa damage", characters="Quill", amount=50)
    assert "Quill takes 9 damage. Health -999/" in answer.text


async def test_to_act_with_no_choice_made_is_to_keep_fighting(party):
    await begin(party, cy=PART)
    await party.gm.slash("aa damage", characters="Brannoch", amount=13)
    party.dice.script(*[6] * 7)
    await party.ana.slash("aa attack", target=WARDEN)
    await party.gm.slash("aa damage", characters="Brannoch", amount=5)
    sheet = await party.sheet("Brannoch", Sheet)
    assert (sheet.stance, sheet.consequence_due) == (Stance.KEEP_FIGHTING, True)
    await party.gm.press("GM…", on=live(party))
    await party.gm.press("Fighters and NPCs")
    await party.gm.press("End the combat")
    assert (await party.sheet("Brannoch", Sheet)).consequences == (UNNAMED,)


async def test_lying_low_leaves_the_combat_until_a_gm_or_healing_brings_one_back(party):
    await begin(party, cy=PART)
    await party.gm.slash("aa damage", characters="Brannoch", amount=20)
    await party.ana.press("Lay Low")
    assert "Ilsabet acts" in live(party).text and "Brannoch · lying low" in live(party).text
    await party.refused(party.ana.slash("aa attack", target=WARDEN), "lying low")
    await party.refused(party.ana.slash("aa roll", affinity="Air", ally="Quill"), "lying low")
    await party.refused(party.bo.slash("aa attack", target="Brannoch"), "lying low")
    await party.ana.slash("sheet")
    await party.ana.press("Keep Fighting")
    assert (await party.sheet("Brannoch", Sheet)).stance == Stance.LAY_LOW
    await party.gm.press("Allow it")
    assert (await party.sheet("Brannoch", Sheet)).stance == Stance.KEEP_FIGHTING


async def test_a_draft_that_joins_a_combat_is_in_play(table):
    await table.start("aa")
    await table.ana.slash("aa create")
    await table.ana.fill({"Name": "Wren"})
    await table.gm.slash("aa combat")
    await table.refused(table.ana.press("Martial"), "in play")
    await table.gm.slash("aa damage", characters="Wren", amount=10)
    assert "Keep Fighting" in live(table).buttons


async def test_lying_low_holds_outside_a_combat_too(party):
    await party.gm.slash("aa damage", characters="Quill", amount=9)
    await party.cy.press("Lay Low")
    await party.cy.slash("sheet")
    assert "asks to stop lying low" in (await party.cy.press("Keep Fighting")).text
    assert (await party.sheet("Quill", Sheet)).stance == Stance.LAY_LOW


async def test_an_attack_that_was_called_for_goes_when_its_attacker_lies_low(party):
    await begin(party, cy=PART)
    await party.gm.slash("aa damage", characters="Brannoch", amount=13)
    await party.ana.press("Keep Fighting")
    attack = {"affinity": "Martial Arts", "characters": "Brannoch", "target": WARDEN}
    await party.gm.slash("aa call", **attack)
    await party.ana.slash("sheet")
    await party.ana.press("Lay Low")
    assert "Round 1: Ilsabet acts" in live(party).text and "Withdrawn" in live(party).text
    await party.refused(party.gm.slash("aa call", **attack), "Brannoch is lying low")
