from django.core.management import call_command


def test_the_migrations_make_the_tables_that_the_models_describe(db, capsys):
    call_command("makemigrations", "--check", "--dry-run")
    assert "No changes detected" in capsys.readouterr().out
