"""The one place that speaks to Discord: commands in, cards out."""
