"""Tables, migrations and transactions. Nothing here knows a rule of any game."""

from storage.database import Database
from storage.errors import StorageBusy, StorageError, StorageFull, StorageUnsure
from storage.ledger import Ledger
from storage.records import (
    Campaign,
    Change,
    Character,
    Entry,
    Job,
    Member,
    Post,
    Scene,
    Status,
    Summons,
)
from storage.store import Store

__all__ = [
    "Campaign",
    "Change",
    "Character",
    "Database",
    "Entry",
    "Job",
    "Ledger",
    "Member",
    "Post",
    "Scene",
    "Status",
    "StorageBusy",
    "StorageError",
    "StorageFull",
    "StorageUnsure",
    "Store",
    "Summons",
]
