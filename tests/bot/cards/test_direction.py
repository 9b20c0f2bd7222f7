import pytest

from bot.cards import md
from bot.cards.direction import isolated
from bot.cards.paging import as_label

DAVID, SARAH = "דוד", "سارة"


def marked(text):
    return text.replace("<", "\u2067").replace(">", "\u2069")


@pytest.mark.parametrize(
    "line",
    [
        f"<{DAVID}> 1–0 Oswin",
        f"<{DAVID}> 1–0 <{SARAH}>",
        f"<{DAVID}>, <{SARAH}> and Bo take 3.",
        f"<{DAVID} {SARAH}> 2 hits",
        f"<{DAVID}> · <{SARAH}> +3",
        f"<{DAVID}, 3 ({SARAH}) {DAVID}!>",  # someone's own sentence
        f"One\n<{DAVID}>\nTwo",
        "Zoë 1–0 李",
    ],
)
def test_each_run_is_isolated_once(line):

    plain = line.replace("<", "").replace(">", "")
    assert isolated("\u202e" + plain) == isolated(isolated(plain)) == marked(line)


def test_markup_that_is_put_into_markup_is_not_isolated_again():
    assert md("{} {}", md("**{}**", DAVID), 1) == marked(f"**<{DAVID}>** 1")


def test_a_label_fits_with_its_marks():
    assert as_label(f"Hit {DAVID} for 4", 80) == marked(f"Hit <{DAVID}> for 4")
    assert as_label(f"Hit {DAVID * 9}", 10) == marked(f"Hit <{DAVID}>…")
    assert as_label(DAVID, 3) == DAVID
