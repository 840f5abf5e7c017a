/** A time whose readings have moved to InfluxDB may have had several, and all of them were voided. */
const TWINS_IN_INFLUX = '[0, 1, 2, 3, 4, 5, 6, 7]';

export const corrections = `
ALTER TABLE voided RENAME TO voided_times;
CREATE TABLE voided (vessel TEXT, time INTEGER, twin INTEGER, PRIMARY KEY (vessel, time, twin)) WITHOUT ROWID;
INSERT INTO voided SELECT vessel, time, twin FROM voided_times JOIN readings USING (vessel, time);
INSERT INTO voided SELECT vessel, time, twins.value FROM voided_times, json_each('${TWINS_IN_INFLUX}') AS twins
  WHERE (vessel, time) NOT IN (SELECT vessel, time FROM voided);
DROP TABLE voided_times;
`;
