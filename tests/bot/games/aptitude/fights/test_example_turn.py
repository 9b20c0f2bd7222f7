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
    assert "1 Overflow to spend" in (await hider.press("Roll")).text
    await hider.press("Greater effect, and close")
    assert (await party.sheet("Quill", Sheet)).generic == 1
    await hider.press("End turn")

    party.dice.script(1, 3, 3, 5, 6)
    await booster.slash("aa roll", affinity="Martial Arts", ally="Ilsabet")
    bumped = await booster.press("+2 successes · 1 Martial Arts")
    assert "4 successes" in bumped.text and "3→4 3→4" in bumped.text
    await booster.press("Finish")
    await booster.press("Pass 1 success for Ilsabet ×4, and close")
    boosted = await party.sheet("Brannoch", Sheet)
    assert (boosted.generic, boosted.aptitude("Martial Arts")) == (1, 0)

    party.dice.script(1, 2)
    climb = await archer.slash("aa roll", affinity="Martial Arts", cost=4)
    assert "0 successes + 4 received − Cost 4 = Overflow 0" in climb.text
    await archer.press("Finish")
    await archer.press("Close")
    assert (await party.sheet("Ilsabet", Sheet)).aptitude("Martial Arts") == 1

    party.dice.script(2, 2, 3, 6, 6)
    shot = await archer.slash("aa attack", target="Chief", modifier=1)
    assert "5 dice: Weapon Training 4 + Longbow 1" in shot.text and "Cost 3" in shot.text
    await archer.press("Reach the Cost · 1 Generic")
    await archer.press("+1 success · 1 Weapon Training")

    await party.restart()

    assert "5 successes · Overflow 2" in (await archer.press("+1 success · 1 Weapon")).text
    await archer.press("Finish")
    for _ in range(4):
        spent = await archer.press("+1 damage (-1)")
    assert "2 Overflow to make up" in spent.text and "Damage so far: 6" in spent.text
    closed = await archer.press("Take 1 damage ×2, and close")
    assert "Chief takes 6 damage" in closed.text and "Ilsabet takes 2 damage" in closed.text
    assert (await party.sheet("Chief", Sheet)).health == 0

    party.dice.script(1, 1, 5)
    await watcher.press("React")
    await watcher.choose("Odile reacts with", "Air")
    await watcher.press("Block 1 damage for Ilsabet, and close")
    assert (await party.sheet("Odile", Sheet)).generic == 1
    shooter = await party.sheet("Ilsabet", Sheet)
    assert (shooter.damage, shooter.generic, shooter.aptitude(ARMS)) == (1, 1, 1)
