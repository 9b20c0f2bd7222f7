"""The games as pure functions: no Discord, database, clock or global random."""
