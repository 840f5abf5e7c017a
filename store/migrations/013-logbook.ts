export const logbook = `
CREATE TABLE logbook (id INTEGER PRIMARY KEY, doc TEXT NOT NULL);
CREATE TABLE logbook_files (id INTEGER PRIMARY KEY, entry INTEGER NOT NULL, content BLOB NOT NULL);

-- A penalty names the mail that it was sent in, so that its papers can say whether that mail was taken.
UPDATE penalties SET doc = json_set(penalties.doc, '$.sent.notice', mails.id)
FROM (
  SELECT min(id) AS id, doc ->> '$.content.about' AS about, doc ->> 'queuedAt' AS queuedAt FROM outbox
  WHERE doc ->> 'purpose' = 'message' GROUP BY about, queuedAt
) AS mails
WHERE mails.about = 'penalty:' || penalties.id AND mails.queuedAt = penalties.doc ->> '$.sent.at';
`;
