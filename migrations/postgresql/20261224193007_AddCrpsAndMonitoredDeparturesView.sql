-- Written by scripts/update-statistics from StatisticCatalog.

DROP INDEX IF EXISTS ix_type_sums_stream_region_type_time;
CREATE INDEX ix_type_sums_stream_region_type_time ON type_sums (stream, region, type, time) INCLUDE (
    used, omb, omb_count, omb_squared, oma, oma_count, oma_squared, prior_variance, prior_spread_count, posterior_variance,
        posterior_spread_count, error_variance, prior_variance_ratio, innovation_variance_ratio, innovation_count,
        scaled_innovation_squared, scaled_innovation, innovation_ratio, outliers, outlier_checks, no_effect, departure_product,
        product_count, crps, crps_count, monitored_omb, monitored_omb_count, effective_dimension);

DROP INDEX IF EXISTS ix_type_sums_stream_region_type_time_2;
CREATE INDEX ix_type_sums_stream_region_type_time_2 ON type_sums (stream, region, type, time) INCLUDE (
    used, monitored_omb_squared, monitored_omb_count, monitored_oma, monitored_oma_count, monitored_oma_squared);

-- Types have no common unit, so the rows of all types together leave out the sums that need one.
CREATE OR REPLACE VIEW ensmon_observations AS
SELECT
    stream AS "stream",
    time AS "time",
    region AS "region",
    type AS "type",
    total AS "total",
    used AS "used",
    outliers AS "outliers",
    outlier_checks AS "outlier_checks",
    prior_spread_count AS "spread_count",
    prior_variance_ratio AS "variance_ratio_sum",
    sqrt(CASE WHEN prior_variance_ratio / nullif(prior_spread_count::float8, 0) >= 0 THEN prior_variance_ratio /
        nullif(prior_spread_count::float8, 0) END) AS "spread_ratio",
    innovation_count AS "innovation_count",
    innovation_ratio AS "innovation_ratio_sum",
    innovation_ratio / nullif(innovation_count::float8, 0) AS "innovation_ratio",
    omb_count AS "omb_count",
    omb AS "omb_sum",
    omb_squared AS "omb_squared_sum",
    oma_count AS "oma_count",
    oma_squared AS "oma_squared_sum",
    prior_variance AS "variance_sum",
    error_variance AS "error_variance_sum",
    effective_dimension AS "effective_dimension",
    omb / nullif(omb_count::float8, 0) AS "omb_bias",
    sqrt(CASE WHEN omb_squared / nullif(omb_count::float8, 0) >= 0 THEN omb_squared / nullif(omb_count::float8, 0) END) AS
        "omb_rms",
    oma AS "oma_sum",
    oma / nullif(oma_count::float8, 0) AS "oma_bias",
    sqrt(CASE WHEN oma_squared / nullif(oma_count::float8, 0) >= 0 THEN oma_squared / nullif(oma_count::float8, 0) END) AS
        "oma_rms",
    sqrt(CASE WHEN prior_variance / nullif(prior_spread_count::float8, 0) >= 0 THEN prior_variance /
        nullif(prior_spread_count::float8, 0) END) AS "prior_spread",
    posterior_variance AS "posterior_variance_sum",
    posterior_spread_count AS "posterior_spread_count",
    sqrt(CASE WHEN posterior_variance / nullif(posterior_spread_count::float8, 0) >= 0 THEN posterior_variance /
        nullif(posterior_spread_count::float8, 0) END) AS "posterior_spread",
    sqrt(CASE WHEN error_variance / nullif(used::float8, 0) >= 0 THEN error_variance / nullif(used::float8, 0) END) AS
        "observation_error",
    innovation_variance_ratio AS "innovation_variance_ratio_sum",
    scaled_innovation_squared AS "scaled_innovation_squared_sum",
    scaled_innovation AS "scaled_innovation_sum",
    CASE WHEN ((scaled_innovation_squared - (CASE WHEN abs(scaled_innovation) > 1.34e154 THEN 'Infinity' WHEN
        abs(scaled_innovation) < 1e-150 THEN 0 ELSE scaled_innovation * scaled_innovation END / nullif(innovation_count::float8,
        0))) / nullif(innovation_count::float8 - 1, 0)) - 1 > (2 * ((scaled_innovation_squared - (CASE WHEN abs(scaled_innovation)
        > 1.34e154 THEN 'Infinity' WHEN abs(scaled_innovation) < 1e-150 THEN 0 ELSE scaled_innovation * scaled_innovation END /
        nullif(innovation_count::float8, 0))) / nullif(innovation_count::float8 - 1, 0))) * sqrt(CASE WHEN 2 /
        nullif(innovation_count::float8 - 1, 0) >= 0 THEN 2 / nullif(innovation_count::float8 - 1, 0) END) THEN sqrt(CASE WHEN
        (innovation_variance_ratio / nullif(innovation_count::float8, 0)) / nullif(((scaled_innovation_squared - (CASE WHEN
        abs(scaled_innovation) > 1.34e154 THEN 'Infinity' WHEN abs(scaled_innovation) < 1e-150 THEN 0 ELSE scaled_innovation *
        scaled_innovation END / nullif(innovation_count::float8, 0))) / nullif(innovation_count::float8 - 1, 0)) - 1, 0) >= 0 THEN
        (innovation_variance_ratio / nullif(innovation_count::float8, 0)) / nullif(((scaled_innovation_squared - (CASE WHEN
        abs(scaled_innovation) > 1.34e154 THEN 'Infinity' WHEN abs(scaled_innovation) < 1e-150 THEN 0 ELSE scaled_innovation *
        scaled_innovation END / nullif(innovation_count::float8, 0))) / nullif(innovation_count::float8 - 1, 0)) - 1, 0) END) END
        AS "spread_skill",
    outliers::float8 / nullif(outlier_checks::float8, 0) AS "outlier_share",
    no_effect AS "no_effect",
    no_effect::float8 / nullif(prior_spread_count::float8, 0) AS "no_effect_share",
    departure_product AS "departure_product_sum",
    product_count AS "product_count",
    sqrt(CASE WHEN departure_product / nullif(product_count::float8, 0) >= 0 THEN departure_product /
        nullif(product_count::float8, 0) END) AS "diagnosed_error",
    sqrt(CASE WHEN (prior_variance / nullif(prior_spread_count::float8, 0)) + (error_variance / nullif(used::float8, 0)) >= 0 THEN
        (prior_variance / nullif(prior_spread_count::float8, 0)) + (error_variance / nullif(used::float8, 0)) END) AS
        "total_spread",
    crps AS "crps_sum",
    crps_count AS "crps_count",
    crps / nullif(crps_count::float8, 0) AS "crps",
    monitored_omb AS "monitored_omb_sum",
    monitored_omb_count AS "monitored_omb_count",
    monitored_omb / nullif(monitored_omb_count::float8, 0) AS "monitored_omb_bias",
    monitored_omb_squared AS "monitored_omb_squared_sum",
    sqrt(CASE WHEN monitored_omb_squared / nullif(monitored_omb_count::float8, 0) >= 0 THEN monitored_omb_squared /
        nullif(monitored_omb_count::float8, 0) END) AS "monitored_omb_rms",
    monitored_oma AS "monitored_oma_sum",
    monitored_oma_count AS "monitored_oma_count",
    monitored_oma / nullif(monitored_oma_count::float8, 0) AS "monitored_oma_bias",
    monitored_oma_squared AS "monitored_oma_squared_sum",
    sqrt(CASE WHEN monitored_oma_squared / nullif(monitored_oma_count::float8, 0) >= 0 THEN monitored_oma_squared /
        nullif(monitored_oma_count::float8, 0) END) AS "monitored_oma_rms"
FROM (
    SELECT false AS is_total, stream, time, region, type, effective_dimension,
        total, used, outliers, outlier_checks, error_variance, omb_count, omb, omb_squared, oma_count, oma, oma_squared,
        prior_spread_count, prior_variance, prior_variance_ratio, no_effect, posterior_spread_count, posterior_variance,
        innovation_count, innovation_ratio, scaled_innovation, scaled_innovation_squared, innovation_variance_ratio,
        product_count, departure_product, crps_count, crps, monitored_omb_count, monitored_omb, monitored_omb_squared,
        monitored_oma_count, monitored_oma, monitored_oma_squared
    FROM type_sums
    UNION ALL
    SELECT true, stream, time, region, 'all', NULL,
        total, used, outliers, outlier_checks, NULL, omb_count, NULL, NULL, oma_count, NULL, NULL, prior_spread_count, NULL,
        prior_variance_ratio, no_effect, posterior_spread_count, NULL, innovation_count, innovation_ratio, scaled_innovation,
        scaled_innovation_squared, innovation_variance_ratio, product_count, NULL, crps_count, NULL, monitored_omb_count, NULL,
        NULL, monitored_oma_count, NULL, NULL
    FROM region_sums
) AS sums
WHERE is_total OR type <> 'all';
