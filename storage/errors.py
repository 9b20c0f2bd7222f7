"""What can go wrong with a database. The messages are for the bot's host."""


class StorageError(Exception):
    """The database cannot be used."""


class StorageBusy(StorageError):
    """The database stayed locked for too long. Nothing was written."""


class StorageFull(StorageError):
    """The disk is full. Nothing was written."""
