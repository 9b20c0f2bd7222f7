"""Making, showing and editing a character. No dice are thrown here."""
