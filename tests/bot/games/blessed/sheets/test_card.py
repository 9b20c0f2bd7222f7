import re

from rules.blessed.characters.names import ConditionName, Spec
from rules.blessed.characters.sheet import LINE, MOST, MOST_LINES, STORY, Sheet, on_a_stat
from tests.rules.blessed.bench import sheet


async def test_a_narrative_specialization_is_announced_and_limited(party):
    given = {"character": "Marisol", "specialization": "Vibe"}
    await party.gm.slash("blessed specialize", aptitude="Busking", **given)
    await party.gm.slash("blessed specialize", recharge=0, uses=1, note="With a waltz", **given)
    assert "With a waltz · 1 of 1 left" in (await party.ana.slash("sheet")).text
    await party.ana.choose("Use…", "Vibe")
    await party.ana.fill({"The new mood": "wistful"})
    assert party.bo.card("shifts the mood to “wistful”")
    assert "Vibe" not in (await party.ana.slash("blessed use")).card.menus["Use…"]
    await party.gm.slash("campaign session")
    assert "Vibe" in (await party.ana.slash("blessed use")).card.menus["Use…"]
    await party.gm.slash("blessed specialize", remove=True, **given)
    assert (await party.sheet("Marisol", Sheet)).specializations == ()


async def test_calm_is_rolled_from_the_sheet_and_used_in_a_check(party):
    await party.put_sheet("Odile", sheet("Calm", Head=10))
    await party.cy.slash("blessed use")
    await party.cy.choose("Use…", "Calm")
    party.dice.script(9)
    await party.cy.fill({})
    answer = await party.cy.slash("blessed check", stat="Hand", using="Calm")
    assert answer.text.startswith("Medium Success") and "(Calm): 9" in answer.text


def fullest():
    def names(stem, length=40):
        return [f"{stem} {n} ".ljust(length, "*") for n in range(MOST_LINES)]

    special = {"needs_recharge": True, "note": "_" * LINE, "uses_per_session": MOST}
    standings = [{"name": name, "amount": MOST} for name in names("Friend")]
    return sheet(
        concept="*" * LINE,
        appearance="*" * 300,
        backstory="*" * STORY,
        notes="*" * STORY,
        aptitudes=[
            {"name": name, "specialization": {"name": spec, **special}}
            for name, spec in zip(names("Art")[:18], Spec, strict=False)
        ],
        items=names("Item"),
        gains=[{"name": name} for name in names("Gain")],
        rumors=names("Rumor", LINE),
        conditions=[f"{c} Hand" if on_a_stat(c) else c for c in ConditionName if c != "Taxed"],
        favorability=standings,
        debts=standings,
        upgrades={"shop_open": True, "stat": MOST, "d6": MOST, "d8": MOST, "d10": MOST},
        **dict.fromkeys(("blessings", "scene_blessings"), tuple(n % 6 + 1 for n in range(MOST))),
    )


async def test_a_sheet_with_every_field_at_its_limit(party):
    await party.put_sheet("Marisol", fullest())
    card, text = (await party.ana.slash("sheet")).card, ""
    for _ in range(int(re.search(r"Page 1 of (\d+)", card.text)[1]) - 1):
        text += card.text
        await party.ana.press("Next ▶")
    assert "Next ▶" not in card.buttons
    assert all(f"{stem} 17" in text + card.text for stem in ("Art", "Item", "Gain", "Rumor"))
    await party.ana.press("Session Shop")
    assert (await party.ana.press("Rumor Upgrade")).form
    await party.gm.slash("blessed call", stat="Head", characters="Marisol")
    await party.ana.press("Roll with…")
    party.dice.script(2)
    await party.ana.fill({"Related": "Gain 19"})
    assert "+3 aid (Gain 19" in party.bo.card("rolls Head").text
