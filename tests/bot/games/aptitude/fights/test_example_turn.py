"""The book's long example, with its numbers and our own names."""

from rules.aptitude.sheet import Item, Sheet

ARMS = "Weapon Training"
BOW = Item(name="Longbow", affinity=ARMS, bonus=1, damage=2)
SHEETS = {
    "Quill": Sheet(scores={"Evasiveness": 3}),
    "Brannoch": Sheet(scores={"Martial Arts": 5}, aptitudes={"Martial Arts": 1}),
    "Ilsabet": Sheet(
        scores={"Martial Arts": 2, ARMS: 4}, generic=2, aptitudes={ARMS: 2}, equipment=(BOW,)
    ),
    "Odile": Sheet(scores={"Air": 3}),
}


async def test_the_example_turn_with_a_restart_in_the_middle(party):
    gm, booster, archer, hider = party.gm, party.ana, party.bo, party.cy
    watcher = party.join("di")
    await watcher.slash("character pick", name="Odile")
    for name, sheet in SHEETS.items():
        await party.put_sheet(name, sheet)
    await gm.slash("aa npc", name="Chief", score=2, health=6)

    await gm.slash("aa combat", foes="Chief")
    await hider.press("Play a Part")
    await archer.slash("aa declare", turn="Make a Move", plan="Climb and shoot")
    await booster.press("Play a Part")
    await watcher.press("Wait Your Turn")
    await gm.press("Play a Part")
    await gm.choose("Who goes first", "Quill")
    await gm.choose("Who goes next", "Brannoch")
    await gm.choose("Who goes next", "Ilsabet")
    assert "Round 1: Quill acts" in gm.card("Round 1").text

    await gm.slash("aa call", affinity="Evasiveness", cost=1, characters="Quill")
    party.dice.script(2, 4, 5)
    assert "Greater effect (-1)" in (await hider.press("Roll")).text
    assert (await party.sheet("Quill", Sheet)).generic == 1

    party.dice.script(1, 3, 3, 5, 6)
    await booster.slash("aa roll", affinity="Martial Arts", ally="Ilsabet")
    bumped = await booster.press("+2 successes · 1 Martial Arts")
    assert "Ilsabet is passed 4 successes" in bumped.text and "3→4 3→4" in bumped.text
    boosted = await party.sheet("Brannoch", Sheet)
    assert (boosted.generic, boosted.aptitude("Martial Arts")) == (1, 0)

    party.dice.script(1, 2)
    climb = await archer.slash("aa roll", affinity="Martial Arts", cost=4)
    assert (
        "Martial Arts: success" in climb.text and "0 successes + 4 received − Cost 4" in climb.text
    )
    assert (await party.sheet("Ilsabet", Sheet)).aptitude("Martial Arts") == 1

    party.dice.script(2, 2, 3, 6, 6)
    shot = await archer.slash("aa attack", target="Chief", modifier=1)
    assert "misses Chief with Longbow" in shot.text and "Cost 3" in shot.text
    await archer.press("Bump: hit for 2 · 1 Generic")
    await archer.press("Bump: hit for 3 · 1 Weapon Training")

    await party.restart()

    assert "5 successes" in (await archer.press("Bump: hit for 4 · 1 Weapon Training")).text
    await archer.press("Hit for 5, take 1 damage")
    pushed = await archer.press("Hit for 6, take 2 damage")
    assert "hits Chief for 6" in pushed.text and "Ilsabet takes 2 damage" in pushed.text
    assert (await party.sheet("Chief", Sheet)).health == 0

    party.dice.script(1, 1, 5)
    await watcher.press("Block for Ilsabet · Air, 3 dice")
    assert (await party.sheet("Odile", Sheet)).generic == 1
    shooter = await party.sheet("Ilsabet", Sheet)
    assert (shooter.damage, shooter.generic, shooter.aptitude(ARMS)) == (1, 1, 1)
