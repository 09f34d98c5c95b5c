-- What the classifier made of a record, as JSON, so that a list of studies opens no file. Null for other kinds.
ALTER TABLE study ADD COLUMN opinion TEXT;
