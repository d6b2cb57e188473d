CREATE VIEW ensmon_filter AS
SELECT stream, time, outcome, sites, explained,
    cutoff_km, cutoff_low_km, cutoff_high_km, ring_cutoff, ring_cutoff_low, ring_cutoff_high, unlocalized,
    relaxation, relaxation_low, relaxation_high, vertical_cutoff, max_observations, scheme, taper, local_inferred, reason
FROM filter_fit;

DO $$
BEGIN
    IF to_regrole('ensmon_reader') IS NOT NULL THEN
        GRANT SELECT ON ensmon_filter TO ensmon_reader;
    END IF;
END
$$;
