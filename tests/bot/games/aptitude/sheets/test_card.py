from rules.aptitude.sheet import Item, Sheet, Specialty


async def test_a_sheet_with_every_field_at_its_limit_is_paged_not_cut(party):
    def names(count, length=40):
        return [f"{n:02}".ljust(length, "*") for n in range(count)]

    items = [
        Item(name=name, slot="_" * 20, affinity="Weapon Training", bonus=20, uses=99, damage=99)
        for name in names(20)
    ]
    specialties = [Specialty(name="s" + n[1:], affinity="Fire", dice=20) for n in names(10)]
    sheet = Sheet(base=99, equipment=items, specialties=specialties, consequences=names(10, 80))
    await party.put_sheet("Quill", sheet)
    card = (await party.cy.slash("sheet")).card
    text = card.text
    while card.button("Next"):
        text += (await party.cy.press("Next", on=card)).text
    assert all(name in text for name in (*names(20), *names(10, 80)))
