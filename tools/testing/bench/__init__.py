# SPDX-License-Identifier: GPL-2.0-only
"""make bench: measures the drivers and the tools, and judges the figures."""
