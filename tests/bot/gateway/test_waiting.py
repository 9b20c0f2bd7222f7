"""What a member sees of long work, at the stand-in. Each job and errand here is held until its
interaction has been deferred.
"""

import asyncio

import pytest

from bot.core import errands
from bot.gateway import responder, waiting
from storage import StorageError
from tests.support.process import until
from tests.support.stand_in import member
from tests.support.years import result_of


@pytest.fixture
async def gm(discord, serving, monkeypatch):
    gm = member(discord)
    await gm.slash("campaign start", game="aa")
    await gm.slash("roll", dice="d6")
    labour = serving.bot.pipeline.labour
    usual = labour._slice

    async def once_deferred(work, since):
        await until(lambda: all(each.callback_type for each in discord.exchanges.values()))
        await asyncio.sleep(0.01)
        return await usual(work, since)

    monkeypatch.setattr(labour, "_slice", once_deferred)
    monkeypatch.setattr(errands, "SLICE_SECONDS", 0)
    monkeypatch.setattr(waiting, "EVERY_SECONDS", 0)
    return gm


@pytest.fixture
def slowly(discord, serving, monkeypatch):
    """Awaits an interaction that is deferred at once. Gives its exchange and every text sent."""

    async def run(sending):
        texts, usual = [], discord.rest._by_token

        async def noted(method, exchange, parts, body):
            texts.append((method, body.get("content")))
            return await usual(method, exchange, parts, body)

        with monkeypatch.context() as patch:
            patch.setattr(responder, "DEFER_AFTER_SECONDS", 0)
            patch.setattr(discord.rest, "_by_token", noted)
            exchange = await sending
            await until(lambda: exchange.callback_type and not serving.bot.pipeline._under_way)
        return exchange, [(method, text) for method, text in texts if text]

    return run


def standing(discord, *, private):
    return [m.content or m.text for m in discord.messages.values() if m.private == private]


async def asked_to_erase(gm):
    return await gm.press(await gm.slash("privacy"), "Erase my data")


async def test_a_commands_result_takes_the_place_of_its_progress(discord, gm, slowly):
    await gm.slash("character pick", name="Quill")
    exchange, texts = await slowly(gm.send_slash("campaign export"))
    assert texts[0][0] == "PATCH" and texts[0][1].startswith("⏳ Exporting")
    result = await result_of(exchange, "It holds the GMs' secrets")
    assert result is exchange.original and result.private and result.files and not result.content
    assert not exchange.follow_ups and not discord.refused


async def test_a_buttons_progress_is_one_private_line_that_goes(discord, gm, slowly):
    card, before = await asked_to_erase(gm), standing(discord, private=False)
    exchange, texts = await slowly(gm.send_press(card, "Erase for good"))
    assert [method for method, _ in texts[:2]] == ["POST", "PATCH"]
    (line,) = exchange.follow_ups
    assert line.private and line.id not in discord.messages
    assert standing(discord, private=True) == ["Your data in this server has been erased."]
    assert standing(discord, private=False) == before and not discord.refused


async def test_a_line_that_was_never_confirmed_is_not_posted_again(discord, gm, slowly):
    card = await asked_to_erase(gm)
    discord.fail("POST", "webhooks", 400, afterwards=True)
    exchange, _ = await slowly(gm.send_press(card, "Erase for good"))
    assert len(exchange.follow_ups) == 1 and "has been erased" in card.text


async def test_the_last_word_before_the_token_dies_stays(discord, gm, slowly, monkeypatch):
    card = await asked_to_erase(gm)
    monkeypatch.setattr(waiting, "SHOWN_SECONDS", 0)
    _, texts = await slowly(gm.send_press(card, "Erase for good"))
    ((_, text),) = texts
    assert "It goes on all the same" in text and text in standing(discord, private=True)


async def test_an_interrupted_job_says_so_in_private_and_announces_nothing(
    discord, gm, slowly, serving, monkeypatch
):
    card, before = await gm.slash("campaign delete"), standing(discord, private=False)
    labour, slices = serving.bot.pipeline.labour, []
    usual = labour._write

    async def failing(key, work):
        slices.append(work)
        if len(slices) == 2:
            raise StorageError("It has gone.")
        return await usual(key, work)

    monkeypatch.setattr(labour, "_write", failing)
    exchange, texts = await slowly(gm.send_press(card, "Delete for good"))
    assert texts[0][1].startswith("⏳ Deleting")
    (told,) = [each for each in exchange.follow_ups if "I will finish by myself" in each.text]
    assert told.private
    assert not any("⏳" in text for text in standing(discord, private=True))
    assert standing(discord, private=False) == before


async def test_a_fight_does_not_wait_for_the_end_of_an_erasure(
    discord, gm, slowly, serving, monkeypatch
):
    ana = member(discord, number=1)
    await ana.slash("character pick", name="Brannoch")
    await member(discord, number=2).slash("character pick", name="Quill")
    fight, card = await gm.slash("aa combat"), await asked_to_erase(ana)
    labour, seen = serving.bot.pipeline.labour, []
    usual = labour.scrub

    async def at_the_end():
        seen.append(fight.text)
        await usual()

    monkeypatch.setattr(labour, "scrub", at_the_end)
    assert "Brannoch" in fight.text
    await slowly(ana.send_press(card, "Erase for good"))
    assert seen == [fight.text] and "Quill" in fight.text and "Brannoch" not in fight.text
    assert "has been erased" in card.text and not discord.refused
