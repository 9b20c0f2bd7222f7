"""The release. It is written here too, since an editable install's metadata outlives `git pull`."""

VERSION = "0.2.0"
