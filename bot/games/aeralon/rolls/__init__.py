"""One roll, from declaring it to its result. Turns and rounds belong in `fights`."""
