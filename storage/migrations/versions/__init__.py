"""One module for each version of the tables. A change within a `Document` needs none."""
