"""The paths under which this package's modules were released, for programs that use them.

Each old path is the very module that it stands for. Type checkers know only the new paths.
"""

import sys
from importlib import import_module

from rules.blessed import effect, hooks

ROOMS = {
    "characters": ("creation", "editing", "names", "ready_made", "sheet", "stats"),
    "playing": (
        *("attacks", "blessings", "check", "checks", "dice", "difficulty"),
        *("helping", "odds", "reactions", "roll", "rolling"),
    ),
    "endeavors": ("actions", "directing", "endeavor", "rounds", "special", "track"),
}
"""`rules.blessed.sheet` is `rules.blessed.characters.sheet`, and so on. The list never grows."""


def keep_old_paths() -> None:
    for room, names in ROOMS.items():
        for name in names:
            module = import_module(f"rules.blessed.{room}.{name}")
            sys.modules[f"rules.blessed.{name}"] = module
            setattr(sys.modules["rules.blessed"], name, module)
    vars(effect).update(EFFECTS=hooks.EFFECTS, Liberty=hooks.Liberty)
