"""LEAF: circles of Abilities and Traits, and contests of secretly chosen Action Tokens."""
