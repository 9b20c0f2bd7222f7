"""Export and then import gives back an equal sheet."""

import contextlib
import re
from copy import deepcopy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import ValidationError

from bot.commands import SHARED
from bot.core.catalog import Catalog
from bot.transfer.checking import check_file, sheet_for
from bot.transfer.formats import CharacterFile, as_bytes
from rules.core import Refusal, clean_text, fold
from tests.support.screen import nodes

TYPED = st.text(min_size=1, max_size=12).map(lambda t: clean_text(" ".join(t.split()), "It", 99))
_FREE_TEXT = ("name", "concept", "description", "background", "backstory", "notes", "appearance")


@st.composite
def sheets(draw, game):
    """A ready-made sheet with any of its numbers and texts changed."""
    sheet, setup = draw(st.sampled_from([*game.ready_made, *game.opponents])).sheet, game.setup()
    for _ in range(draw(st.integers(0, 8))):
        dial = draw(st.sampled_from(list(game.dials(sheet, setup))))
        with contextlib.suppress(Refusal):
            sheet = dial.set(draw(st.integers(dial.low, dial.high)))
    for number in range(draw(st.integers(0, 4))):
        data = deepcopy(sheet.dump())
        places = [(n, k) for n in nodes(data) for k in _FREE_TEXT if isinstance(n.get(k), str)]
        node, key = places[draw(st.integers(0, len(places) - 1))]
        node[key] = f"{draw(TYPED)}{number}"
        with contextlib.suppress(ValidationError, Refusal):
            sheet = game.sheet.load(data)
    return sheet


@settings(max_examples=60)
@given(st.data())
def test_generated_sheets(game, data):
    sheet = data.draw(sheets(game))
    file = CharacterFile(tableside="character", game=game.key, name="Zoë", sheet=sheet.dump())
    read = check_file(as_bytes(file), Catalog(SHARED, [game], 30)).file
    assert sheet_for(game, game.setup(), read.sheet, "sheet")[0] == sheet


async def test_through_the_bot(table, game):
    made = game.ready_made[0]
    await table.start(game.key, made.name)
    (file,) = (await table.ana.slash("character export")).card.files.items()
    await table.bo.slash("character import", file=file)
    await table.bo.press("Import")
    assert await table.sheet(f"{made.name} 1", game.sheet) == await table.sheet(
        made.name, game.sheet
    )


@pytest.mark.parametrize("recase", [str.upper, str.lower])
def test_a_file_in_another_letter_case_plays_the_same(game, recase):
    def numbers(sheet):
        return sorted((fold(dial.name), dial.value) for dial in game.dials(sheet, game.setup()))

    for made in (*game.ready_made, *game.opponents):
        file = CharacterFile(
            tableside="character", game=game.key, name="Z", sheet=made.sheet.dump()
        )
        text = re.sub(r'"(?:[^"\\]|\\.)*"', lambda m: recase(m[0]), as_bytes(file).decode())
        read = check_file(text.encode(), Catalog(SHARED, [game], 30)).file
        sheet, warnings = sheet_for(game, game.setup(), read.sheet, "sheet")
        assert numbers(sheet) == numbers(made.sheet) and not warnings
