"""What can go wrong with a database. The messages are for the bot's host."""


class StorageError(Exception):
    """The database cannot be used. Nothing was written, unless this is a `StorageUnsure`."""


class StorageBusy(StorageError):
    """The database stayed locked for too long. Nothing was written."""


class StorageFull(StorageError):
    """The disk is full. Nothing was written."""


class StorageUnsure(StorageError):
    """A write was neither confirmed nor refused. All of it was saved, or none."""
