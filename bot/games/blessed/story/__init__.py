"""What comes between fights, such as downtime and awards. Nothing of a fight belongs here."""
