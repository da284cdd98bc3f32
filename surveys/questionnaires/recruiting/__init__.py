"""Who is on the panel: adding experts, writing to them, and removing them."""
