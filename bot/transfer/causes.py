"""What is wrong with a value in a file, in words that say what to write."""

from pydantic_core import ErrorDetails

from rules.core import count

_WHOLE = "this should be a whole number in digits, such as 3"
_LIST = 'this should be a list in square brackets, such as ["Rope", "Hat"]'
_FIELDS = 'this should be fields in curly brackets, such as {{"name": "Rope"}}'
_TIME = 'this should be a time with its zone, such as "2025-01-31T20:15:00Z"'
_CAUSES = {
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float", "finite_number"), _WHOLE),
    **dict.fromkeys(("tuple_type", "list_type", "frozen_set_type"), _LIST),
    **dict.fromkeys(("dict_type", "model_type", "model_attributes_type"), _FIELDS),
    **dict.fromkeys(("bool_type", "bool_parsing"), "this should be true or false"),
    **dict.fromkeys(("enum", "literal_error"), "this should be {expected}"),
    "missing": "this is missing",
    "int_parsing_size": "this number is far too large",
    "string_type": "this should be a text in quotation marks",
    "string_too_short": "this cannot be empty",
    "string_too_long": "this can have {max_length} characters at most, and it has {length}",
    "string_pattern_mismatch": 'this should be a label that begins with @, such as "@member-1"',
    "too_long": "there is room for {max_length} here, and the file has {length}",
    "greater_than": "this should be greater than {gt}",
    "greater_than_equal": "this should be greater than or equal to {ge}",
    "less_than": "this should be less than {lt}",
    "less_than_equal": "this should be less than or equal to {le}",
    "multiple_of": "this should be a multiple of {multiple_of}",
    "value_error": "{error}",
}


def cause_of(error: ErrorDetails) -> str:
    kind, given, facts = error["type"], error["input"], error.get("ctx", {})
    if kind == "too_short":
        return f"this needs at least {count(facts['min_length'], 'value')}"
    known = _TIME if "time" in kind else _CAUSES.get(kind, "this does not belong here")
    cause = known.format(**facts, length=len(given) if hasattr(given, "__len__") else 0)
    if kind == "missing" or kind.startswith("string_too"):
        return cause
    if given is None:
        return f"{cause}, and it is null"
    return (
        f"{cause}, and it is “{str(given)[:40]}”" if isinstance(given, str | int | float) else cause
    )
