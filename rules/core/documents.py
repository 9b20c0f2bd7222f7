"""Frozen state, and its stored form."""

from collections.abc import Collection, Hashable, Mapping
from typing import Annotated, Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict

from rules.core.refusal import Refusal

IS_ID = "an ID"
Id = Annotated[int, IS_ID]
"""A stored field that refers to a member, a character or a scene. A small number in it stands for
none, or for the GM. Exports and erasure find IDs by this type, and by nothing else.
"""

IS_TOTAL = "a total"
Total = Annotated[int, IS_TOTAL]
"""A number in a scene that is only shown, compared or added to, so that any size is harmless."""

IS_DIE = "the sides of a die"
"""Marks a number that a file may also give as `d8`."""


class Frozen(BaseModel):
    """A value that never changes; a move makes a new one."""

    # An error may be logged, and its input may be a player's secret.
    model_config = ConfigDict(frozen=True, extra="forbid", hide_input_in_errors=True)

    def but(self, **changes: Any) -> Self:
        """A copy with some fields changed. It is validated, so what is saved can be loaded."""
        return self.model_validate({**self.__dict__, **changes})

    def taking(self, *names: str) -> dict[str, Any]:
        """These fields, for another's `but`."""
        return {name: getattr(self, name) for name in names}


class Document(Frozen):
    """State that is stored on its own, with the version of its format.

    A new field with a default needs no new version. For any other change, raise `VERSION` and
    teach `upgrade` the step from the version before.

    Sheets and setups also arrive in imported files, so their fields carry bounds: whatever
    validates must be safe to draw and to play.
    """

    VERSION: ClassVar[int] = 1

    @classmethod
    def upgrade(cls, data: dict[str, Any], version: int) -> dict[str, Any]:
        """Data of `version`, rewritten as the next version."""
        raise ValueError(f"{cls.__name__} has no upgrade from version {version}")

    @classmethod
    def load(cls, stored: Mapping[str, Any]) -> Self:
        data = dict(stored)
        version = data.pop("version", cls.VERSION)
        if version > cls.VERSION:
            raise Refusal("This was saved by a newer Tableside. Ask the bot's host to upgrade.")
        return cls.model_validate(cls.upgraded(data, version))

    @classmethod
    def upgraded(cls, data: dict[str, Any], version: int) -> dict[str, Any]:
        for old in range(version, cls.VERSION):
            data = cls.upgrade(data, old)
        return data

    def forgetting(self, _characters: Collection[tuple[int, str]]) -> Self:
        """A sheet without the names of characters who have been erased. Each comes as its ID and a
        name, once for every name that it has had.
        """
        return self

    def dump(self) -> dict[str, Any]:
        return {"version": self.VERSION, **self.model_dump(mode="json")}


class SceneState(Document):
    """The state of anything that awaits a decision: a roll, a contest, an encounter."""

    @property
    def finished(self) -> bool:
        """Whether nothing is left to decide."""
        raise NotImplementedError

    @property
    def step(self) -> Hashable:
        """What is being decided. Once it changes, choices offered earlier are out of date."""
        return None

    @property
    def cast(self) -> tuple[int, ...]:
        """The IDs of the characters that the scene needs."""
        return ()

    def without(self, _characters: Collection[int]) -> Self | None:
        """This state less some of its cast who are gone for good, if it can go on so."""
        return None

    def rewound(self) -> Self:
        """This state as it should come back when a move that revealed something is undone."""
        return self
