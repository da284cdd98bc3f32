from surveys.questionnaires.models.answers import Confidence, Judgement, Proposal, Rating
from surveys.questionnaires.models.panel import Expert, Invitation, new_link_token
from surveys.questionnaires.models.rounds import Participation, Round, SettledCell

__all__ = [
    "Confidence",
    "Expert",
    "Invitation",
    "Judgement",
    "Participation",
    "Proposal",
    "Rating",
    "Round",
    "SettledCell",
    "new_link_token",
]
