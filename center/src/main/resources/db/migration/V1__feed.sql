-- One run of a recorder, from its start to its stop.
CREATE TABLE recording (
    id              INTEGER PRIMARY KEY,
    recorder_id     TEXT   NOT NULL,
    number          BIGINT NOT NULL, -- as on the wire
    beats           BIGINT NOT NULL DEFAULT 0,
    last_contact_ms BIGINT NOT NULL, -- UTC by the cardiocenter's clock
    UNIQUE (recorder_id, number)
);

-- A block of beats, kept as the payload that brought it. The other columns only find it.
CREATE TABLE feed_message (
    recording_id BIGINT  NOT NULL REFERENCES recording (id),
    lead_number  INTEGER NOT NULL,
    sequence     BIGINT  NOT NULL,
    start_ms     BIGINT  NOT NULL, -- from the recording's first sample
    end_ms       BIGINT  NOT NULL,
    start_utc_ms BIGINT,           -- where the message carries an anchor
    has_hrv      BOOLEAN NOT NULL,
    payload      BLOB    NOT NULL,
    PRIMARY KEY (recording_id, lead_number, sequence)
);
CREATE INDEX feed_message_by_time ON feed_message (recording_id, lead_number, end_ms);

CREATE TABLE rejected_message (
    recorder_id TEXT   NOT NULL,
    received_ms BIGINT NOT NULL,
    reason      TEXT   NOT NULL,
    payload     BLOB   NOT NULL
);
