-- Times are milliseconds since 1970. model, objective and method hold the library's enumerations, and
-- a max_depth of -1 means any depth.

-- An invertible matrix is stored with its transpose, its inverse and its inverse transpose: its family.
CREATE TABLE matrices (
    id          INTEGER PRIMARY KEY,
    hash        TEXT NOT NULL UNIQUE,
    family      INTEGER NOT NULL, -- the id of the first member
    relation    INTEGER NOT NULL, -- to that member: 1 transposed, 2 inverted, 3 both
    position    INTEGER UNIQUE,   -- in the team's list; NULL until someone submits this very matrix
    name        TEXT,
    rows        INTEGER NOT NULL,
    columns     INTEGER NOT NULL,
    rank        INTEGER NOT NULL,
    job_count   INTEGER NOT NULL DEFAULT 0,
    cpu_seconds REAL NOT NULL DEFAULT 0,
    created_at  INTEGER NOT NULL,
    bits        BLOB NOT NULL     -- see server/store/packing.h
) STRICT;
CREATE INDEX matrices_by_family ON matrices (family);

-- A row never changes, and lasts as long as a front or a job refers to it.
CREATE TABLE circuits (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    found_by     TEXT NOT NULL,
    submitted_by TEXT,
    created_at   INTEGER NOT NULL,
    gates        BLOB NOT NULL -- see server/store/packing.h
) STRICT;

-- The cache. One circuit serves a whole family in both models, each through a transform.
CREATE TABLE fronts (
    matrix_id  INTEGER NOT NULL REFERENCES matrices,
    model      INTEGER NOT NULL,
    depth      INTEGER NOT NULL,
    gate_count INTEGER NOT NULL,
    circuit_id INTEGER NOT NULL REFERENCES circuits,
    transform  INTEGER NOT NULL, -- a sum of 1 transpose, 2 invert, 4 rewrite out of place
    PRIMARY KEY (matrix_id, model, depth)
) STRICT, WITHOUT ROWID;
CREATE INDEX fronts_by_circuit ON fronts (circuit_id);

-- The auto searches that ran to their end, which decide whether the cache may answer a job.
CREATE TABLE efforts (
    matrix_id      INTEGER NOT NULL REFERENCES matrices,
    model          INTEGER NOT NULL,
    objective      INTEGER NOT NULL,
    max_depth      INTEGER NOT NULL,
    search_version INTEGER NOT NULL,
    seed           INTEGER NOT NULL,
    seconds        REAL NOT NULL, -- the largest budget with this seed
    runs           INTEGER NOT NULL,
    depth_bound    INTEGER NOT NULL,
    gate_bound     INTEGER NOT NULL,
    optimal        INTEGER NOT NULL,
    PRIMARY KEY (matrix_id, model, objective, max_depth, search_version, seed)
) STRICT, WITHOUT ROWID;

CREATE TABLE jobs (
    number           INTEGER PRIMARY KEY AUTOINCREMENT,
    id               TEXT NOT NULL UNIQUE,
    matrix_id        INTEGER NOT NULL REFERENCES matrices,
    model            INTEGER NOT NULL,
    objective        INTEGER NOT NULL,
    max_depth        INTEGER NOT NULL,
    method           INTEGER NOT NULL,
    seconds          REAL NOT NULL,    -- the budget; work / 1000 when work is set
    work             INTEGER NOT NULL, -- or 0
    seed             INTEGER NOT NULL,
    use_cache        INTEGER NOT NULL,
    name             TEXT,
    submitted_by     TEXT,
    cached           INTEGER NOT NULL,
    start_circuit    INTEGER REFERENCES circuits,
    created_at       INTEGER NOT NULL,

    state            TEXT NOT NULL DEFAULT 'queued',
    cancelling       INTEGER NOT NULL DEFAULT 0,
    progress         REAL NOT NULL DEFAULT 0,
    cpu_seconds_used REAL NOT NULL DEFAULT 0,
    result_circuit   INTEGER REFERENCES circuits,
    result_transform INTEGER NOT NULL DEFAULT 0,
    result_depth     INTEGER NOT NULL DEFAULT 0,
    result_gates     INTEGER NOT NULL DEFAULT 0,
    depth_bound      INTEGER NOT NULL DEFAULT -1,
    gate_bound       INTEGER NOT NULL DEFAULT -1,
    optimal          INTEGER NOT NULL DEFAULT 0,
    suspect          INTEGER NOT NULL DEFAULT 0, -- it must run alone until it is cleared
    crashes          INTEGER NOT NULL DEFAULT 0, -- that it was suspected of
    strikes          INTEGER NOT NULL DEFAULT 0, -- crashes that were laid to it
    error_code       TEXT,
    error_detail     TEXT,
    ended_at         INTEGER
) STRICT;
CREATE INDEX jobs_by_state ON jobs (state, number);
CREATE INDEX jobs_by_request ON jobs (matrix_id, state, seed, created_at);
CREATE INDEX jobs_by_end ON jobs (ended_at);
CREATE INDEX jobs_by_start ON jobs (start_circuit) WHERE start_circuit IS NOT NULL;
CREATE INDEX jobs_by_result ON jobs (result_circuit) WHERE result_circuit IS NOT NULL;

CREATE TABLE improvements (
    id          INTEGER PRIMARY KEY,
    job         INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,
    cpu_seconds REAL NOT NULL,
    depth       INTEGER NOT NULL,
    gate_count  INTEGER NOT NULL
) STRICT;
CREATE INDEX improvements_by_job ON improvements (job);

CREATE VIEW unused_circuits AS
    SELECT id FROM circuits
    WHERE NOT EXISTS (SELECT 1 FROM fronts WHERE circuit_id = circuits.id)
      AND NOT EXISTS (SELECT 1 FROM jobs WHERE result_circuit = circuits.id)
      AND NOT EXISTS (SELECT 1 FROM jobs WHERE start_circuit = circuits.id);

CREATE TRIGGER front_point_removed AFTER DELETE ON fronts BEGIN
    DELETE FROM circuits WHERE id IN (SELECT id FROM unused_circuits WHERE id = old.circuit_id);
END;

CREATE TRIGGER job_result_replaced AFTER UPDATE OF result_circuit ON jobs BEGIN
    DELETE FROM circuits WHERE id IN (SELECT id FROM unused_circuits WHERE id = old.result_circuit);
END;

CREATE TRIGGER job_removed AFTER DELETE ON jobs BEGIN
    DELETE FROM circuits
    WHERE id IN (SELECT id FROM unused_circuits WHERE id IN (old.result_circuit, old.start_circuit));
END;
