"""Slips in JSON that a person has edited: those that can be read, and words for the rest."""

import json
import re

_STRING = r'"(?:[^"\\]|\\.)*+"?'
_FENCES = re.compile(r"\A\s*+```\w*|```\s*+\Z")
_COMMENTS = re.compile(rf"{_STRING}|//[^\n]*|/\*.*?(?:\*/|\Z)", re.DOTALL)
_LAST_COMMAS = re.compile(rf"{_STRING}|,(?=\s*+[\]}}])", re.DOTALL)
_ODD_SPACES = re.compile(rf"{_STRING}|[^\S \t\r\n]|[\u200b\ufeff]", re.DOTALL)
_QUOTES = 'Texts and names need straight, double quotation marks: "'
_AT_A_VALUE = {
    "(?i)true|false": "Write true or false in small letters",
    "(?i)(none|null|nil)\\b": "Write null, in small letters, or leave the field out",
    "[+]\\d": "Write the number without its plus sign",
    "[\u2212\u2013]\\d": "Write the minus sign as a hyphen",
    "[,}\\]]": "A value is missing just before, or there is a comma too many",
    "$": "It ends too soon. Look for a missing } or ]",
}


def _blanked(found: re.Match[str]) -> str:
    return found[0] if found[0].startswith('"') else re.sub(".", " ", found[0])


def forgiven(text: str) -> str:
    """With spaces for a code fence, comments and last commas, so that all else stays in place."""
    for pattern in (_FENCES, _COMMENTS, _ODD_SPACES, _LAST_COMMAS):
        text = pattern.sub(_blanked, text)
    return text


def _after_a_value(before: str, rest: str) -> str:
    *_, last = "", *(found[0] for found in re.finditer(_STRING, before, re.DOTALL))
    if before.endswith(last) and "\n" in last and re.search(r'\n\s*"$', last):
        return "The text on the line before seems to lack its closing quotation mark"
    if before.endswith('"') or (before.rstrip(" ").endswith('"') and not rest.startswith('"')):
        return 'A quotation mark inside a text is written \\", or else a comma is missing'
    if re.search(r"\d$", before) and re.match(r"[\w.]", rest):
        return "Write a number in digits alone with no 0 in front, or a text in quotation marks"
    if not rest or rest[0] in "}]":
        return "A bracket is missing or one too many. Each { needs its }, and each [ its ]"
    return "A comma is missing just before"


def cause_of(error: json.JSONDecodeError) -> str:
    """What to write instead."""
    before, rest = error.doc[: error.pos], error.doc[error.pos : error.pos + 20].strip()
    if rest.startswith("#"):
        return "A comment begins with //"
    if "escape" in error.msg:
        return "A backslash inside a text is written twice: \\\\"
    if error.msg.startswith("Unterminated"):
        return "The text that begins there lacks its closing quotation mark"
    if error.msg.startswith("Extra"):
        return "The file goes on after its last }. Remove the rest, or a } too many before it"
    if "':'" in error.msg:
        return "A colon belongs after the field's name"
    if "','" in error.msg:
        return _after_a_value(before, rest)
    known = (cause for pattern, cause in _AT_A_VALUE.items() if re.match(pattern, rest))
    return next(known, _QUOTES)
