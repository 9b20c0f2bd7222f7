"""Settings, from the environment or a `.env` file."""

import codecs
import io
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

from dotenv import dotenv_values
from pydantic import Field, SecretStr, ValidationInfo, field_validator
from pydantic_settings import (
    BaseSettings,
    DotEnvSettingsSource,
    NoDecode,
    PydanticBaseSettingsSource,
    SettingsConfigDict,
)

from bot.games import PACKAGES
from rules.core import listed


class UnreadableEnvFile(ValueError):
    """A `.env` file whose encoding cannot be told."""


def _decode(path: Path) -> str:
    """The text of a file saved as UTF-8, or as UTF-16 as Notepad and PowerShell may."""
    data = path.read_bytes()
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if b"\0" in data[:2]:
        return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le", "replace")
    return data.decode("utf-8-sig", "replace")


class _EnvFile(DotEnvSettingsSource):
    def _read_env_file(self, file_path: Path) -> Mapping[str, str | None]:
        text = io.StringIO(_decode(file_path), newline=None)
        values = {key.lower(): value for key, value in dotenv_values(stream=text).items() if value}
        for key, value in values.items():
            if "\ufffd" in value:  # in a comment it does no harm
                raise UnreadableEnvFile(
                    f"{key.upper()} in {file_path} has letters in an unknown encoding."
                    " Save the file as UTF-8."
                )
        return values


class Settings(BaseSettings):
    """Each field is also a variable of the same name in capitals; `.env.example` explains them."""

    model_config = SettingsConfigDict(extra="ignore", env_ignore_empty=True, frozen=True)

    discord_token: SecretStr | None = None
    database_url: str = "sqlite+aiosqlite:///tableside.db"
    games: Annotated[tuple[str, ...], NoDecode] = tuple(PACKAGES)
    commands_per_minute: int = Field(default=120, ge=0)
    ping_after_seconds: int = Field(default=120, ge=0, le=600)
    days_kept_after_removal: int = Field(default=30, ge=1, le=3650)
    shard_count: int = Field(default=1, ge=1)
    shard_ids: Annotated[tuple[int, ...] | None, NoDecode] = None
    discord_api_url: str | None = Field(default=None, pattern=r"^https?://\S+$")
    discord_gateway_url: str | None = Field(default=None, pattern=r"^wss?://\S+$")
    heartbeat_file: Path | None = None
    log_level: Literal["DEBUG", "INFO", "WARNING", "ERROR"] = "INFO"

    @classmethod
    def settings_customise_sources(
        cls,
        settings_cls: type[BaseSettings],
        init_settings: PydanticBaseSettingsSource,
        env_settings: PydanticBaseSettingsSource,
        dotenv_settings: PydanticBaseSettingsSource,
        file_secret_settings: PydanticBaseSettingsSource,
    ) -> tuple[PydanticBaseSettingsSource, ...]:
        return init_settings, env_settings, _EnvFile(settings_cls, env_file=".env")

    @field_validator("games", mode="before")
    @classmethod
    def _known_games(cls, value: Any) -> tuple[str, ...]:
        keys = re.findall(r"[^\s,;]+", value.lower()) if isinstance(value, str) else list(value)
        if not keys or set(keys) - set(PACKAGES):
            raise ValueError(f"name one or more of {listed(PACKAGES)}, with commas between")
        return tuple(dict.fromkeys(keys))

    @field_validator("shard_ids", mode="before")
    @classmethod
    def _shard_range(cls, value: Any, info: ValidationInfo) -> tuple[int, ...] | None:
        if value is None:
            return None
        text = value if isinstance(value, str) else ",".join(map(str, value))
        spans = [re.fullmatch(r"\s*(\d{1,5})\s*(?:-\s*(\d{1,5})\s*)?", s) for s in text.split(",")]
        ranges = [range(int(s[1]), int(s[2] or s[1]) + 1) if s else None for s in spans]
        if not all(ranges):
            raise ValueError("write numbers and ranges with commas between, like 0-3,7")
        ids = sorted({shard for span in filter(None, ranges) for shard in span})
        if ids[-1] >= (info.data.get("shard_count") or 0):
            raise ValueError("shards count from 0, so SHARD_COUNT must be larger than each")
        return tuple(ids)

    @field_validator("log_level", mode="before")
    @classmethod
    def _any_case(cls, value: Any) -> str:
        return str(value).strip().upper()
