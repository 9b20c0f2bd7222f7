"""The book's chapter on Endeavors: rounds, actions and tracks.

The Checks that an action makes belong in `playing`.
"""
