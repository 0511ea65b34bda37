"""The life of a job."""

import json
import time

import pytest
from harness import AES, AES_HASH, eventually, matrix_hash, random_invertible, replay
from samples import CHAIN, HOUR, SUMS, figures, planted


def test_a_job_is_accepted_and_then_done(daemon):
    matrix = random_invertible(16, 1)
    reply = daemon.post("/v1/jobs", {"matrix": matrix, "cpu_seconds": 0.3, "name": "first"})
    assert reply.status == 202
    assert reply.headers["Location"] == f"/v1/jobs/{reply.json['id']}"
    job = daemon.finish(reply.json)
    assert (job["state"], job["cached"], job["progress"], job["error"]) == ("done", False, 1, None)
    assert job["matrix"] == {"hash": matrix_hash(matrix), "rows": 16, "columns": 16}
    assert (job["name"], job["cpu_seconds"], job["work"]) == ("first", 0.3, None)
    assert 0.15 < job["cpu_seconds_used"] <= 0.3 * 1.1 + 0.5
    depth, gates = replay(matrix, job["result"])
    assert figures(job["history"][-1]) == (depth, gates)
    assert 0 < job["lower_bounds"]["depth"] <= depth and 0 < job["lower_bounds"]["gate_count"] <= gates
    assert daemon.get(f"/v1/jobs/{job['id']}/circuit").json == job["result"]


@pytest.mark.parametrize("query, headers", [("?wait=60", {}), ("", {"Prefer": "respond-async, wait=60"})])
def test_wait_holds_the_reply_until_the_job_ends(daemon, query, headers):
    reply = daemon.post(f"/v1/jobs{query}", {"matrix": AES, "work": 50, "cache": False}, headers)
    assert (reply.status, reply.json["state"], reply.json["matrix"]["hash"]) == (200, "done", AES_HASH)


def test_wait_gives_up_in_time(daemon):
    began = time.monotonic()
    reply = daemon.post("/v1/jobs?wait=0.3", {"matrix": random_invertible(24, 2), "cpu_seconds": HOUR})
    assert reply.status == 202 and 0.3 <= time.monotonic() - began < 10
    daemon.cancel(reply.json)


def test_a_job_outlives_its_connection(daemon):
    body = json.dumps({"matrix": random_invertible(16, 3), "cpu_seconds": 0.3, "name": "orphan"})
    with daemon.open_socket(
        f"POST /v1/jobs?wait=60 HTTP/1.1\r\nContent-Length: {len(body)}\r\n\r\n{body}".encode()
    ):
        job = eventually(lambda: [j for j in daemon.get("/v1/jobs").json["items"] if j["name"] == "orphan"])[
            0
        ]
    assert daemon.finish(job)["state"] == "done"


def test_a_running_job_shows_its_best_and_keeps_it_when_cancelled(daemon):
    matrix = random_invertible(24, 4)
    job = daemon.running(daemon.submit(matrix, cpu_seconds=HOUR))
    seen = replay(matrix, job["result"])
    eventually(lambda: 0 < daemon.job(job)["progress"] < 1)
    cancelled = daemon.cancel(job)
    assert cancelled["state"] == "cancelled" and replay(matrix, cancelled["result"]) <= seen
    assert daemon.cancel(job) == cancelled == daemon.job(job)
    assert figures(daemon.get(f"/v1/matrices/{matrix_hash(matrix)}/circuit").json) == figures(
        cancelled["result"]
    )


def test_a_queued_job_can_be_cancelled(daemon):
    jobs = [daemon.submit(random_invertible(24, 5), cpu_seconds=HOUR, seed=seed) for seed in range(10)]
    assert daemon.get(f"/v1/jobs/{jobs[-1]['id']}/circuit").problem == (404, "not_found")
    ended = [daemon.cancel(job) for job in reversed(jobs)]
    assert {job["state"] for job in ended} == {"cancelled"}
    assert (ended[0]["result"], ended[0]["cpu_seconds_used"]) == (None, 0)


def test_an_optimal_result_ends_the_job_early(daemon):
    job = daemon.solve(["10", "11"], cpu_seconds=HOUR)
    assert job["optimal"] and figures(job["result"]) == figures(job["lower_bounds"]) == (1, 1)
    assert daemon.submit(["10", "11"])["optimal"]


def test_the_identity_needs_no_gates(daemon):
    assert figures(daemon.solve(["1"])["result"]) == (0, 0)


def test_max_depth_gives_the_fewest_gates_within_it(daemon):
    assert figures(daemon.solve(SUMS, max_depth=7, circuit=CHAIN)["result"])[1] == 7
    assert daemon.solve(SUMS, max_depth=6, work=100)["result"]["depth"] <= 6


def test_a_depth_out_of_reach_fails_and_names_the_least_found(daemon):
    matrix = random_invertible(16, 6)
    job = daemon.finish(daemon.submit(matrix, max_depth=7, work=20))
    least = daemon.get(f"/v1/matrices/{matrix_hash(matrix)}/circuit").json["depth"]
    assert (job["state"], job["error"]["code"], job["result"]) == ("failed", "depth_not_reached", None)
    assert f"least depth found is {least}" in job["error"]["detail"]


@pytest.mark.parametrize("method", ["auto", "paper", "greedy"])
def test_a_given_circuit_is_never_made_worse(daemon, method):
    matrix, circuit = planted(48, 9, 1)
    job = daemon.solve(circuit=circuit, cache=False, method=method)
    assert job["matrix"]["hash"] == matrix_hash(matrix)
    assert figures(job["result"]) <= (9, 9 * 24)


def test_a_text_body_takes_its_options_from_the_query(daemon):
    job = daemon.post(
        "/v1/jobs?wait=60&work=5&objective=gates&name=a%20%2F%20b", "1 0 0\n1 1 0\n0 1 1\n"
    ).json
    assert (job["state"], job["objective"], job["name"]) == ("done", "gates", "a / b")
    replay(["100", "110", "011"], job["result"])
    assert job["form"]


def test_any_matrix_goes_out_of_place(daemon):
    job = daemon.solve(["1110", "0000", "0100", "1110", "1111"], model="out-of-place")
    assert job["result"]["model"] == "out-of-place" and job["result"]["outputs"][1] is None


def test_layers_can_be_left_out(daemon):
    job = daemon.solve(SUMS)
    brief = daemon.get(f"/v1/jobs/{job['id']}?layers=false").json["result"]
    assert "layers" not in brief and figures(brief) == figures(job["result"])


@pytest.mark.slow
def test_one_seed_and_work_give_one_circuit_on_any_number_of_workers(daemon, start_daemon):
    request = {"matrix": random_invertible(20, 7), "work": 150, "seed": 5, "cache": False}
    daemon.solve(request["matrix"], work=200)
    results = [each.solve(**request)["result"] for each in (daemon, daemon, start_daemon("--workers", "3"))]
    assert results[0] == results[1] == results[2]


def test_jobs_are_listed_newest_first_by_state_and_in_pages(start_daemon):
    daemon = start_daemon()
    done = [daemon.solve(["10", "11"], seed=seed)["id"] for seed in range(4)]
    cancelled = daemon.cancel(daemon.submit(random_invertible(24, 8), cpu_seconds=HOUR))["id"]

    def pages(query):
        page = daemon.get(f"/v1/jobs?{query}").json
        rest = pages(f"{query}&cursor={page['next']}") if page["next"] else []
        return [[job["id"] for job in page["items"]], *rest]

    assert pages("state=done&limit=2") == [done[:1:-1], done[1::-1]]
    assert pages("state=") == pages("state=cancelled,done") == [[cancelled, *done[::-1]]]
    assert pages("state=queued") == [[]]


def test_ended_jobs_expire_but_their_circuits_stay(start_daemon):
    daemon = start_daemon("--keep-days", 1 / 86400)
    running = daemon.submit(random_invertible(24, 9), cpu_seconds=HOUR)
    job = daemon.post("/v1/jobs?wait=60", {"matrix": SUMS, "work": 5}).json
    eventually(lambda: daemon.get(f"/v1/jobs/{job['id']}").status == 404)
    assert daemon.job(running)["state"] == "running"
    assert daemon.get(f"/v1/matrices/{matrix_hash(SUMS)}/circuit").json == job["result"]
    assert daemon.sql("SELECT * FROM unused_circuits") == []
