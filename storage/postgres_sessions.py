"""Asking PostgreSQL about a transaction whose own connection cannot."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection, text

# A crash resets the statistics, and a standby that takes over has its own. After either, the number
# of a transaction that never reached the disk can be given out again.
_ERA = text("SELECT stats_reset FROM pg_stat_bgwriter")
_NUMBER = text("SELECT CASE WHEN NOT pg_is_in_recovery() THEN txid_current() END")
_ITS_SESSION = "FROM pg_stat_activity WHERE pid = :pid AND CAST(backend_xid AS text) = :low"
_END = text(f"SELECT pg_terminate_backend(pid) {_ITS_SESSION}")
_AT_WORK = text(
    "SELECT wait_event_type IS DISTINCT FROM 'Client' OR state_change > now() - interval '1 s'"
    f" {_ITS_SESSION}"
)
_STATUS = text(
    "SELECT CASE WHEN pg_is_in_recovery() THEN NULL"
    " WHEN :number >= txid_current() THEN 'aborted' ELSE txid_status(:number) END"
)
_END_STRANDED = text(
    "SELECT pg_terminate_backend(pid) FROM pg_stat_activity"
    " WHERE datname = current_database() AND usename = current_user"
    " AND application_name = current_setting('application_name')"
    " AND state = 'active' AND wait_event_type = 'Client'"
    " AND state_change < now() - make_interval(secs => :seconds)"
    " AND pid IN (SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND granted)"
)


@dataclass(frozen=True)
class Transaction:
    """What a writing transaction is known by from outside."""

    number: int
    pid: int
    era: datetime | None

    @classmethod
    def begin(cls, connection: Connection) -> "Transaction | None":
        """None on a standby, where nothing can be written."""
        if "era" not in connection.info:
            connection.info["era"] = connection.scalar(_ERA)
        number, driver = connection.scalar(_NUMBER), connection.connection.driver_connection
        assert driver is not None
        return cls(number, driver.get_server_pid(), connection.info["era"]) if number else None

    @property
    def _session(self) -> dict[str, object]:
        return {"pid": self.pid, "low": str(self.number % 2**32)}

    def at_work(self, other: Connection) -> bool:
        """Whether the server is busy with it, and not waiting to hear from us."""
        return bool(other.scalar(_AT_WORK, self._session))

    def end(self, other: Connection) -> None:
        """Free its locks, and leave no way for a `COMMIT` that is still under way to arrive."""
        other.execute(_END, self._session)

    def committed(self, other: Connection) -> bool | None:
        """None while that is open, or cannot be told."""
        self.end(other)
        status = other.scalar(_STATUS, {"number": self.number})
        if status == "committed" and other.scalar(_ERA) == self.era:
            return True
        return False if status == "aborted" else None


def end_stranded(connection: Connection, seconds: float) -> int:
    """End the bot's own sessions that hold a lock, and whose process vanished in mid-statement.

    The server's limit on idle transactions does not count those as idle. Returns their number.
    """
    return len(connection.execute(_END_STRANDED, {"seconds": seconds}).all())
