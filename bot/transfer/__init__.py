"""Characters and campaigns as files."""
