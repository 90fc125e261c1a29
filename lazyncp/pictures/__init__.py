"""Arc diagrams: one layout, written as SVG or as TikZ."""
