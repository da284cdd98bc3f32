"""Rounds: opening and closing them, who has answered, consensus, and feedback for the next."""
