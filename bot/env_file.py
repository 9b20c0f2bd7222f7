"""Reading `.env` as hosts write it. A message quotes no value, nor any line that may hold one."""

import codecs
import difflib
import io
import logging
import os
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from pathlib import Path

from dotenv.parser import Binding, parse_stream
from dotenv.variables import parse_variables

log = logging.getLogger("bot.settings")

_LARGEST = 65_536
_LONGEST_LINE = 8192
_MISNAMED = (".env.txt", "env", "env.txt", ".env.example.txt")
_OTHER_NAMES = {
    **dict.fromkeys(("BOT_TOKEN", "DISCORD_BOT_TOKEN"), "DISCORD_TOKEN"),
    **dict.fromkeys(("DATABASE", "DATABASE_FILE", "DATABASE_PATH", "DB_URL"), "DATABASE_URL"),
    **dict.fromkeys(("BACKUP_DIR", "BACKUP_DIRECTORY", "BACKUP_PATH"), "BACKUP_FOLDER"),
    **dict.fromkeys(("BACKUPS", "BACKUP_COUNT", "BACKUP_KEEP", "KEEP_BACKUPS"), "BACKUPS_KEPT"),
}
_CERTAIN, _LIKELY = 0.87, 0.6  # how alike a name must be to a setting's


class UnreadableEnvFile(ValueError):
    """A `.env` file that cannot be read, or that would be read otherwise than it was meant."""


def _decode(data: bytes) -> str:
    """The text of a file saved as UTF-8, or as UTF-16 as Notepad and PowerShell may."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if b"\0" in data[:2]:
        return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le", "replace")
    return data.decode("utf-8-sig", "replace")


def _text_of(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST + 1)
    except FileNotFoundError:
        _look_for_misnamed(path)
        return ""
    except OSError as error:
        if os.path.isdir(path):  # noqa: PTH112, since a virtual environment may have this name
            log.warning("%s is a folder, so no settings come from it. Make it a file.", path)
            return ""
        problem = f"{path} cannot be read: {error.strerror}. Let this user read it."
        raise UnreadableEnvFile(problem) from None
    text = re.sub(r"\r\n?", "\n", _decode(data)).replace("\ufeff", "")
    if len(data) > _LARGEST or max(map(len, text.split("\n"))) > _LONGEST_LINE:
        raise UnreadableEnvFile(f"{path} is too long for settings. Start from .env.example.")
    if "\0" in text or text.startswith("{\\rtf"):  # as after PowerShell's >>, or from TextEdit
        raise UnreadableEnvFile(f"{path} is not all plain text. Save the file as UTF-8.")
    return text


def _look_for_misnamed(path: Path) -> None:
    if path.is_symlink():
        log.warning("%s is a link to nothing, so no settings come from it. Mend the link.", path)
    for name in _MISNAMED:
        if path.with_name(name).is_file():
            log.warning("There is no %s, and %s is not read. Rename it to %s", path, name, path)


def _nearest(name: str, known: Collection[str], alike: float) -> str | None:
    name = name.upper().removeprefix("TABLESIDE_")
    return next(iter(difflib.get_close_matches(name, known, 1, alike)), None)


def _meant(name: str, known: Collection[str]) -> str | None:
    """Also by a word, as in BOT_TOKEN."""
    words = set(re.split(r"[_.-]", name.upper())) - {"DISCORD", "URL"}
    sharing = [each for each in known if words & set(each.split("_"))]
    return (
        _nearest(name, known, _CERTAIN)
        or _nearest(name, sharing, 0)
        or _nearest(name, known, _LIKELY)
    )


def _point_out(name: str, where: str, known: Collection[str]) -> None:
    """What stands before an = may be a piece of a secret, and then does not look like a name."""
    if not (
        re.fullmatch(r"[A-Z_.-]{1,40}|[a-z_.-]{1,40}", name) or _nearest(name, known, _CERTAIN)
    ):
        log.warning("%s names no setting, and is ignored. .env.example lists them.", where)
        return
    meant = _OTHER_NAMES.get(name.upper()) or _meant(name, known)
    remedy = f"Did you mean {meant}?" if meant else ".env.example lists the settings."
    log.warning("%s: %s is no setting, and is ignored. %s", where, ascii(name)[1:-1], remedy)


def point_out_near_misses(names: Iterable[str], where: str, unset: Collection[str]) -> None:
    """For the environment, where most names are other programs'. Compose puts `.env` there."""
    for name in sorted({name.upper() for name in names}):
        if _nearest(name, unset, _CERTAIN) or _OTHER_NAMES.get(name) in unset:
            _point_out(name, where, unset)


def _setting_on(line: str, known: Collection[str]) -> str | None:
    """The setting that a line begins with, in the syntax of any shell or of YAML."""
    start = re.match(r"(?i)[^\w#]*(?:(?:export|setx?|env)\b\W*)?(\w+)", line)
    return start[1].upper() if start and start[1].upper() in known else None


def _value_of(binding: Binding) -> str:
    """In quotes, the backslashes of a Windows path are no escapes."""
    quoted = re.match(r"""(?s)[^=]*=\s*(["'])((?:\\.|(?!\1)[^\\])*)\1""", binding.original.string)
    if quoted and "\\" in re.sub(r"""\\[\\"']""", "", quoted[2]):
        return quoted[2]
    return binding.value or ""


def _assignments(path: Path, known: Collection[str]) -> Iterator[tuple[str, str, str]]:
    """Each one's place, name and value. A line that would lose a setting is refused."""
    for binding in parse_stream(io.StringIO(_text_of(path))):
        lines = enumerate(binding.original.string.split("\n"), binding.original.line)
        written = [(f"Line {number} of {path}", line) for number, line in lines if line.strip()]
        if not written or (binding.key is None and not binding.error):
            continue
        where, name = written[0][0], (binding.key or "").strip("\u200b\u2060")
        sound = binding.value is not None and (len(written) == 1 or name.upper() not in known)
        settings = [_setting_on(line, known) for _, line in written]
        if any(settings[1:]):
            raise UnreadableEnvFile(f"{where} opens a quotation mark. Close it on that line.")
        if settings[0] and not (sound and name.upper() == settings[0]):
            raise UnreadableEnvFile(
                f"{where} cannot be read. Write it on one line as {settings[0]}=value,"
                " with quotation marks on both sides of the value or on neither."
            )
        if sound:
            yield where, name, _value_of(binding)
        else:
            log.warning("%s is ignored. Write NAME=value on one line, or begin it with #.", where)


def _expanded(value: str, where: str, variables: Mapping[str, str]) -> str:
    """`${NAME}` stands for an earlier line's value, or the environment's."""
    parts: list[str] = []
    for atom in parse_variables(value):
        parts.append(atom.resolve(variables))
        if not parts[-1] and getattr(atom, "default", "") is None:
            log.warning("%s has a ${…} that stands for nothing. Set it, or take it out.", where)
        if sum(map(len, parts)) > _LONGEST_LINE:
            raise UnreadableEnvFile(f"{where} grows too long by its ${{…}}. Write the value out.")
    return "".join(parts)


def read(path: Path, known: Collection[str]) -> dict[str, str]:
    """The settings that the file gives a value, by their names in capitals. Doubts are logged."""
    variables, values = dict(os.environ), dict[str, str]()
    assignments = list(_assignments(path, known))
    used = {name for *_, value in assignments for name in re.findall(r"\$\{(\w+)", value)}
    for where, name, written in assignments:
        value = variables[name] = _expanded(written, where, variables)
        if (setting := name.upper()) not in known:
            if name not in used:
                _point_out(name, where, known)
            continue
        if "\ufffd" in value:  # in a comment it does no harm
            raise UnreadableEnvFile(
                f"{setting} in {path} has letters in an unknown encoding. Save the file as UTF-8."
            )
        if re.search(rf"(?i)(?:{'|'.join(known)})=", value):
            raise UnreadableEnvFile(f"{where} has a second NAME=. Give each setting its own line.")
        if values.get(setting) not in (None, "", value):
            log.warning("%s sets %s again, and the last one counts. Remove one.", where, setting)
        values[setting] = value
    for name, value in os.environ.items():
        if value and values.get(name.upper()) not in (None, "", value):
            log.warning("%s in the environment overrides the one in %s.", name.upper(), path)
    return {name: value for name, value in values.items() if value}
