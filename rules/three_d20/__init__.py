"""Aaron Councilman's untitled 3d20 draft."""
