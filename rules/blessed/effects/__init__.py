"""One class for each rule that a sheet or the setup can bring in. Defining it registers it.

A rule that holds for every character belongs in `playing` or `endeavors`.
"""

from rules.blessed.effects import (
    conditions,
    ethics,
    lifestyles,
    opportunities,
    optional_stats,
    specs_attacks,
    specs_checks,
    specs_endeavors,
    specs_story,
    specs_teamwork,
    tags,
)

__all__ = [
    "conditions",
    "ethics",
    "lifestyles",
    "opportunities",
    "optional_stats",
    "specs_attacks",
    "specs_checks",
    "specs_endeavors",
    "specs_story",
    "specs_teamwork",
    "tags",
]
