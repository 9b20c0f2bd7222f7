"""`tableside demo`, in a real browser."""

import re

import pytest
from playwright.async_api import expect

from tests.support.browser import needs_chromium, open_page, type_command
from tests.support.process import TABLESIDE, spawn, until


@pytest.fixture
async def demo_url(tmp_path):
    demo = await spawn(tmp_path, *TABLESIDE, "demo", "--no-browser")
    try:
        await until(lambda: "Ctrl+C" in demo.log)
        yield re.search(r"http://127\.0\.0\.1:\S+", demo.log)[0]
    finally:
        await demo.kill()


@needs_chromium
async def test_a_roll_is_made_bumped_and_undone(demo_url):
    expect.set_options(timeout=30_000)
    async with open_page(demo_url) as page:
        channel = page.locator("#channel-message-list")
        # The dice are real. With 27 of them, one all but surely shows a 1, 2 or 3 to bump.
        await type_command(page, "aa roll", affinity="Weapon Training", extra="20")
        await channel.get_by_role("button", name=re.compile(r"^\+\d success")).first.click()
        await expect(channel).to_contain_text("→4")
        await type_command(page, "undo")
        await expect(channel).to_contain_text("undid this")
        await expect(channel).not_to_contain_text("Reset the bumps")
