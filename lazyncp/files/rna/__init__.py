"""The readers of the formats of RNA programs: Vienna, CT, BPSEQ and Stockholm."""
