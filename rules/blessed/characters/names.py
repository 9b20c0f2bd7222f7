"""What can be written on a sheet: Lifestyles, Ethics, Conditions, tags and Specializations."""

from enum import StrEnum


class Lifestyle(StrEnum):
    """The three to start with, then the upgrades."""

    CAREFREE = "Carefree"
    EAGER = "Eager"
    WISENED = "Wisened"
    BLOSSOMED = "Blossomed"
    PRODIGIOUS = "Prodigious"
    CRAFTY = "Crafty"
    DRIVEN = "Driven"
    CHOSEN = "Chosen"
    WIRED = "Wired"
    STEADFAST = "Steadfast"
    WARRY = "Warry"
    COMPELLING = "Compelling"
    LOST = "Lost"


class Ethic(StrEnum):
    """The Ethics that characters start with, and that settings have."""

    VICE = "Vice & Virtue"
    FATE = "Fate & Knowledge"
    CUNNING = "Cunning & Capability"


class UpgradedEthic(StrEnum):
    """The Ethics that have a bank."""

    PRIDE = "Pride & Prudence"
    GREED = "Greed & Vanity"
    POWER = "Power & Influence"
    RITE = "Rite & Divinity"
    PRECISION = "Precision & Accuracy"
    FAIRNESS = "Fairness & Value"


class ConditionName(StrEnum):
    """The eight Conditions."""

    ACHE = "Ache"
    CURSED = "Cursed"
    DISARMED = "Disarmed"
    FAMOUS = "Famous"
    TAXED = "Taxed"
    SURPRISED = "Surprised"
    UNCOOL = "Uncool"
    VULNERABLE = "Vulnerable"


class Tag(StrEnum):
    """A monstrosity's secrets."""

    UNIQUE = "Unique"
    REVENGE = "Revenge"
    UNRELENTING = "Unrelenting"
    HORDE = "Horde"
    IMMUNITY = "Immunity"


class Spec(StrEnum):
    """The 32 Specializations."""

    AMBIDEXTROUS = "Ambidextrous"
    ANALYTICAL = "Analytical"
    ASCENDANT = "Ascendant"
    ATTENTIVE = "Attentive"
    CALM = "Calm"
    CHARITABLE = "Charitable"
    COMMANDING = "Commanding"
    COORDINATED = "Coordinated"
    DETERMINED = "Determined"
    DOMINATING = "Dominating"
    EXCESSIVE = "Excessive"
    FAVORED = "Favored"
    FRIENDLY = "Friendly"
    HARMONIOUS = "Harmonious"
    HELPFUL = "Helpful"
    IMPOSING = "Imposing"
    INSURED = "Insured"
    KINETIC = "Kinetic"
    MISCHIEVOUS = "Mischievous"
    PROTECTIVE = "Protective"
    RADIANT = "Radiant"
    RESISTANT = "Resistant"
    RESOLVED = "Resolved"
    ROUSING = "Rousing"
    SELF_ACCEPTED = "Self-Accepted"
    SHAMELESS = "Shameless"
    SHROUDED = "Shrouded"
    SPIKED = "Spiked"
    SURE_FOOTED = "Sure-footed"
    VIBE = "Vibe"
    WITTY = "Witty"
    ZEALOUS = "Zealous"
