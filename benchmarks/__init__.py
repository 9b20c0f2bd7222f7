"""`make bench`: the real process against the stand-in for Discord. See docs/performance.md."""
