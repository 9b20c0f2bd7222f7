"""The book's chapter on making a character: Stats, the sheet and what can be written on it.

What a Lifestyle, Ethic or Specialization does in play belongs in `effects`.
"""
