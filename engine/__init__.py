"""Weigh risk factors and rank failure modes. NumPy and SciPy only: no Django, no I/O."""
