# Thresholds and persistence are judged by ensmon, in cycles, and set in its configuration. These rules pass its findings on.
groups:
  - name: ensmon-findings
    rules:
      # Daemons that share a database report the same findings. While none can reach it, the last ones known stand,
      # so that an outage does not resolve them.
      - record: stream:ensmon_finding_cycles:held
        expr: |
          max by (stream, kind, severity) (ensmon_finding_cycles{severity!="info"})
          or (stream:ensmon_finding_cycles:held unless on () ensmon_database_up == 1)

      - alert: EnsmonSpreadCollapse
        expr: stream:ensmon_finding_cycles:held{kind="spread_collapse"}
        annotations:
          summary: The ensemble has lost its spread.
          description: The spread of {{ $labels.stream }} has been too small for {{ $value }} cycles.
          runbook: docs/runbook.md#ensmonspreadcollapse

      - alert: EnsmonSpreadExplosion
        expr: stream:ensmon_finding_cycles:held{kind="spread_explosion"}
        annotations:
          summary: The ensemble has far too much spread.
          description: The spread of {{ $labels.stream }} has been too large for {{ $value }} cycles.
          runbook: docs/runbook.md#ensmonspreadexplosion

      - alert: EnsmonDivergence
        expr: stream:ensmon_finding_cycles:held{kind="divergence"}
        annotations:
          summary: The filter is drifting away from the observations.
          description: The innovations of {{ $labels.stream }} have been too large for {{ $value }} cycles.
          runbook: docs/runbook.md#ensmondivergence

      - alert: EnsmonMemberFault
        expr: stream:ensmon_finding_cycles:held{kind=~"missing_members|duplicate_members|non_finite_members"}
        annotations:
          summary: Ensemble members are missing, repeated or not finite.
          description: The stream {{ $labels.stream }} has had {{ $labels.kind }} for {{ $value }} cycles.
          runbook: docs/runbook.md#ensmonmemberfault

      - alert: EnsmonAnalysisFault
        expr: stream:ensmon_finding_cycles:held{kind=~"analysis_failed|analysis_not_applied"}
        annotations:
          summary: The analysis is worse than its prior, or did nothing.
          description: The stream {{ $labels.stream }} has had {{ $labels.kind }} for {{ $value }} cycles.
          runbook: docs/runbook.md#ensmonanalysisfault

      - alert: EnsmonOutlyingMember
        expr: stream:ensmon_finding_cycles:held{kind="outlying_member"}
        annotations:
          summary: A member lies far from all the others.
          description: The stream {{ $labels.stream }} has had an outlying member for {{ $value }} cycles.
          runbook: docs/runbook.md#ensmonoutlyingmember

      - alert: EnsmonObservationsOverweighted
        expr: stream:ensmon_finding_cycles:held{kind=~"duplicate_observations|errors_near_zero"}
        annotations:
          summary: Observations were assimilated twice, or with errors near zero.
          description: The stream {{ $labels.stream }} has had {{ $labels.kind }} for {{ $value }} cycles.
          runbook: docs/runbook.md#ensmonobservationsoverweighted

      - alert: EnsmonObservationsMissing
        expr: stream:ensmon_finding_cycles:held{kind=~"type_vanished|count_drop"}
        annotations:
          summary: An observation type has vanished or thinned out.
          description: The stream {{ $labels.stream }} has had {{ $labels.kind }} for {{ $value }} cycles.
          runbook: docs/runbook.md#ensmonobservationsmissing

      - alert: EnsmonTypeDegraded
        expr: stream:ensmon_finding_cycles:held{kind=~"type_misfit|dfs_drop"}
        annotations:
          summary: An observation type fits worse, or tells the analysis less.
          description: The stream {{ $labels.stream }} has had {{ $labels.kind }} for {{ $value }} cycles.
          runbook: docs/runbook.md#ensmontypedegraded

      - alert: EnsmonFilterChanged
        expr: stream:ensmon_finding_cycles:held{kind="filter_changed"}
        annotations:
          summary: The filter does not do what it did.
          description: The filter of {{ $labels.stream }} has differed from its usual settings for {{ $value }} cycles.
          runbook: docs/runbook.md#ensmonfilterchanged

      - alert: EnsmonMembersAlike
        expr: stream:ensmon_finding_cycles:held{kind="members_alike"}
        annotations:
          summary: The members differ in fewer ways than they did.
          description: The members of {{ $labels.stream }} have been too alike for {{ $value }} cycles.
          runbook: docs/runbook.md#ensmonmembersalike

      - alert: EnsmonNoObservations
        expr: stream:ensmon_finding_cycles:held{kind="no_observations"}
        annotations:
          summary: A cycle has no observations at all.
          description: The stream {{ $labels.stream }} has had no observations for {{ $value }} cycles.
          runbook: docs/runbook.md#ensmonnoobservations

      - alert: EnsmonBiasShift
        expr: stream:ensmon_finding_cycles:held{kind="bias_shift"}
        annotations:
          summary: The mean departure of a type, layer or channel has moved.
          description: The stream {{ $labels.stream }} has had a shifted bias for {{ $value }} cycles.
          runbook: docs/runbook.md#ensmonbiasshift

      # Its severity is info, which the example routes to nobody. It is there for the list of alerts.
      - alert: EnsmonMistuned
        expr: max by (stream, kind, severity) (ensmon_finding_cycles{kind="mistuned"})
        annotations:
          summary: Spread, observation errors and departures steadily disagree.
          description: The stream {{ $labels.stream }} has been mistuned for {{ $value }} cycles.
          runbook: docs/runbook.md#ensmonmistuned

      - alert: EnsmonEnsembleTooSmall
        expr: stream:ensmon_finding_cycles:held{kind=~"local_saturation|dpp_loss"}
        annotations:
          summary: The local analyses have more observations than the ensemble can use.
          description: The stream {{ $labels.stream }} has had {{ $labels.kind }} for {{ $value }} cycles.
          runbook: docs/runbook.md#ensmonensembletoosmall

      - alert: EnsmonIllConditionedR
        expr: stream:ensmon_finding_cycles:held{kind="ill_conditioned_r"}
        annotations:
          summary: An observation error covariance is ill-conditioned.
          description: An R of {{ $labels.stream }} has been ill-conditioned for {{ $value }} cycles.
          runbook: docs/runbook.md#ensmonillconditionedr

  - name: ensmon-operations
    rules:
      # Two whole intervals, and a quarter of an hour for suites that cycle quickly.
      - alert: EnsmonCycleLate
        expr: |
          time() - max by (stream) (ensmon_last_stored_timestamp_seconds)
            > 2 * max by (stream) (ensmon_cycle_interval_seconds) + 900
        labels: {severity: warning}
        annotations:
          summary: No new cycle has come.
          description: The last cycle of {{ $labels.stream }} was stored {{ $value | humanizeDuration }} ago.
          runbook: docs/runbook.md#ensmoncyclelate

      # A young stream gets its baseline by itself, and a cycle may wait an hour for a file.
      - alert: EnsmonVerdictUnknown
        expr: |
          max by (stream) (ensmon_verdict{verdict="unknown"}) == 1
            and on (stream) ensmon_unknown_reason{reason!="no_baseline"}
        for: 2h
        labels: {severity: warning}
        annotations:
          summary: It is not known whether the ensemble is healthy.
          description: The verdict on {{ $labels.stream }} has been unknown for two hours. 'ensmon status' says why.
          runbook: docs/runbook.md#ensmonverdictunknown

      - alert: EnsmonCycleMisdated
        expr: max by (stream) (ensmon_cycles_misdated) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: A cycle seems to have the wrong date.
          description: The stream {{ $labels.stream }} has {{ $value }} misdated cycles. 'ensmon status' names them.
          runbook: docs/runbook.md#ensmoncyclemisdated

      - alert: EnsmonFilesRefused
        expr: max by (stream) (ensmon_refused_files) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Input files were refused.
          description: The stream {{ $labels.stream }} has {{ $value }} refused files. 'ensmon status' says why.
          runbook: docs/runbook.md#ensmonfilesrefused

      - alert: EnsmonInputFolderDown
        expr: ensmon_input_folder_up == 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: An input folder cannot be read.
          description: The daemon {{ $labels.instance }} cannot list the folder of {{ $labels.stream }}.
          runbook: docs/runbook.md#ensmoninputfolderdown

      - alert: EnsmonDatabaseDown
        expr: ensmon_database_up == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: The database does not answer.
          description: The daemon {{ $labels.instance }} cannot reach its database, and judges no cycles.
          runbook: docs/runbook.md#ensmondatabasedown

      - alert: EnsmonDatabaseUnwritable
        expr: ensmon_database_writable == 0 and ensmon_database_up == 1
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: The database takes no writes.
          description: The daemon {{ $labels.instance }} cannot write to its database, and judges no cycles.
          runbook: docs/runbook.md#ensmondatabaseunwritable

      - alert: EnsmonDaemonDown
        expr: up{job="ensmon"} == 0 and on () up{job="ensmon"} == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: One of several daemons is down.
          description: The daemon {{ $labels.instance }} does not answer.
          runbook: docs/runbook.md#ensmondaemondown

      # This also holds where the job has no targets at all.
      - alert: EnsmonDown
        expr: absent(up{job="ensmon"} == 1)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No daemon is running.
          description: No ensmon daemon answers, so nothing watches the ensembles.
          runbook: docs/runbook.md#ensmondown
