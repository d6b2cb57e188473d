-- The views of detail; docs/sql-views.md describes them. A row of detail holds a whole table, with its columns end to end.
-- `at` gives the start of each column, and i counts the cells.
-- In each view the inner OFFSET 0 has that array fetched once and not for each value, and the outer one keeps it out of joins.

CREATE OR REPLACE VIEW ensmon_channels AS
SELECT stream, time, region, type, channel, estimator, used, covered, CASE WHEN covered > 0 THEN dfs END AS dfs,
    omb_count, omb_squared AS omb_squared_sum, error_variance AS error_variance_sum
FROM (
    SELECT stream, time, region, type, channel, used, posterior_dfs_count, posterior_dfs, prior_dfs_count, prior_dfs, departures_dfs_count,
        departures_dfs, omb_count, omb_squared, error_variance
    FROM channel_sums
    UNION ALL
    SELECT stream, time, region, subject, cell.*
    FROM detail, LATERAL (
        SELECT key::int AS channel, cells[at.used + i]::bigint AS used, cells[at.posterior_dfs_count + i]::bigint AS posterior_dfs_count,
            cells[at.posterior_dfs + i] AS posterior_dfs, cells[at.prior_dfs_count + i]::bigint AS prior_dfs_count,
            cells[at.prior_dfs + i] AS prior_dfs, cells[at.departures_dfs_count + i]::bigint AS departures_dfs_count,
            cells[at.departures_dfs + i] AS departures_dfs, cells[at.omb_count + i]::bigint AS omb_count,
            cells[at.omb_squared + i] AS omb_squared, cells[at.error_variance + i] AS error_variance
        FROM (SELECT integers::float8[] || numbers AS cells OFFSET 0) AS stored,
            json_to_record(json_object(names, starts::text[])) AS at (
                channel int, used int, posterior_dfs_count int, posterior_dfs int, prior_dfs_count int, prior_dfs int,
                departures_dfs_count int, departures_dfs int, omb_count int, omb_squared int, error_variance int),
            unnest(cells[at.channel + 1 : at.channel + length]) WITH ORDINALITY AS first (key, i)
        OFFSET 0
    ) AS cell
    WHERE kind = 'channels'
) AS channels, LATERAL (VALUES
    ('posterior', posterior_dfs_count, posterior_dfs),
    ('prior', prior_dfs_count, prior_dfs),
    ('departures', departures_dfs_count, departures_dfs)
) AS estimate (estimator, covered, dfs);

CREATE VIEW ensmon_channel_fit AS
SELECT stream, time, subject AS type, cell.*
FROM detail, LATERAL (
    SELECT key::int AS channel, cells[at.total + i]::bigint AS total, cells[at.used + i]::bigint AS used,
        cells[at.monitored + i]::bigint AS monitored, cells[at.outliers + i]::bigint AS outliers,
        cells[at.error_variance + i] AS error_variance_sum, cells[at.omb_count + i]::bigint AS omb_count,
        cells[at.omb + i] AS omb_sum, cells[at.omb_squared + i] AS omb_squared_sum, cells[at.oma_count + i]::bigint AS oma_count,
        cells[at.oma + i] AS oma_sum, cells[at.oma_squared + i] AS oma_squared_sum,
        cells[at.prior_spread_count + i]::bigint AS spread_count, cells[at.prior_variance + i] AS variance_sum,
        nullif(cells[at.crps_count + i], 'NaN')::bigint AS crps_count, nullif(cells[at.crps + i], 'NaN') AS crps_sum,
        nullif(cells[at.monitored_omb_count + i], 'NaN')::bigint AS monitored_omb_count,
        nullif(cells[at.monitored_omb + i], 'NaN') AS monitored_omb_sum,
        nullif(cells[at.monitored_omb_squared + i], 'NaN') AS monitored_omb_squared_sum,
        nullif(cells[at.monitored_oma_count + i], 'NaN')::bigint AS monitored_oma_count,
        nullif(cells[at.monitored_oma + i], 'NaN') AS monitored_oma_sum,
        nullif(cells[at.monitored_oma_squared + i], 'NaN') AS monitored_oma_squared_sum
    FROM (SELECT integers::float8[] || numbers AS cells OFFSET 0) AS stored,
        json_to_record(json_object(names, starts::text[])) AS at (
            channel int, total int, used int, monitored int, outliers int, error_variance int, omb_count int, omb int,
            omb_squared int, oma_count int, oma int, oma_squared int, prior_spread_count int, prior_variance int, crps_count int,
            crps int, monitored_omb_count int, monitored_omb int, monitored_omb_squared int, monitored_oma_count int,
            monitored_oma int, monitored_oma_squared int),
        unnest(cells[at.channel + 1 : at.channel + length]) WITH ORDINALITY AS first (key, i)
    OFFSET 0
) AS cell
WHERE kind = 'channels' AND region = 'global'
UNION ALL
SELECT stream, time, type, channel, total, used, monitored, outliers, error_variance, omb_count, omb, omb_squared, oma_count, oma,
    oma_squared, prior_spread_count, prior_variance, crps_count, crps, monitored_omb_count, monitored_omb, monitored_omb_squared,
    monitored_oma_count, monitored_oma, monitored_oma_squared
FROM channel_sums WHERE region = 'global';

CREATE VIEW ensmon_profiles AS
SELECT stream, time, region, subject AS type, btrim(about, '"') AS coordinate, cell.*
FROM detail, LATERAL (
    SELECT key AS level, cells[at.total + i]::bigint AS total, cells[at.used + i]::bigint AS used,
        cells[at.monitored + i]::bigint AS monitored, cells[at.outliers + i]::bigint AS outliers,
        cells[at.error_variance + i] AS error_variance_sum, cells[at.omb_count + i]::bigint AS omb_count,
        cells[at.omb + i] AS omb_sum, cells[at.omb_squared + i] AS omb_squared_sum, cells[at.scaled_omb + i] AS scaled_omb_sum,
        cells[at.scaled_omb_squared + i] AS scaled_omb_squared_sum, cells[at.oma_count + i]::bigint AS oma_count,
        cells[at.oma + i] AS oma_sum, cells[at.oma_squared + i] AS oma_squared_sum,
        cells[at.prior_spread_count + i]::bigint AS spread_count, cells[at.prior_variance + i] AS variance_sum,
        cells[at.crps + i] AS crps_sum, cells[at.posterior_spread_count + i]::bigint AS posterior_spread_count,
        cells[at.posterior_variance + i] AS posterior_variance_sum, cells[at.posterior_dfs_count + i]::bigint AS posterior_dfs_count,
        cells[at.posterior_dfs + i] AS posterior_dfs_sum, cells[at.departures_dfs_count + i]::bigint AS departures_dfs_count,
        cells[at.departures_dfs + i] AS departures_dfs_sum, cells[at.monitored_omb_count + i]::bigint AS monitored_omb_count,
        cells[at.monitored_omb + i] AS monitored_omb_sum, cells[at.monitored_omb_squared + i] AS monitored_omb_squared_sum
    FROM (SELECT integers::float8[] || numbers AS cells OFFSET 0) AS stored,
        json_to_record(json_object(names, starts::text[])) AS at (
            level int, total int, used int, monitored int, outliers int, error_variance int, omb_count int, omb int, omb_squared int,
            scaled_omb int, scaled_omb_squared int, oma_count int, oma int, oma_squared int, prior_spread_count int,
            prior_variance int, crps int, posterior_spread_count int, posterior_variance int, posterior_dfs_count int,
            posterior_dfs int, departures_dfs_count int, departures_dfs int, monitored_omb_count int, monitored_omb int,
            monitored_omb_squared int),
        unnest(cells[at.level + 1 : at.level + length]) WITH ORDINALITY AS first (key, i)
    OFFSET 0
) AS cell
WHERE kind = 'levels';

CREATE VIEW ensmon_boxes AS
SELECT stream, time, subject AS type, cell.*
FROM detail, LATERAL (
    SELECT (about::json ->> 'rows')::float8 AS rows, about::json ->> 'domain' = 'periodic' AS is_ring OFFSET 0
) AS grid, LATERAL (
    SELECT CASE WHEN NOT is_ring THEN (cells[at."row" + i] + 0.5) * 180 / rows - 90 END AS latitude,
        CASE WHEN is_ring THEN (key + 0.5) / (2 * rows)
            ELSE (CASE WHEN key < rows THEN key ELSE key - 2 * rows END + 0.5) * 180 / rows END AS longitude,
        CASE WHEN is_ring THEN 1 / (2 * rows) ELSE 180 / rows END AS size,
        cells[at.total + i]::bigint AS total, cells[at.used + i]::bigint AS used,
        cells[at.monitored + i]::bigint AS monitored, cells[at.outliers + i]::bigint AS outliers,
        cells[at.error_variance + i] AS error_variance_sum, cells[at.omb_count + i]::bigint AS omb_count,
        cells[at.omb + i] AS omb_sum, cells[at.omb_squared + i] AS omb_squared_sum, cells[at.scaled_omb + i] AS scaled_omb_sum,
        cells[at.scaled_omb_squared + i] AS scaled_omb_squared_sum, cells[at.oma_count + i]::bigint AS oma_count,
        cells[at.oma + i] AS oma_sum, cells[at.oma_squared + i] AS oma_squared_sum,
        cells[at.prior_spread_count + i]::bigint AS spread_count, cells[at.prior_variance + i] AS variance_sum,
        cells[at.crps + i] AS crps_sum, cells[at.posterior_spread_count + i]::bigint AS posterior_spread_count,
        cells[at.posterior_variance + i] AS posterior_variance_sum, cells[at.posterior_dfs_count + i]::bigint AS posterior_dfs_count,
        cells[at.posterior_dfs + i] AS posterior_dfs_sum, cells[at.departures_dfs_count + i]::bigint AS departures_dfs_count,
        cells[at.departures_dfs + i] AS departures_dfs_sum, cells[at.monitored_omb_count + i]::bigint AS monitored_omb_count,
        cells[at.monitored_omb + i] AS monitored_omb_sum, cells[at.monitored_omb_squared + i] AS monitored_omb_squared_sum
    FROM (SELECT integers::float8[] || numbers AS cells OFFSET 0) AS stored,
        json_to_record(json_object(names, starts::text[])) AS at (
            "column" int, "row" int, total int, used int, monitored int, outliers int, error_variance int, omb_count int, omb int,
            omb_squared int, scaled_omb int, scaled_omb_squared int, oma_count int, oma int, oma_squared int, prior_spread_count int,
            prior_variance int, crps int, posterior_spread_count int, posterior_variance int, posterior_dfs_count int,
            posterior_dfs int, departures_dfs_count int, departures_dfs int, monitored_omb_count int, monitored_omb int,
            monitored_omb_squared int),
        unnest(cells[at."column" + 1 : at."column" + length]) WITH ORDINALITY AS first (key, i)
    OFFSET 0
) AS cell
WHERE kind = 'boxes';

CREATE VIEW ensmon_state_boxes AS
SELECT stream, time, subject AS variable, cell.*
FROM detail, LATERAL (
    SELECT (about::json ->> 'rows')::float8 AS rows, about::json ->> 'domain' = 'periodic' AS is_ring OFFSET 0
) AS grid, LATERAL (
    SELECT CASE WHEN NOT is_ring THEN (cells[at."row" + i] + 0.5) * 180 / rows - 90 END AS latitude,
        CASE WHEN is_ring THEN (key + 0.5) / (2 * rows)
            ELSE (CASE WHEN key < rows THEN key ELSE key - 2 * rows END + 0.5) * 180 / rows END AS longitude,
        CASE WHEN is_ring THEN 1 / (2 * rows) ELSE 180 / rows END AS size,
        cells[at.prior_area + i] AS prior_area, cells[at.prior_variance + i] AS prior_variance_sum,
        cells[at.analysis_area + i] AS analysis_area, cells[at.analysis_variance + i] AS analysis_variance_sum
    FROM (SELECT integers::float8[] || numbers AS cells OFFSET 0) AS stored,
        json_to_record(json_object(names, starts::text[])) AS at (
            "column" int, "row" int, prior_area int, prior_variance int, analysis_area int, analysis_variance int),
        unnest(cells[at."column" + 1 : at."column" + length]) WITH ORDINALITY AS first (key, i)
    OFFSET 0
) AS cell
WHERE kind = 'state_boxes';

CREATE VIEW ensmon_stations AS
SELECT stream, time, subject AS type, cell.*
FROM detail, LATERAL (
    SELECT station, key > 0 AS abridged, nullif(cells[at.latitude + i], 'NaN') AS latitude,
        nullif(cells[at.longitude + i], 'NaN') AS longitude, cells[at.total + i]::bigint AS total,
        cells[at.used + i]::bigint AS used, cells[at."count" + i]::bigint AS omb_count, cells[at.omb + i] AS omb_sum,
        cells[at.omb_squared + i] AS omb_squared_sum, cells[at.error_variance + i] AS error_variance_sum, cells[at.z + i] AS z_sum,
        cells[at.z_squared + i] AS z_squared_sum
    FROM (SELECT integers::float8[] || numbers AS cells OFFSET 0) AS stored,
        json_to_record(json_object(names, starts::text[])) AS at (
            abridged_cycles int, latitude int, longitude int, total int, used int, "count" int, omb int, omb_squared int,
            error_variance int, z int, z_squared int),
        unnest(labels, cells[at.abridged_cycles + 1 : at.abridged_cycles + length]) WITH ORDINALITY AS first (station, key, i)
    OFFSET 0
) AS cell
WHERE kind = 'stations';

CREATE VIEW ensmon_members AS
SELECT stream, time, subject AS type, cell.*
FROM detail, LATERAL (
    SELECT key::int AS member, cells[at."count" + i]::bigint AS used, cells[at."offset" + i] AS offset_sum,
        cells[at.scaled_offset + i] AS scaled_offset_sum, cells[at.scaled_squares + i] AS scaled_squares_sum,
        cells[at.usual_squares + i] AS usual_squares_sum
    FROM (SELECT integers::float8[] || numbers AS cells OFFSET 0) AS stored,
        json_to_record(json_object(names, starts::text[])) AS at (
            member int, "count" int, "offset" int, scaled_offset int, scaled_squares int, usual_squares int),
        unnest(cells[at.member + 1 : at.member + length]) WITH ORDINALITY AS first (key, i)
    OFFSET 0
) AS cell
WHERE kind = 'members';

CREATE VIEW ensmon_rejections AS
SELECT stream, time, region, type, reason, observations::bigint
FROM type_sums, json_each_text(dropped::json) AS counts (reason, observations)
WHERE reason <> 'monitored';

DO $$
BEGIN
    IF to_regrole('ensmon_reader') IS NOT NULL THEN
        GRANT SELECT ON ensmon_channel_fit, ensmon_profiles, ensmon_boxes, ensmon_state_boxes, ensmon_stations, ensmon_members,
            ensmon_rejections TO ensmon_reader;
    END IF;
END
$$;
