"""A faster reader of package metadata, which uses regular expressions in place of XML trees.

It gives the same results as the XML parser in `formats.rpm.packages`, and hands over to that parser
for anything that createrepo would not write. `benchmarks/skimming.py` measures the gain.
"""
