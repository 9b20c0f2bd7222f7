"""From the bytes of a file, as people really save them, to plain JSON values."""

import json
import math
import zlib
from typing import Any

from bot.cards.paging import clip
from bot.transfer.slips import cause_of, forgiven
from rules.core import Refusal
from rules.core.letters import without_noise
from rules.core.names import paragraphs

MOST_BYTES = 8_000_000
MOST_DEPTH = 40
_LONGEST_TEXT = 50_000
_LONGEST_LIST = 500_000
_MOST_BRACKETS = MOST_BYTES // len("[2,1],")
_GZIP, _MOST_UNZIPPED = 31, 3 * MOST_BYTES
_TOO_DEEP = f"That file is nested more than {MOST_DEPTH} deep, which is the limit."


def _decode(data: bytes) -> tuple[str, str]:
    """The text, and a warning if its encoding had to be guessed."""
    encoding = json.detect_encoding(data)
    try:
        return data.decode(encoding).lstrip("\ufeff"), ""
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise Refusal(f"That file is broken {encoding.upper()}. Save it as UTF-8.") from None
        line = data.count(b"\n", 0, error.start) + 1
    if not data.decode("utf-8", "ignore").isascii():
        raise Refusal(f"Line {line} is not UTF-8, though other text is. Save it all as UTF-8.")
    try:
        text = data.decode("cp1252")
    except UnicodeDecodeError:
        raise Refusal(f"Line {line} is in an unknown encoding. Save the file as UTF-8.") from None
    sample = text.split("\n")[line - 1].strip()[:80]
    return text, (
        f"The file is not UTF-8, so it was read as Western European Windows text. Line {line}"
        f" then says: {sample} If those letters are wrong, save it as UTF-8."
    )


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if (key := _text(key)) in found:
            raise Refusal(f"“{key[:40]}” is given twice in one place. Keep one.")
        found[key] = value
    return found


def _text(text: str) -> str:
    plain = text.isascii() and text.isprintable() and "  " not in text and len(text) < 1000
    if plain:
        return text.strip()
    # Only a line of the log can be so long and still be right, and that is cut short.
    return paragraphs(map(without_noise, clip(text, _LONGEST_TEXT).splitlines()))


def _tidied(value: Any, depth: int) -> Any:
    if depth > MOST_DEPTH:
        raise Refusal(_TOO_DEEP)
    if isinstance(value, dict | list) and len(value) > _LONGEST_LIST:
        raise Refusal(f"That file has a list of over {_LONGEST_LIST:,} values, which is the limit.")
    if isinstance(value, dict):
        value.update({key: _tidied(each, depth + 1) for key, each in value.items()})
    elif isinstance(value, list):
        value[:] = [_tidied(each, depth + 1) for each in value]  # in place, to spare memory
    return _text(value) if isinstance(value, str) else value


def _number(written: str) -> float:
    if not math.isfinite(number := float(written)):
        raise Refusal(f"That file has {written[:20]} where a whole number belongs.")
    return number


def _parsed(text: str) -> Any:
    """A text may run over several lines, as when Enter was pressed in it."""
    decoder = json.JSONDecoder(
        object_pairs_hook=_object, parse_float=_number, parse_constant=_number, strict=False
    )
    try:
        return decoder.decode(text)
    except json.JSONDecodeError:
        return decoder.decode(forgiven(text))


def _unzipped(data: bytes) -> bytes:
    try:
        data = zlib.decompressobj(_GZIP).decompress(data, _MOST_UNZIPPED + 1)
    except zlib.error:
        raise Refusal("That compressed file is damaged. Download it again.") from None
    if len(data) > _MOST_UNZIPPED:
        raise Refusal("That file is too large once unpacked. Cut the character out of it.")
    return data


def read_json(data: bytes) -> tuple[Any, str]:
    """The file's value, without control characters or stray spaces, and any warning."""
    text, warning = _decode(_unzipped(data) if data.startswith(b"\x1f\x8b") else data)
    if not text.strip():
        raise Refusal("That file is empty.")
    if text.count("[") + text.count("{") > _MOST_BRACKETS:
        raise Refusal("That file has far more brackets than any export.")
    try:
        return _tidied(_parsed(text), 0), warning
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise Refusal(f"That file is not valid JSON at {where}. {cause_of(error)}.") from None
    except RecursionError:
        raise Refusal(_TOO_DEEP) from None
    except ValueError:
        raise Refusal("That file holds a number with thousands of digits.") from None
