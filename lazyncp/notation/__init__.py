"""Text and pictures, on plain blocks and arcs. The diagram classes build on these."""
