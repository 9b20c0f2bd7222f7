"""Settings, from the environment or a `.env` file."""

import os
import re
from pathlib import Path
from typing import Annotated, Any, Literal, get_args
from urllib.parse import urlsplit

from pydantic import (
    Field,
    SecretStr,
    ValidationError,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    field_validator,
    model_validator,
)
from pydantic_settings import (
    BaseSettings,
    InitSettingsSource,
    NoDecode,
    PydanticBaseSettingsSource,
    SettingsConfigDict,
)

from bot import env_file
from bot.games import PACKAGES
from rules.core import listed

Level = Literal["DEBUG", "INFO", "WARNING", "ERROR"]

_MOST_SHARDS = 10_000
_QUOTES = "\"'`“”„‘’«»"
_UNSEEN = " \t\r\n\u00a0\u200b\u2060\ufeff"
_ADDRESSES = {
    "discord_api_url": (("http", "https"), "https://discord.com/api/v10"),
    "discord_gateway_url": (("ws", "wss"), "wss://gateway.discord.gg/"),
}


def _bare(value: str) -> str:
    """Without what pasting adds, or the quotation marks that `docker run` and `set` pass on."""
    value = value.strip(_UNSEEN)
    if len(value) > 1 and value[0] in _QUOTES and value[-1] in _QUOTES:
        return value[1:-1].strip(_UNSEEN)
    return value


class Settings(BaseSettings):
    """Each field is also a variable of the same name in capitals; `.env.example` explains them."""

    model_config = SettingsConfigDict(
        extra="ignore", env_ignore_empty=True, frozen=True, hide_input_in_errors=True
    )

    discord_token: SecretStr | None = None
    database_url: str = Field(default="sqlite+aiosqlite:///tableside.db", repr=False)
    backups_kept: int = Field(default=7, ge=0, le=365)
    backup_folder: Path | None = None
    games: Annotated[tuple[str, ...], NoDecode] = tuple(PACKAGES)
    commands_per_minute: int = Field(default=120, ge=0)
    ping_after_seconds: int = Field(default=120, ge=0, le=600)
    days_kept_after_removal: int = Field(default=30, ge=1, le=3650)
    shard_count: int = Field(default=1, ge=1, le=_MOST_SHARDS)
    shard_ids: Annotated[tuple[int, ...] | None, NoDecode] = None
    discord_api_url: str | None = Field(default=None, repr=False)
    discord_gateway_url: str | None = Field(default=None, repr=False)
    heartbeat_file: Path | None = None
    log_level: Level = "INFO"

    @classmethod
    def settings_customise_sources(
        cls,
        settings_cls: type[BaseSettings],
        init_settings: PydanticBaseSettingsSource,
        env_settings: PydanticBaseSettingsSource,
        dotenv_settings: PydanticBaseSettingsSource,
        file_secret_settings: PydanticBaseSettingsSource,
    ) -> tuple[PydanticBaseSettingsSource, ...]:
        known = [name.upper() for name in cls.model_fields]
        file = env_file.read(Path(".env"), known)
        given = {name.upper() for name in (*init_settings(), *os.environ, *file)}
        unset = [name for name in known if name not in given]
        env_file.point_out_near_misses(init_settings(), "In Settings(…)", unset)
        env_file.point_out_near_misses(os.environ, "In the environment", unset)
        values = {name.lower(): value for name, value in file.items()}
        return init_settings, env_settings, InitSettingsSource(settings_cls, values)

    @model_validator(mode="before")
    @classmethod
    def _as_meant(cls, given: dict[str, Any]) -> dict[str, Any]:
        return {name: _bare(v) if isinstance(v, str) else v for name, v in given.items()}

    @field_validator("discord_token", mode="before")
    @classmethod
    def _token_alone(cls, value: Any) -> Any:
        return re.sub(r"(?i)^bot\s+", "", value) if isinstance(value, str) else value

    @field_validator(
        *("backups_kept", "commands_per_minute", "ping_after_seconds"),
        *("days_kept_after_removal", "shard_count"),
        mode="wrap",
    )
    @classmethod
    def _whole(cls, value: Any, read: ValidatorFunctionWrapHandler, info: ValidationInfo) -> Any:
        try:
            if not (isinstance(value, str) and re.search(r"\.\d{3}", value)):  # 1.000 may be 1000
                return read(value)
        except ValidationError:
            pass
        least, *most = cls.model_fields[str(info.field_name)].metadata
        span = f"from {least.ge} to {most[0].le}" if most else f"of {least.ge} or more"
        raise ValueError(f"write a whole number {span}, in digits alone")

    @field_validator("backup_folder", "heartbeat_file", mode="before")
    @classmethod
    def _usable_path(cls, value: str | Path | None) -> Path | None:
        if not value:
            return None
        path = Path(value)
        if not str(path).isprintable():
            raise ValueError("it has an invisible character, so type it again")
        if str(path)[0] in f"{_QUOTES}=" or re.search(r":/[^/]*@|^\w\w+:/", path.as_posix()):
            raise ValueError("write a path on this machine, and nothing round it")
        try:
            os.fsencode(path)
            return path.expanduser()
        except UnicodeError:
            raise ValueError("this locale lacks some of its letters, so set PYTHONUTF8=1") from None
        except RuntimeError:
            raise ValueError("the ~ names no user, so write the path out") from None

    @field_validator(*_ADDRESSES)
    @classmethod
    def _address(cls, value: str | None, info: ValidationInfo) -> str | None:
        if value is None:
            return None
        schemes, example = _ADDRESSES[str(info.field_name)]
        try:
            url = urlsplit(value)
            (url.hostname or "").encode("idna")
            sound = url.scheme in schemes and url.hostname and url.port != 0
        except ValueError:
            sound = False
        if not sound or not value.isprintable() or re.search(r"[ \\]", value):
            raise ValueError(f"write an address like {example}")
        if "@" in value and info.field_name == "discord_api_url":
            raise ValueError("leave out the user and password, whose place the bot's token takes")
        return value

    @field_validator("games", mode="before")
    @classmethod
    def _known_games(cls, value: Any) -> tuple[str, ...]:
        between = rf"[^\s,;\[\]{_QUOTES}]+"
        keys = re.findall(between, value.lower()) if isinstance(value, str) else list(value)
        if not keys or set(keys) - set(PACKAGES):
            raise ValueError(f"name one or more of {listed(PACKAGES)}, with commas between")
        return tuple(dict.fromkeys(keys))

    @field_validator("shard_ids", mode="before")
    @classmethod
    def _shard_range(cls, value: Any, info: ValidationInfo) -> tuple[int, ...] | None:
        if value is None or "shard_count" not in info.data:  # which is wrong itself, and says so
            return None
        text = value if isinstance(value, str) else ",".join(map(str, value))
        parts = set(text.split(","))
        spans = [re.fullmatch(r"\s*(\d{1,5})\s*(?:[-–]\s*(\d{1,5})\s*)?", part) for part in parts]
        ranges = [range(int(s[1]), int(s[2] or s[1]) + 1) if s else range(0) for s in spans]
        if not all(ranges):
            raise ValueError("write numbers and ranges with commas between, like 0-3,7")
        if max(span.stop for span in ranges) > info.data["shard_count"]:
            raise ValueError("shards count from 0, so SHARD_COUNT must be larger than each")
        return tuple(sorted(set().union(*ranges)))

    @field_validator("log_level", mode="before")
    @classmethod
    def _any_case(cls, value: Any) -> str:
        level = str(value).upper()
        if level not in get_args(Level):
            raise ValueError(f"write one of {', '.join(get_args(Level))}")
        return level
