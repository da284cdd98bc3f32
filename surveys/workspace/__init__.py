"""What spans the other apps: the list of projects, starting and copying one, its overview, the examples."""
