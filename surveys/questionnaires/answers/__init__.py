"""What a round asks, and checking and storing what the experts say."""
