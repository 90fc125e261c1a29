"""Which walks a family allows. Every later folder works on these."""
