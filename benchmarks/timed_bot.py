"""`tableside run`, which also prints how long each of its slower transactions worked."""

import sys
import time

from bot.cli import main
from storage import Database


def timed(transact):
    async def run(database, work):
        def measured(store):
            began = time.perf_counter()
            try:
                return work(store)
            finally:
                if (took := (time.perf_counter() - began) * 1000) > 5:
                    print(f"held by a {transact.__name__}: {took:.0f}", flush=True)

        return await transact(database, measured)

    return run


if __name__ == "__main__":
    Database.read, Database.write = timed(Database.read), timed(Database.write)
    sys.exit(main(["run"]))
