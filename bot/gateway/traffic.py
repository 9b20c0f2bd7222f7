"""The interactions under way, and which of them may have got in each other's way."""


class Traffic:
    """Two interactions cross if they overlap in one server. A direct message may be of any."""

    def __init__(self, *, alone: bool) -> None:
        """Unless this process is `alone`, it cannot know, and counts all as crossed."""
        self._alone = alone
        self._guilds: dict[int, int | None] = {}
        self._crossed: set[int] = set()

    def __contains__(self, interaction_id: int) -> bool:
        return interaction_id in self._guilds

    def __len__(self) -> int:
        return len(self._guilds)

    def enter(self, interaction_id: int, guild_id: int | None) -> None:
        for other, where in self._guilds.items():
            if where == guild_id or where is None or guild_id is None:
                self._crossed |= {other, interaction_id}
        self._guilds[interaction_id] = guild_id

    def leave(self, interaction_id: int) -> None:
        del self._guilds[interaction_id]
        self._crossed.discard(interaction_id)

    def crossed(self, interaction_id: int) -> bool:
        return not self._alone or interaction_id in self._crossed
