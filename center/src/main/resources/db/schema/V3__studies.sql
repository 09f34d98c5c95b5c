-- A study of an upload or of a span's real samples, perhaps beside a second one. Times are UTC.
CREATE TABLE study (
    id                ${key},
    patient_id        BIGINT  NOT NULL REFERENCES patient (id) ON DELETE CASCADE,
    kind              TEXT    NOT NULL,
    upload_id         BIGINT REFERENCES upload (id) ON DELETE CASCADE,
    from_ms           BIGINT,
    to_ms             BIGINT,
    compare_upload_id BIGINT REFERENCES upload (id) ON DELETE CASCADE,
    compare_from_ms   BIGINT,
    compare_to_ms     BIGINT,
    options           TEXT    NOT NULL, -- a JSON object
    asked_by          TEXT    NOT NULL,
    asked_ms          BIGINT  NOT NULL,
    state             TEXT    NOT NULL, -- waiting, running, done, failed or deleting
    progress_pct      INTEGER NOT NULL DEFAULT 0,
    absent_reason     TEXT,             -- why one that is done has no result
    problem           TEXT,
    attempts          INTEGER NOT NULL DEFAULT 0,
    lease_ms          BIGINT  NOT NULL DEFAULT 0 -- until when an instance is taken to be running or deleting it
);
CREATE INDEX study_by_patient ON study (patient_id, id);
CREATE INDEX study_by_state ON study (state);

CREATE TABLE study_file (
    id       ${key},
    study_id BIGINT  NOT NULL REFERENCES study (id) ON DELETE CASCADE,
    attempt  INTEGER NOT NULL, -- the one whose result it is
    name     TEXT    NOT NULL,
    bytes    BIGINT  NOT NULL
);
CREATE INDEX study_file_by_study ON study_file (study_id);

CREATE TABLE study_chunk (
    file_id BIGINT   NOT NULL REFERENCES study_file (id) ON DELETE CASCADE,
    number  INTEGER  NOT NULL,
    data    ${bytes} NOT NULL,
    PRIMARY KEY (file_id, number)
);
