"""Keeping right-to-left text from turning round the words and figures beside it.

Names reach a card inside finished sentences, so it is each run of such letters that is isolated.
"""

import regex

_FLAGS = regex.VERSION1
_RTL = r"[\p{bc=R}\p{bc=AL}\p{bc=AN}]"
_WORD = rf"{_RTL}[{_RTL}\p{{bc=NSM}}\p{{Join_Control}}]*"
_ANY = regex.compile(_RTL, _FLAGS)
_LEFT_TO_RIGHT = regex.compile(r"\p{bc=L}", _FLAGS)
_CONTROL = regex.compile(r"\p{Bidi_Control}")
# Among our own words, a run is one name. A line without any is someone's own writing, unless it
# is divided by the signs that cards use.
_NAME = regex.compile(rf"{_WORD}(?:[ '’\"-]{{1,3}}{_WORD})*", _FLAGS)
_PROSE = regex.compile(
    rf"{_WORD}(?:[[\p{{P}}\p{{N}}\p{{Zs}}]--[{_RTL}·–/]]++{_WORD})*(?:[.!?…]+$)?", _FLAGS
)
_ISOLATED = "\N{RIGHT-TO-LEFT ISOLATE}\\g<0>\N{POP DIRECTIONAL ISOLATE}"


def _line(line: str) -> str:
    return str((_NAME if _LEFT_TO_RIGHT.search(line) else _PROSE).sub(_ISOLATED, line))


def unmarked(text: str) -> str:
    return text if text.isascii() else str(_CONTROL.sub("", text))


def isolated(text: str) -> str:
    """Any marks of direction that it had are dropped first, so that doing it twice is harmless."""
    text = unmarked(text)
    if text.isascii() or not _ANY.search(text):
        return text
    return "\n".join(map(_line, text.split("\n")))
