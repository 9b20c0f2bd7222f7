"""What play can reach, a file can hold."""

import json

import pytest

from bot.transfer.checking import check_file
from bot.transfer.formats import MOST_SCENES, CampaignFile, SceneEntry, as_bytes, with_log
from bot.transfer.reading import MOST_BYTES
from rules.aptitude.sheet import Item, Sheet
from rules.core import Refusal
from storage import Scene
from tests.bot.test_fuzz import catalog_for


async def travels(table):
    """The campaign's export, which is the same again after an import."""
    (data,) = (await table.gm.slash("campaign export")).card.files.values()
    gm = table.gm.at(table.guild.create_text_channel("there"))
    await table.env.settle()
    assert not (preview := await gm.slash("campaign import", file=("c", data))).refused, preview
    await gm.press("Import")
    (again,) = (await gm.slash("campaign export")).card.files.values()
    here, there = json.loads(data), json.loads(again)
    assert [there[part] for part in ("characters", "scenes")] == [
        here["characters"],
        here["scenes"],
    ]
    return here


@pytest.mark.parametrize("games", [["aeralon"]])
async def test_the_longest_journey_and_a_vast_initiative(table):
    await table.start("aeralon", "Hedda")
    table.dice.seed(1)
    await table.gm.slash("aeralon journey", miles=99_999)
    await table.gm.slash("aeralon combat", initiative="d1*999999*999999*9")
    journey, fight, *_ = (scene["state"] for scene in (await travels(table))["scenes"])
    assert (journey["miles"], fight["fighters"][0]["initiative"]) == (99_999, 8_999_982_000_009)


async def test_texts_that_look_like_labels_or_ids_and_health_far_below_zero(party):
    digits = str(party.ana.id)
    sheet = Sheet(concept="@member-1", scores={digits: 3}, equipment=[Item(name="@@other-1")])
    await party.put_sheet("Quill", sheet)
    await party.gm.slash("aa damage", characters="Brannoch", amount=90)
    assert (await party.sheet("Brannoch", Sheet)).health == 13 - 90
    assert (await travels(party))["characters"][2]["sheet"]["scores"] == {digits: 3}


async def test_a_long_title_and_a_roll_of_many_dice(party):
    party.dice.seed(1)
    await party.gm.slash("roll", dice="200d2!", hidden=True)

    def retitle(store):
        (roll,) = store.every(Scene, store.campaign_in(party.guild.id, [party.channel.id]).id)
        store.replace(roll, roll.but(title="A roll " * 60 + "of 2"))

    await party.env.bot.database.write(retitle)
    assert len((await travels(party))["scenes"][0]["title"]) == 424


def test_the_most_cards_with_the_most_dice_fit_in_a_file():
    pools = [{"pool": "200d1000!", "faces": [1000] * 400, "counted": [False] * 400}]
    roll = SceneEntry(id="@scene-1", kind="dice.roll", title="A roll", state={"pools": pools})
    file = CampaignFile(tableside="campaign", game="aa", name="Vast", scenes=[roll] * MOST_SCENES)
    data = with_log(as_bytes(file), [])
    assert len(data) < MOST_BYTES / 3 and data.count(b"false") > 400 * MOST_SCENES
    assert json.loads(data)["log"] == []


@pytest.mark.parametrize(
    ("sheet", "cause"),
    [
        ("[" + "[]," * 1_400_000 + "0]", "far more brackets"),
        ("[" + "0," * 500_000 + "0]", "over 500,000 values"),
        (json.dumps({"consequences": ["Limp"] * 30_000}), "far larger than any sheet"),
    ],
    ids=["brackets", "list", "sheet"],
)
def test_a_file_that_would_fill_the_memory_is_refused(sheet, cause):
    data = f'{{"tableside": "character", "game": "aa", "name": "Z", "sheet": {sheet}}}'
    with pytest.raises(Refusal, match=cause):
        check_file(data.encode(), catalog_for("aa"))
