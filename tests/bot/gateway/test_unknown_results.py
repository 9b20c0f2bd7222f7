"""What is said when Discord confirms nothing, or when a saved move fails afterwards."""

import pytest

from bot.gateway.waiting import Waiting


@pytest.fixture
def games():
    return ["aa", "leaf"]


async def test_a_message_that_may_have_arrived_is_not_called_refused(party):
    call = (await party.gm.slash("aa call", affinity="Fire")).card
    elsewhere = party.guild.create_text_channel("aside")
    await party.gm.slash("campaign channel", where=elsewhere)
    await party.env.advance_time(3600)
    for method in ("PATCH", "POST"):
        party.env.inject_error(method, "/channels/*", status=503, times=None)
    answer = await party.gm.at(elsewhere).slash("character rename", character="Quill", name="Zed")
    assert "That counted, but Discord did not confirm the message." in answer.text
    assert "Zed" not in call.text


async def test_a_form_or_direct_message_that_may_have_arrived_is_not_called_refused(table):
    await table.start("leaf")
    path = f"/channels/{table.ana.dm.channel.id}/messages"
    table.env.inject_error("POST", path, status=503, times=None)
    answer = await table.ana.slash("leaf dm")
    assert "did not confirm my direct message" in answer.text and "Privacy" not in answer.text
    table.env.inject_error("POST", "/interactions/*/callback", status=503, times=3)
    assert "did not confirm the form" in (await table.bo.slash("leaf create")).text


async def test_a_fault_after_the_commit_does_not_deny_the_move(party, monkeypatch):
    async def fail(_waiting):
        raise ZeroDivisionError

    party.errors.addFilter(lambda record: "was saved, and failed" not in record.getMessage())
    monkeypatch.setattr(Waiting, "_end", fail)
    answer = await party.gm.slash("character rename", character="Quill", name="Zed")
    assert answer.text.startswith("That counted, but") and await party.character("Zed")
