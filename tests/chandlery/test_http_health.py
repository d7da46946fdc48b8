"""/readyz and /metrics."""

from prometheus_client.parser import text_string_to_metric_families

from tests.support.server import running_server

SCRAPER = {"authorization": "Bearer scraper"}


def samples(response):
    assert response.status_code == 200
    families = text_string_to_metric_families(response.text)
    return {
        (one.name, *one.labels.values()): one.value for family in families for one in family.samples
    }


def test_metrics_are_for_the_operator_and_name_no_owner(start_server):
    server = start_server(metrics_token="scraper")
    api, http = server.api, server.http
    api.add_owners("acme")
    assert http.get("/readyz").json() == {"status": "ok"}
    assert http.get("/metrics").status_code == 401
    assert http.get("/metrics", headers=api.acting_for("acme").headers).status_code == 403
    assert http.post("/graphql", json={}, headers=SCRAPER).status_code == 401
    http.get("/acme")
    for headers in (SCRAPER, api.headers):
        response = http.get("/metrics", headers=headers)
        found = samples(response)
        assert found["chandlery_request_seconds_count", "graphql", "200"] == 2
        assert found["chandlery_request_seconds_count", "other", "401"] == 1
        assert found["chandlery_jobs", "QUEUED"] == 0
        assert "acme" not in response.text


def test_it_is_not_ready_while_the_database_is_away(postgresql, tmp_path):
    with (
        postgresql.new() as url,
        running_server(database_url=url, data_dir=tmp_path, metrics_token="scraper") as server,
    ):
        http, name = server.http, server.site.database.url.database
        assert http.get("/readyz").status_code == 200
        postgresql.execute(
            f"ALTER DATABASE {name} ALLOW_CONNECTIONS false",
            "SELECT count(pg_terminate_backend(pid, 5000)) FROM pg_stat_activity "
            f"WHERE datname = '{name}'",
        )
        assert http.get("/readyz").status_code == 503
        assert http.get("/healthz").status_code == 200
        found = samples(http.get("/metrics", headers=SCRAPER))
        assert found["chandlery_request_seconds_count", "readyz", "503"] == 1
        postgresql.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")
        assert http.get("/readyz").status_code == 200
