import asyncio

import pytest

from bot.core.background import Tasks, attempt, repeat
from storage import StorageError


def lines(caplog):
    return [(each.levelname, each.getMessage(), bool(each.exc_info)) for each in caplog.records]


async def test_a_loop_logs_each_kind_of_error_and_goes_on(caplog):
    errors = [StorageError("It is read-only."), OSError("No room"), ConnectionError(), KeyError()]
    through = asyncio.Event()

    async def work():
        if errors:
            raise errors.pop(0)
        through.set()

    loop = asyncio.create_task(repeat("The sweep", work, every=3600, retry=0))
    await through.wait()
    assert not loop.done()
    assert lines(caplog) == [
        ("WARNING", "The sweep failed. It is read-only.", False),
        ("WARNING", "The sweep failed. No room", False),
        ("WARNING", "The sweep failed. ConnectionError", False),
        ("ERROR", "The sweep failed", True),
    ]
    loop.cancel()
    with pytest.raises(asyncio.CancelledError):
        await loop


async def test_work_that_hangs_is_given_up_at_its_limit(caplog):
    assert not await attempt("The heartbeat", asyncio.Event().wait, 0.01)
    assert lines(caplog) == [("WARNING", "The heartbeat failed. It took more than 0.01 s.", False)]


async def test_tasks_get_their_time_and_are_then_cancelled(caplog):
    tasks, ended = Tasks(), []

    async def work(name, wait):
        try:
            await wait()
            ended.append(name)
        except asyncio.CancelledError:
            ended.append(f"{name} cancelled")
            raise

    tasks.start("A ping", work("quick", lambda: asyncio.sleep(0)))
    tasks.start("A ping", work("stuck", asyncio.Event().wait))
    tasks.start("A ping", work("broken", None))
    await tasks.finish(0.05)
    assert (ended, len(tasks)) == (["quick", "stuck cancelled"], 0)
    assert lines(caplog) == [("ERROR", "A ping failed", True)]


@pytest.mark.filterwarnings("error")
async def test_a_task_that_has_not_begun_is_dropped_quietly():
    tasks = Tasks()
    tasks.start("A ping", asyncio.sleep(3600))
    await tasks.finish(0)
    assert len(tasks) == 0
