"""Which characters count in a text, by their properties in Unicode."""

import unicodedata

import regex


def _pattern(source: str) -> "regex.Pattern[str]":
    return regex.compile(source, regex.VERBOSE | regex.VERSION1)


_TAG = r"[\U000e0020-\U000e007f]"
_SHAPING = rf"[\p{{Join_Control}}\p{{Variation_Selector}}{_TAG}]"
# Controls, and whatever prints as nothing. No property says so of the Braille blank.
_NOISE = _pattern(rf"""
    [[\p{{Cc}}\p{{Cf}}\p{{Cs}}]--[\p{{Prepended_Concatenation_Mark}}{_SHAPING}]]
    | [\p{{Default_Ignorable_Code_Point}}&&\p{{L}}]
    | \N{{BRAILLE PATTERN BLANK}}
""")
_INVISIBLE = _pattern(r"[\p{Default_Ignorable_Code_Point}\p{Noncharacter_Code_Point}]")
_SUBDIVISION_FLAG = (
    r"\N{WAVING BLACK FLAG} [\U000e0030-\U000e0039\U000e0061-\U000e007a]{3,7} \N{CANCEL TAG}"
)
# An invisible character is idle unless it shapes its neighbours, in one of these ways.
_IDLE = _pattern(rf"""
    (?: {_SUBDIVISION_FLAG}
      | (?<= \p{{Extended_Pictographic}} ) [\ufe0e\ufe0f]
      | (?<= [0-9\#*] ) \ufe0f (?= \N{{COMBINING ENCLOSING KEYCAP}} )
      | (?<= \p{{Extended_Pictographic}} [\ufe0f\p{{Emoji_Modifier}}]? )
        \u200d (?= \p{{Extended_Pictographic}} )
      | (?<= \p{{ccc=Virama}} ) \p{{Join_Control}}
      | (?<= \p{{L}} ) \p{{Join_Control}} (?= \p{{ccc=Virama}} )
      | (?<= [\p{{jt=D}}\p{{jt=L}}] \p{{Mn}}{{0,4}} ) \u200c (?= [\p{{jt=D}}\p{{jt=R}}] )
      | (?<= [\p{{jt=D}}\p{{jt=L}}] \p{{Mn}}{{0,4}} ) \u200d (?! [\p{{jt=D}}\p{{jt=R}}] )
      | (?<= [\p{{Ideographic}}[\p{{Mongolian}}&&\p{{L}}]] ) \p{{Variation_Selector}}
    ) (*SKIP) (*FAIL)
    | {_INVISIBLE.pattern}
""")
_UNSEEN = _pattern(rf"{_SUBDIVISION_FLAG} (*SKIP) (*FAIL) | {_INVISIBLE.pattern}")
_INK = _pattern(r"[[\p{L}\p{N}\p{P}\p{S}\p{Co}\p{Cn}]--\p{Default_Ignorable_Code_Point}]")
_ACCENT = _pattern(r"\p{Block=Combining_Diacritical_Marks}")
_LETTER = _pattern(r"\X")
_OFTEN_BARE = _pattern(r"[\p{Latin}\p{Greek}ё]")


def _spaced(line: str) -> str:
    return " ".join(unicodedata.normalize("NFC", line).split())


def without_noise(line: str) -> str:
    """Less controls and stray spaces. All that any release has stored is left as it is."""
    plain = line.isascii() and line.isprintable()
    return " ".join(line.split()) if plain else _spaced(_NOISE.sub("", " ".join(line.split())))


def tidy(line: str) -> str:
    """Less all that changes nothing in how it looks. Emoji and joined scripts stay whole."""
    line = without_noise(line)
    return line if line.isascii() else _spaced(_IDLE.sub("", line))


def is_visible(text: str) -> bool:
    """An accent with no letter under it does not count."""
    return _INK.search(tidy(text)) is not None


def without_invisibles(text: str) -> str:
    """Less even those that shape a letter or an emoji. One flag is still not another."""
    return text if text.isascii() else " ".join(_UNSEEN.sub("", text).split())


def without_accents(text: str) -> str:
    return text if text.isascii() else _ACCENT.sub("", unicodedata.normalize("NFD", text))


def lacks_only_accents(typed: str, name: str) -> bool:
    """Whether `typed` is `name`, with any of its accents left out. A letter such as й is its own,
    and on every keyboard that has its alphabet.
    """
    ours, theirs = _LETTER.findall(typed), _LETTER.findall(name)
    return len(ours) == len(theirs) and all(
        one == other or (one == without_accents(other) and _OFTEN_BARE.match(other))
        for one, other in zip(ours, theirs, strict=True)
    )
