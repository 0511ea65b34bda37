"""Matrices, offered circuits, and circuits as files."""

import re
from urllib.parse import quote

import pytest
from harness import AES, AES_HASH, inverse, matrix_hash, random_invertible, transpose
from samples import CHAIN, CHAIN_GATES, SUMS, TREE, listing


def test_a_matrix_is_described_with_no_search(start_daemon):
    daemon = start_daemon()
    shown = daemon.post("/v1/matrices", {"matrix": AES, "name": "AES"}).json
    assert (shown["hash"], shown["rows"], shown["rank"], shown["density"]) == (AES_HASH, 32, 32, 184 / 1024)
    assert matrix_hash(shown["bits"]) == AES_HASH and 8 in shown["structure"]["circulant"]
    assert (shown.pop("form"), shown.pop("note"), shown["circuits"]) == ("circulant", None, [])
    assert daemon.get(f"/v1/matrices/{AES_HASH}").json == shown
    assert daemon.get("/v1/jobs").json["items"] == []
    assert daemon.get(f"/v1/matrices/{AES_HASH}/circuit").problem == (404, "not_found")
    assert daemon.solve({"hash": AES_HASH})["matrix"]["hash"] == AES_HASH


def test_a_singular_matrix_can_be_described_but_not_solved_in_place(daemon):
    shown = daemon.post("/v1/matrices", "110\n011\n101\n").json
    assert (shown["rank"], shown["structure"]["invertible"]) == (2, False)
    assert daemon.post("/v1/jobs", "110\n011\n101\n").problem == (422, "singular_matrix")


def test_a_preview_stores_nothing(daemon):
    shown = daemon.post("/v1/matrices?store=false", {"matrix": random_invertible(9, 1)}).json
    assert shown["created_at"] is None
    assert daemon.get(f"/v1/matrices/{shown['hash']}").problem == (404, "not_found")
    assert daemon.post("/v1/jobs", {"matrix": {"hash": shown["hash"]}}).problem == (404, "not_found")


def test_the_list_is_searched_and_paged(start_daemon):
    daemon = start_daemon()
    names = ["Alpha 100%", "beta'; DROP TABLE jobs; --", "alpha\nzwei ü"]
    hashes = [
        daemon.post("/v1/matrices", {"matrix": random_invertible(9, n), "name": n}).json["hash"]
        for n in names
    ]

    def found(text):
        return [item["name"] for item in daemon.get(f"/v1/matrices?q={quote(text)}").json["items"]]

    assert found("") == names[::-1]
    assert found("ALPHA") == [names[2], names[0]]
    assert (found("%"), found("'"), found("_"), found(hashes[2][:10])) == (
        [names[0]],
        [names[1]],
        [],
        [names[2]],
    )
    first = daemon.get("/v1/matrices?limit=2").json
    last = daemon.get(f"/v1/matrices?limit=1&cursor={first['next']}").json
    assert [item["hash"] for item in first["items"] + last["items"]] == hashes[::-1] and last["next"] is None


def test_thumbnails_are_small(daemon):
    stripes = ["1" * 99 + "0" * 31 + "1" * 2] * 4
    for matrix, picture in ((["10", "11"], ["90", "99"]), (stripes, ["9" * 33 + "0" * 10 + "6"] * 2)):
        daemon.post("/v1/matrices", {"matrix": matrix})
        assert daemon.get(f"/v1/matrices?q={matrix_hash(matrix)}").json["items"][0]["thumbnail"] == picture


def test_every_listed_preset_is_understood(daemon):
    presets = daemon.get("/v1/presets").json["items"]
    assert "aes-mixcolumns" in [preset["name"] for preset in presets]
    for preset in presets:
        shown = daemon.post("/v1/matrices?store=false", {"matrix": {"preset": preset["name"]}}).json
        assert shown["rows"] == preset["rows"]


@pytest.mark.parametrize(
    "matrix, circuit, hint",
    [
        (SUMS, listing([*CHAIN_GATES[:6], (5, 7)]), "output 7"),
        (transpose(SUMS), CHAIN, "transpose"),
        (inverse(SUMS), CHAIN, "inverse"),
    ],
)
def test_a_wrong_circuit_is_refused_with_a_hint(daemon, matrix, circuit, hint):
    for path in ("/v1/circuits", "/v1/jobs"):
        reply = daemon.post(path, {"matrix": matrix, "circuit": circuit})
        assert reply.problem == (422, "wrong_circuit") and hint in reply.json["detail"]


def test_an_offer_needs_a_circuit(daemon):
    assert daemon.post("/v1/circuits", {"matrix": SUMS}).problem == (422, "invalid_option")


def test_an_offer_keeps_its_model_and_its_finder(daemon):
    circuit = {
        "model": "out-of-place",
        "layers": [[[0, 1]], [[3, 2]]],
        "outputs": [4, 3],
        "found_by": "a cluster",
    }
    assert daemon.push(["111", "110"], circuit)["model"] == "out-of-place"
    stored = daemon.get(f"/v1/matrices/{matrix_hash(['111', '110'])}/circuit?model=out-of-place").json
    assert {field: stored[field] for field in circuit} == circuit


def test_the_etag_changes_with_the_file(start_daemon):
    daemon, path = start_daemon(), f"/v1/matrices/{matrix_hash(SUMS)}/circuit"
    daemon.push(SUMS, CHAIN)
    known = {"If-None-Match": daemon.get(path).headers["ETag"]}
    unchanged = daemon.get(path, known)
    assert (unchanged.status, unchanged.body, unchanged.headers["ETag"]) == (304, b"", known["If-None-Match"])
    assert daemon.get(f"{path}?format=stim", known).status == 200
    daemon.push(SUMS, TREE)
    assert daemon.get(path, known).status == 200


def test_every_format_comes_as_a_file_with_a_safe_name(daemon):
    job = daemon.solve(random_invertible(6, 2), name='../x"\r\nSet-Cookie: a=b; ü')
    for known in daemon.get("/v1/formats").json["items"]:
        for path in (f"/v1/jobs/{job['id']}", f"/v1/matrices/{job['matrix']['hash']}"):
            reply = daemon.get(f"{path}/circuit?format={known['name']}")
            assert (reply.status, reply.headers["Content-Type"]) == (200, known["media_type"])
            assert re.fullmatch(
                r'attachment; filename="[A-Za-z0-9_-]+\.\w+"', reply.headers["Content-Disposition"]
            )
            assert "Set-Cookie" not in reply.headers


def test_relabel_leaves_out_the_swaps(daemon):
    path = f"/v1/jobs/{daemon.solve(['010', '001', '100'])['id']}/circuit?format=qasm2"
    counts = [
        len(re.findall(r"^cx ", daemon.get(path + query).text, re.MULTILINE))
        for query in ("", "&permutation=swap", "&permutation=relabel")
    ]
    assert counts == [6, 6, 0]


def test_a_quantum_export_of_an_out_of_place_circuit_is_refused(daemon):
    job = daemon.solve(["111"], model="out-of-place")
    assert daemon.get(f"/v1/jobs/{job['id']}/circuit?format=qasm3").problem == (422, "invalid_option")
