import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("projects", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Group",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=40, verbose_name="code")),
                ("name", models.CharField(max_length=300, verbose_name="name")),
                ("description", models.TextField(blank=True, max_length=5000, verbose_name="description")),
                ("position", models.PositiveIntegerField(default=0)),
                ("factor_weights", models.JSONField(blank=True, default=dict)),
                (
                    "parent",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="children",
                        to="taxonomies.group",
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="groups",
                        to="projects.project",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="FailureMode",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=40, verbose_name="code")),
                ("name", models.CharField(max_length=300, verbose_name="name")),
                ("description", models.TextField(blank=True, max_length=5000, verbose_name="description")),
                ("position", models.PositiveIntegerField(default=0)),
                ("effect", models.TextField(blank=True, max_length=5000, verbose_name="effect")),
                ("cause", models.TextField(blank=True, max_length=5000, verbose_name="cause")),
                ("controls", models.TextField(blank=True, max_length=5000, verbose_name="current controls")),
                ("share", models.FloatField(blank=True, null=True, verbose_name="share of its group")),
                ("evaluation_risk", models.JSONField(blank=True, default=dict)),
                ("acceptable_risk", models.JSONField(blank=True, default=dict)),
                ("incidents", models.JSONField(blank=True, default=dict, help_text="Year to count.")),
                ("retired", models.BooleanField(default=False)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="failure_modes",
                        to="projects.project",
                    ),
                ),
                (
                    "group",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="failure_modes",
                        to="taxonomies.group",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Factor",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=40, verbose_name="code")),
                ("name", models.CharField(max_length=300, verbose_name="name")),
                ("description", models.TextField(blank=True, max_length=5000, verbose_name="description")),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "labels",
                    models.JSONField(blank=True, default=list, help_text="One per level, least risk first."),
                ),
                (
                    "meanings",
                    models.JSONField(blank=True, default=list, help_text="One per level, least risk first."),
                ),
                ("weight", models.JSONField(blank=True, help_text="A number, or [l, m, u].", null=True)),
                ("retired", models.BooleanField(default=False)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="factors",
                        to="projects.project",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "id"],
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("project", "code"), name="unique_factor_code")
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="group",
            constraint=models.UniqueConstraint(fields=("project", "code"), name="unique_group_code"),
        ),
        migrations.AddConstraint(
            model_name="failuremode",
            constraint=models.UniqueConstraint(fields=("project", "code"), name="unique_failuremode_code"),
        ),
    ]
