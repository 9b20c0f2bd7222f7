"""The practice table in the system's Chromium."""

import contextlib
import shutil

from playwright.async_api import async_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
CHROMIUM = next(filter(None, map(shutil.which, NAMES)), None)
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


async def screenshot(member, path, size=PHONE):
    """Save the newest messages of a test's table as this member sees them."""
    preview = member.table.env.preview(member.channel, viewers=[member.actor], layout="channel")
    async with preview, open_page(preview.url, size) as page:
        await page.wait_for_timeout(1500)
        await page.screenshot(path=path)
