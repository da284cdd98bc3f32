from django.apps import AppConfig


class QuestionnairesConfig(AppConfig):
    name = "surveys.questionnaires"

    def ready(self) -> None:
        from surveys.questionnaires.delphi.sealing import seal_closed_rounds
        from surveys.taxonomies.layout import layout_will_change

        layout_will_change.connect(seal_closed_rounds)
