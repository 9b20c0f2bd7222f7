"""The practice table in the system's Chromium."""

import contextlib
import os
import shutil

import pytest
from playwright.async_api import TimeoutError as PageTimeout
from playwright.async_api import async_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
CHROMIUM = next(filter(None, map(shutil.which, NAMES)), None)
needs_chromium = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("CI"), reason="Chromium is not on PATH"
)
PHONE, DESKTOP = (400, 1100), (1100, 900)
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@contextlib.asynccontextmanager
async def open_page(url, size=DESKTOP):
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=CHROMIUM, args=_QUIET)
        try:
            page = await browser.new_page(viewport={"width": size[0], "height": size[1]})
            await page.goto(url)
            await page.wait_for_selector("#channel-composer-input")
            yield page
        finally:
            await browser.close()


async def type_command(page, command, **options):
    """Send a slash command through the page's picker, as a person would."""
    composer = page.locator("#channel-composer")
    await page.locator("#channel-composer-input").press_sequentially(f"/{command}")
    await composer.get_by_role("option", name=f"/{command}").first.click()
    for name, value in options.items():
        field = composer.locator(f"input[data-option={name}]")
        for _ in range(10):  # the list closes if the last option's suggestions arrive meanwhile
            with contextlib.suppress(PageTimeout):
                if not await field.count():
                    await composer.locator(".command-ghost").click(timeout=3000)
                    await composer.get_by_role("option", name=f"{name} ").first.click(timeout=3000)
                break
        await field.fill(value)
    await page.locator("#send-message").click()


async def screenshot(member, path, size=PHONE):
    """Save the newest messages of a test's table as this member sees them."""
    preview = member.table.env.preview(member.channel, viewers=[member.actor], layout="channel")
    async with preview, open_page(preview.url, size) as page:
        await page.wait_for_timeout(1500)
        await page.screenshot(path=path)
