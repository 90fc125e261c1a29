"""How Sphinx builds the manual: ``sphinx-build -W docs build/docs``."""

import lazyncp

project = "lazyncp"
release = lazyncp.__version__

extensions = ["myst_parser", "sphinx.ext.autodoc"]
myst_heading_anchors = 3  # so that a link to a heading is the same here and in the repository

# The docstrings say what each argument may be. The type aliases would only make signatures long.
autodoc_typehints = "none"
autodoc_member_order = "bysource"
add_module_names = False
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_show_copyright = False
