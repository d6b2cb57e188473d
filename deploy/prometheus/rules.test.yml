# promtool test rules rules.test.yml
rule_files: [rules.yml]
evaluation_interval: 1m

tests:
  - name: the findings of a single cycle fire and resolve likewise
    interval: 1m
    input_series:
      - {series: 'ensmon_database_up{job="ensmon"}', values: 1x10}
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="analysis_failed", severity="critical"}', values: _ _ 1 2 3 stale}
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="analysis_not_applied", severity="critical"}', values: _ _ 1 2 3 stale}
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="outlying_member", severity="warning"}', values: _ _ 1 2 3 stale}
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="duplicate_observations", severity="warning"}', values: _ _ 1 2 3 stale}
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="errors_near_zero", severity="warning"}', values: _ _ 1 2 3 stale}
    alert_rule_test:
      - alertname: EnsmonAnalysisFault
        eval_time: 4m
        exp_alerts:
          - exp_labels: {stream: gdas, kind: analysis_failed, severity: critical}
            exp_annotations:
              summary: The analysis is worse than its prior, or did nothing.
              description: The stream gdas has had analysis_failed for 3 cycles.
              runbook: docs/runbook.md#ensmonanalysisfault
          - exp_labels: {stream: gdas, kind: analysis_not_applied, severity: critical}
            exp_annotations:
              summary: The analysis is worse than its prior, or did nothing.
              description: The stream gdas has had analysis_not_applied for 3 cycles.
              runbook: docs/runbook.md#ensmonanalysisfault
      - {alertname: EnsmonAnalysisFault, eval_time: 6m, exp_alerts: []}
      - alertname: EnsmonOutlyingMember
        eval_time: 4m
        exp_alerts:
          - exp_labels: {stream: gdas, kind: outlying_member, severity: warning}
            exp_annotations:
              summary: A member lies far from all the others.
              description: The stream gdas has had an outlying member for 3 cycles.
              runbook: docs/runbook.md#ensmonoutlyingmember
      - {alertname: EnsmonOutlyingMember, eval_time: 6m, exp_alerts: []}
      - alertname: EnsmonObservationsOverweighted
        eval_time: 4m
        exp_alerts:
          - exp_labels: {stream: gdas, kind: duplicate_observations, severity: warning}
            exp_annotations:
              summary: Observations were assimilated twice, or with errors near zero.
              description: The stream gdas has had duplicate_observations for 3 cycles.
              runbook: docs/runbook.md#ensmonobservationsoverweighted
          - exp_labels: {stream: gdas, kind: errors_near_zero, severity: warning}
            exp_annotations:
              summary: Observations were assimilated twice, or with errors near zero.
              description: The stream gdas has had errors_near_zero for 3 cycles.
              runbook: docs/runbook.md#ensmonobservationsoverweighted
      - {alertname: EnsmonObservationsOverweighted, eval_time: 6m, exp_alerts: []}

  - name: a changed filter fires in its first cycle, and resolves when the finding ends
    interval: 1m
    input_series:
      - {series: 'ensmon_database_up{job="ensmon"}', values: 1x10}
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="filter_changed", severity="warning"}', values: _ _ 1 1 1 stale}
    alert_rule_test:
      - {alertname: EnsmonFilterChanged, eval_time: 1m, exp_alerts: []}
      - alertname: EnsmonFilterChanged
        eval_time: 4m
        exp_alerts:
          - exp_labels: {stream: gdas, kind: filter_changed, severity: warning}
            exp_annotations:
              summary: The filter does not do what it did.
              description: The filter of gdas has differed from its usual settings for 1 cycles.
              runbook: docs/runbook.md#ensmonfilterchanged
      - {alertname: EnsmonFilterChanged, eval_time: 6m, exp_alerts: []}

  - name: each finding fires its alert with its own severity, and resolves when it ends
    interval: 1m
    input_series:
      - {series: 'ensmon_database_up{job="ensmon"}', values: 1x10}
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="spread_collapse", severity="warning"}', values: _ _ 1 2 3 stale}
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="spread_explosion", severity="warning"}', values: _ _ 1 2 3 stale}
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="divergence", severity="critical"}', values: _ _ 1 2 3 stale}
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="non_finite_members", severity="critical"}', values: _ _ 1 2 3 stale}
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="count_drop", severity="warning"}', values: _ _ 1 2 3 stale}
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="dfs_drop", severity="warning"}', values: _ _ 1 2 3 stale}
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="dpp_loss", severity="warning"}', values: _ _ 1 2 3 stale}
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="ill_conditioned_r", severity="warning"}', values: _ _ 1 2 3 stale}
    alert_rule_test:
      - {alertname: EnsmonSpreadCollapse, eval_time: 1m, exp_alerts: []}
      - alertname: EnsmonSpreadCollapse
        eval_time: 4m
        exp_alerts:
          - exp_labels: {stream: gdas, kind: spread_collapse, severity: warning}
            exp_annotations:
              summary: The ensemble has lost its spread.
              description: The spread of gdas has been too small for 3 cycles.
              runbook: docs/runbook.md#ensmonspreadcollapse
      - {alertname: EnsmonSpreadCollapse, eval_time: 6m, exp_alerts: []}
      - alertname: EnsmonSpreadExplosion
        eval_time: 4m
        exp_alerts:
          - exp_labels: {stream: gdas, kind: spread_explosion, severity: warning}
            exp_annotations:
              summary: The ensemble has far too much spread.
              description: The spread of gdas has been too large for 3 cycles.
              runbook: docs/runbook.md#ensmonspreadexplosion
      - {alertname: EnsmonSpreadExplosion, eval_time: 6m, exp_alerts: []}
      - alertname: EnsmonDivergence
        eval_time: 4m
        exp_alerts:
          - exp_labels: {stream: gdas, kind: divergence, severity: critical}
            exp_annotations:
              summary: The filter is drifting away from the observations.
              description: The innovations of gdas have been too large for 3 cycles.
              runbook: docs/runbook.md#ensmondivergence
      - {alertname: EnsmonDivergence, eval_time: 6m, exp_alerts: []}
      - alertname: EnsmonMemberFault
        eval_time: 4m
        exp_alerts:
          - exp_labels: {stream: gdas, kind: non_finite_members, severity: critical}
            exp_annotations:
              summary: Ensemble members are missing, repeated or not finite.
              description: The stream gdas has had non_finite_members for 3 cycles.
              runbook: docs/runbook.md#ensmonmemberfault
      - {alertname: EnsmonMemberFault, eval_time: 6m, exp_alerts: []}
      - alertname: EnsmonObservationsMissing
        eval_time: 4m
        exp_alerts:
          - exp_labels: {stream: gdas, kind: count_drop, severity: warning}
            exp_annotations:
              summary: An observation type has vanished or thinned out.
              description: The stream gdas has had count_drop for 3 cycles.
              runbook: docs/runbook.md#ensmonobservationsmissing
      - {alertname: EnsmonObservationsMissing, eval_time: 6m, exp_alerts: []}
      - alertname: EnsmonTypeDegraded
        eval_time: 4m
        exp_alerts:
          - exp_labels: {stream: gdas, kind: dfs_drop, severity: warning}
            exp_annotations:
              summary: An observation type fits worse, or tells the analysis less.
              description: The stream gdas has had dfs_drop for 3 cycles.
              runbook: docs/runbook.md#ensmontypedegraded
      - {alertname: EnsmonTypeDegraded, eval_time: 6m, exp_alerts: []}
      - alertname: EnsmonEnsembleTooSmall
        eval_time: 4m
        exp_alerts:
          - exp_labels: {stream: gdas, kind: dpp_loss, severity: warning}
            exp_annotations:
              summary: The local analyses have more observations than the ensemble can use.
              description: The stream gdas has had dpp_loss for 3 cycles.
              runbook: docs/runbook.md#ensmonensembletoosmall
      - {alertname: EnsmonEnsembleTooSmall, eval_time: 6m, exp_alerts: []}
      - alertname: EnsmonIllConditionedR
        eval_time: 4m
        exp_alerts:
          - exp_labels: {stream: gdas, kind: ill_conditioned_r, severity: warning}
            exp_annotations:
              summary: An observation error covariance is ill-conditioned.
              description: An R of gdas has been ill-conditioned for 3 cycles.
              runbook: docs/runbook.md#ensmonillconditionedr
      - {alertname: EnsmonIllConditionedR, eval_time: 6m, exp_alerts: []}

  - name: a finding that is only noted alerts nobody
    interval: 1m
    input_series:
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="count_drop", severity="info"}', values: 1x5}
    alert_rule_test:
      - {alertname: EnsmonObservationsMissing, eval_time: 3m, exp_alerts: []}

  - name: alike members, an empty cycle, a bias and a mistuning each have their alert
    interval: 1m
    input_series:
      - {series: 'ensmon_database_up{job="ensmon"}', values: 1x10}
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="members_alike", severity="warning"}', values: _ _ 1 2 3 stale}
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="no_observations", severity="warning"}', values: _ _ 1 2 3 stale}
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="bias_shift", severity="warning"}', values: _ _ 1 2 3 stale}
      - {series: 'ensmon_finding_cycles{stream="gdas", kind="mistuned", severity="info"}', values: _ _ 1 2 3 stale}
    alert_rule_test:
      - alertname: EnsmonMembersAlike
        eval_time: 4m
        exp_alerts:
          - exp_labels: {stream: gdas, kind: members_alike, severity: warning}
            exp_annotations:
              summary: The members differ in fewer ways than they did.
              description: The members of gdas have been too alike for 3 cycles.
              runbook: docs/runbook.md#ensmonmembersalike
      - {alertname: EnsmonMembersAlike, eval_time: 6m, exp_alerts: []}
      - alertname: EnsmonNoObservations
        eval_time: 4m
        exp_alerts:
          - exp_labels: {stream: gdas, kind: no_observations, severity: warning}
            exp_annotations:
              summary: A cycle has no observations at all.
              description: The stream gdas has had no observations for 3 cycles.
              runbook: docs/runbook.md#ensmonnoobservations
      - {alertname: EnsmonNoObservations, eval_time: 6m, exp_alerts: []}
      - alertname: EnsmonBiasShift
        eval_time: 4m
        exp_alerts:
          - exp_labels: {stream: gdas, kind: bias_shift, severity: warning}
            exp_annotations:
              summary: The mean departure of a type, layer or channel has moved.
              description: The stream gdas has had a shifted bias for 3 cycles.
              runbook: docs/runbook.md#ensmonbiasshift
      - {alertname: EnsmonBiasShift, eval_time: 6m, exp_alerts: []}
      - alertname: EnsmonMistuned
        eval_time: 4m
        exp_alerts:
          - exp_labels: {stream: gdas, kind: mistuned, severity: info}
            exp_annotations:
              summary: Spread, observation errors and departures steadily disagree.
              description: The stream gdas has been mistuned for 3 cycles.
              runbook: docs/runbook.md#ensmonmistuned
      - {alertname: EnsmonMistuned, eval_time: 6m, exp_alerts: []}

  - name: two daemons make one alert, which outlasts an outage of their database
    interval: 1m
    input_series:
      - {series: 'ensmon_database_up{instance="a"}', values: 1 1 0x20 1x5}
      - {series: 'ensmon_finding_cycles{instance="a", stream="gdas", kind="spread_collapse", severity="warning"}', values: 2 2 stale}
      - {series: 'ensmon_finding_cycles{instance="b", stream="gdas", kind="spread_collapse", severity="warning"}', values: 2 2 stale}
    alert_rule_test:
      - alertname: EnsmonSpreadCollapse
        eval_time: 1m
        exp_alerts:
          - exp_labels: {stream: gdas, kind: spread_collapse, severity: warning}
            exp_annotations:
              summary: The ensemble has lost its spread.
              description: The spread of gdas has been too small for 2 cycles.
              runbook: docs/runbook.md#ensmonspreadcollapse
      - alertname: EnsmonSpreadCollapse
        eval_time: 20m
        exp_alerts:
          - exp_labels: {stream: gdas, kind: spread_collapse, severity: warning}
            exp_annotations:
              summary: The ensemble has lost its spread.
              description: The spread of gdas has been too small for 2 cycles.
              runbook: docs/runbook.md#ensmonspreadcollapse
      - {alertname: EnsmonSpreadCollapse, eval_time: 25m, exp_alerts: []}

  - name: an hourly stream is late after two missed cycles, until the next one comes
    interval: 1m
    input_series:
      - {series: 'ensmon_last_stored_timestamp_seconds{stream="rap"}', values: 0x180 10800x20}
      - {series: 'ensmon_cycle_interval_seconds{stream="rap"}', values: 3600x200}
    alert_rule_test:
      - {alertname: EnsmonCycleLate, eval_time: 2h10m, exp_alerts: []}
      - alertname: EnsmonCycleLate
        eval_time: 2h30m
        exp_alerts:
          - exp_labels: {stream: rap, severity: warning}
            exp_annotations:
              summary: No new cycle has come.
              description: The last cycle of rap was stored 2h 30m 0s ago.
              runbook: docs/runbook.md#ensmoncyclelate
      - {alertname: EnsmonCycleLate, eval_time: 3h5m, exp_alerts: []}

  - name: refused files alert unless they are soon put right
    interval: 1m
    input_series:
      - {series: 'ensmon_refused_files{stream="gdas"}', values: 1x9 0x4 2x30}
    alert_rule_test:
      - {alertname: EnsmonFilesRefused, eval_time: 9m, exp_alerts: []}
      - alertname: EnsmonFilesRefused
        eval_time: 35m
        exp_alerts:
          - exp_labels: {stream: gdas, severity: warning}
            exp_annotations:
              summary: Input files were refused.
              description: The stream gdas has 2 refused files. 'ensmon status' says why.
              runbook: docs/runbook.md#ensmonfilesrefused

  - name: a lost folder or database alerts, but not a short break
    interval: 1m
    input_series:
      - {series: 'ensmon_input_folder_up{instance="a", stream="gdas"}', values: 1 0x20}
      - {series: 'ensmon_database_up{instance="a"}', values: 1 0x20}
    alert_rule_test:
      - {alertname: EnsmonInputFolderDown, eval_time: 4m, exp_alerts: []}
      - {alertname: EnsmonDatabaseDown, eval_time: 4m, exp_alerts: []}
      - alertname: EnsmonInputFolderDown
        eval_time: 15m
        exp_alerts:
          - exp_labels: {instance: a, stream: gdas, severity: warning}
            exp_annotations:
              summary: An input folder cannot be read.
              description: The daemon a cannot list the folder of gdas.
              runbook: docs/runbook.md#ensmoninputfolderdown
      - alertname: EnsmonDatabaseDown
        eval_time: 15m
        exp_alerts:
          - exp_labels: {instance: a, severity: critical}
            exp_annotations:
              summary: The database does not answer.
              description: The daemon a cannot reach its database, and judges no cycles.
              runbook: docs/runbook.md#ensmondatabasedown

  - name: a verdict that stays unknown alerts, even as its reason changes, but not a young stream, a short wait or an alarmed stream
    interval: 1m
    input_series:
      - {series: 'ensmon_verdict{stream="gdas", verdict="unknown"}', values: 1x180}
      - {series: 'ensmon_unknown_reason{stream="gdas", reason="cycle_waiting"}', values: 1x60 stale}
      - {series: 'ensmon_unknown_reason{stream="gdas", reason="folder_lost"}', values: _x60 1x120}
      - {series: 'ensmon_verdict{stream="young", verdict="unknown"}', values: 1x180}
      - {series: 'ensmon_unknown_reason{stream="young", reason="no_baseline"}', values: 1x180}
      - {series: 'ensmon_verdict{stream="late", verdict="unknown"}', values: 0x100 1x80}
      - {series: 'ensmon_unknown_reason{stream="late", reason="cycle_waiting"}', values: _x100 1x80}
      - {series: 'ensmon_verdict{stream="alarmed", verdict="unknown"}', values: 0x180}
      - {series: 'ensmon_unknown_reason{stream="alarmed", reason="partial_cycle"}', values: 1x180}
    alert_rule_test:
      - {alertname: EnsmonVerdictUnknown, eval_time: 110m, exp_alerts: []}
      - alertname: EnsmonVerdictUnknown
        eval_time: 150m
        exp_alerts:
          - exp_labels: {stream: gdas, severity: warning}
            exp_annotations:
              summary: It is not known whether the ensemble is healthy.
              description: The verdict on gdas has been unknown for two hours. 'ensmon status' says why.
              runbook: docs/runbook.md#ensmonverdictunknown

  - name: a misdated cycle alerts, but not one that its neighbours soon bear out
    interval: 1m
    input_series:
      - {series: 'ensmon_cycles_misdated{stream="gdas"}', values: 2x30}
      - {series: 'ensmon_cycles_misdated{stream="resumed"}', values: 0x15 1x10 0x5}
    alert_rule_test:
      - alertname: EnsmonCycleMisdated
        eval_time: 20m
        exp_alerts:
          - exp_labels: {stream: gdas, severity: warning}
            exp_annotations:
              summary: A cycle seems to have the wrong date.
              description: The stream gdas has 2 misdated cycles. 'ensmon status' names them.
              runbook: docs/runbook.md#ensmoncyclemisdated

  - name: a database that answers but takes no writes alerts, and one that is down has its own alert
    interval: 1m
    input_series:
      - {series: 'ensmon_database_up{instance="a"}', values: 1x20}
      - {series: 'ensmon_database_writable{instance="a"}', values: 1 0x20}
      - {series: 'ensmon_database_up{instance="b"}', values: 0x20}
      - {series: 'ensmon_database_writable{instance="b"}', values: 0x20}
    alert_rule_test:
      - {alertname: EnsmonDatabaseUnwritable, eval_time: 4m, exp_alerts: []}
      - alertname: EnsmonDatabaseUnwritable
        eval_time: 15m
        exp_alerts:
          - exp_labels: {instance: a, severity: critical}
            exp_annotations:
              summary: The database takes no writes.
              description: The daemon a cannot write to its database, and judges no cycles.
              runbook: docs/runbook.md#ensmondatabaseunwritable

  - name: one daemon of two down is a warning, and both are critical
    interval: 1m
    input_series:
      - {series: 'up{job="ensmon", instance="a"}', values: 1 0x30}
      - {series: 'up{job="ensmon", instance="b"}', values: 1x14 0x15}
    alert_rule_test:
      - alertname: EnsmonDaemonDown
        eval_time: 10m
        exp_alerts:
          - exp_labels: {job: ensmon, instance: a, severity: warning}
            exp_annotations:
              summary: One of several daemons is down.
              description: The daemon a does not answer.
              runbook: docs/runbook.md#ensmondaemondown
      - {alertname: EnsmonDown, eval_time: 10m, exp_alerts: []}
      - {alertname: EnsmonDaemonDown, eval_time: 25m, exp_alerts: []}
      - alertname: EnsmonDown
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No daemon is running.
              description: No ensmon daemon answers, so nothing watches the ensembles.
              runbook: docs/runbook.md#ensmondown

  - name: a job that is not scraped at all counts as down
    interval: 1m
    input_series:
      - {series: 'up{job="other"}', values: 1x10}
    alert_rule_test:
      - alertname: EnsmonDown
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No daemon is running.
              description: No ensmon daemon answers, so nothing watches the ensembles.
              runbook: docs/runbook.md#ensmondown
