from bot.gateway import pinging
from tests.bot.play.reading import pings


async def test_a_ping_outlives_an_error_that_nobody_foresaw(fight, monkeypatch):
    await fight.ana.press("Pass")
    with monkeypatch.context() as patch:
        patch.setattr(pinging, "call_due", None)
        await fight.env.advance_time(3600)
    (logged,), fight.errors.lines = fight.errors.lines, []
    assert "A ping could not be made" in logged and not pings(fight, fight.bo)
    await fight.env.advance_time(6 * 3600)
    assert len(pings(fight, fight.bo)) == 1
