"""An erasure beside other work: undo, an import, an export, and another erasure."""

import pytest

from bot.core import errands, history
from storage import StorageError, jobs
from storage.references import opening, refer
from tests.support.erasure import assert_no_trace, erase, stored, summaries
from tests.support.years import long_file


@pytest.fixture
def put_off(table, monkeypatch):
    """Presses a button whose job is then left undone. `finish` does all that are left."""
    monkeypatch.setattr(errands, "SLICE_SECONDS", 0)

    async def interrupted(*_):
        raise StorageError("The database is busy.")

    async def press(member, label):
        with monkeypatch.context() as patch:
            patch.setattr(table.env.bot.pipeline.labour, "run_job", interrupted)
            assert "I will finish" in (await member.press(label)).text

    return press


async def finish(table):
    bot = table.env.bot
    for job in reversed(await bot.database.read(jobs.every)):
        await bot.pipeline.labour.run_job(job)


async def ask(member):
    await member.slash("privacy")
    await member.press("Erase my data")


async def test_undo_waits_only_for_the_moves_that_hold_something_of_theirs(party, put_off):
    await party.gm.slash("aa damage", characters="Brannoch, Quill", amount=1)
    await party.gm.slash("aa damage", characters="Ilsabet", amount=2)
    for member in (party.join("di"), party.ana):
        await ask(member)
        await put_off(member, "Erase for good")
    for command in ("undo", "redo", "undo"):
        assert "Ilsabet takes 2" in (await party.gm.slash(command)).text
    await party.refused(party.gm.slash("undo"), "is being erased")
    await finish(party)
    assert "Quill takes 1" in (await party.gm.slash("undo")).text
    assert_no_trace(await stored(party), party.ana.id, "Brannoch")


async def test_two_erasures_at_once_leave_neither_and_nothing_on_disk(party, put_off):
    party.dice.script(1, 2)
    await party.ana.slash("roll", dice="d6 my diary", hidden=True)
    await party.bo.slash("roll", dice="d6 my letters")
    await party.gm.slash("aa damage", characters="Brannoch, Ilsabet, Quill", amount=1)
    told = (await summaries(party))[-1]
    for member in (party.ana, party.bo):
        await ask(member)
        await put_off(member, "Erase for good")
    await finish(party)
    assert told.replace("Brannoch", "Someone").replace("Ilsabet", "Someone") in await summaries(
        party
    )
    path = party.env.bot.database.path
    disk = b"".join(each.read_bytes() for each in path.parent.glob(f"{path.name}*"))
    for member, *texts in ((party.ana, "Brannoch", "diary"), (party.bo, "Ilsabet", "letters")):
        assert_no_trace(await stored(party), member.id, *texts)
        assert_no_trace(disk.decode("latin-1"), member.id, *texts)
        assert member.id.to_bytes(8, "big") not in disk


async def test_an_erasure_by_direct_message_is_not_outlasted_by_their_import(table, put_off):
    await table.gm.slash("campaign import", file=("a.json", long_file(3)))
    await put_off(table.gm, "Import")
    direct = table.gm.dm
    await ask(direct)
    assert "still working on your last request" in (await direct.press("Erase for good")).text
    await finish(table)
    await erase(direct)
    assert_no_trace(await stored(table), table.gm.id)


async def test_erasures_cannot_keep_an_export_going_for_ever(party, monkeypatch):
    monkeypatch.setattr(errands, "SLICE_SECONDS", 0)
    looks = []
    monkeypatch.setattr(history.history, "made_since", lambda *_: looks.append(1) or True)
    answer = await party.gm.slash("campaign export")
    assert answer.refused and "Members keep erasing their data" in answer.text and len(looks) == 3


async def test_a_card_of_an_erased_direct_message_blames_no_backup(table):
    direct = table.ana.dm
    table.dice.script(3)
    await direct.slash("roll", dice="d6", hidden=True)
    await erase(direct)
    assert "no longer part of the game" in (await direct.press("Reveal")).text


@pytest.mark.parametrize("games", [["leaf"]])
async def test_a_lobby_in_which_they_were_only_challenged_is_searched_too(table):
    assert not (await table.bo.slash("leaf quick", member=table.ana)).refused
    assert str(table.ana.id) in await stored(table)
    await erase(table.ana.at(table.guild.create_text_channel("elsewhere")))
    assert_no_trace(await stored(table), table.ana.id)


async def test_typed_marks_are_no_references_in_a_request(party):
    answer = await party.bo.slash("aa item", name=refer(party.cy.id, "Rope"), damage=99)
    assert "asks to have Rope" in answer.text
    assert repr(opening(party.cy.id))[1:-1] not in await stored(party)
    await party.gm.press("Allow")
    assert "Rope" in str((await party.character("Ilsabet")).sheet)


async def test_an_import_that_fails_after_a_restart_says_why(table, put_off):
    await table.gm.slash("campaign import", file=("a.json", long_file(3)))
    await put_off(table.gm, "Import")
    await table.ana.slash("campaign start", game="aa")
    await table.restart()
    assert "Nothing was imported. A campaign began in" in table.gm.sees()[-1].text
