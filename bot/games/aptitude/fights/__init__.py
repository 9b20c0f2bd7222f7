"""Combat: its turns, its harm and its card. What any roll does belongs in `rolls`."""
