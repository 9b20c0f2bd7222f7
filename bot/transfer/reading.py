"""From the bytes of a file, as people really save them, to plain JSON values."""

import json
from typing import Any

from rules.core import Refusal, clean_text

MOST_BYTES = 8_000_000
MOST_DEPTH = 20
_LONGEST_TEXT = 50_000
_SLIPS = {
    **dict.fromkeys("“”'", 'It needs straight, double quotation marks: "'),
    **dict.fromkeys("/#", "It cannot have comments"),
    **dict.fromkeys("}]", "Look for a comma too many, or a value too few, just before"),
    "`": "Remove the backticks",
}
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
    return text.strip() if plain else clean_text(text, "A text in that file", _LONGEST_TEXT)


def _tidied(value: Any, depth: int) -> Any:
    if depth > MOST_DEPTH:
        raise Refusal(_TOO_DEEP)
    if isinstance(value, dict):
        return {key: _tidied(each, depth + 1) for key, each in value.items()}
    if isinstance(value, list):
        return [_tidied(each, depth + 1) for each in value]
    return _text(value) if isinstance(value, str) else value


def read_json(data: bytes) -> tuple[Any, str]:
    """The file's value, with its texts tidied as typed ones are, and any warning."""
    text, warning = _decode(data)
    if not text.strip():
        raise Refusal("That file is empty.")
    try:
        return _tidied(json.loads(text, object_pairs_hook=_object), 0), warning
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        cause = _SLIPS.get(text[error.pos : error.pos + 1], error.msg)
        raise Refusal(f"That file is not valid JSON at {where}. {cause}.") from None
    except RecursionError:
        raise Refusal(_TOO_DEEP) from None
    except ValueError:
        raise Refusal("That file holds a number with thousands of digits.") from None
