-- The verdict repeats Assessment.OfCycle, and a test holds the two together.
CREATE OR REPLACE VIEW ensmon_cycles AS
SELECT stream, time, members, partial, headline AS estimator, severity,
    saturation, dpp_ratio, mean_lambda, effective_dimension,
    stored_at, extract(epoch FROM stored_at - newest_input_at)::float8 AS lag_seconds, analysis_seconds,
    CASE
        WHEN severity IN ('warning', 'critical') THEN severity
        WHEN misdated OR partial THEN 'unknown'
        WHEN EXISTS (
            SELECT FROM baseline
            WHERE baseline.stream = cycle.stream AND baseline.time = cycle.time AND statistic IN ('spread_ratio', 'state_spread')
        ) THEN 'healthy'
        ELSE 'unknown'
    END AS verdict,
    misdated
FROM cycle LEFT JOIN judgement USING (stream, time);
