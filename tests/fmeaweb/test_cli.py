from tests.services.site import Site


def test_an_account_and_a_token_can_be_made_before_the_first_serve(tmp_path):
    site = Site(tmp_path)
    site.manage("createsuperuser", "--noinput", "--username=owner", "--email=a@example.org")
    assert site.manage("token", "owner").startswith("fmea_")
    assert site.sql("SELECT count(*) FROM projects_apitoken") == [(1,)]
