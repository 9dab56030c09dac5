# SPDX-License-Identifier: GPL-2.0-only
"""Sphinx's settings for the manual: make htmldocs."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).with_name("sphinx")))

project = "parlcd"
extensions = ["abi"]
highlight_language = "none"

# In commands and escapes, a dash or a quote must stay as it is.
smartquotes = False

html_title = "parlcd"
html_show_copyright = False
html_theme_options = {
    "description": "Linux drivers for parallel-bus LCD modules",
    "page_width": "1100px",
    "fixed_sidebar": True,
}
