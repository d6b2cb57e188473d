# An example. As it stands, alerts show on Alertmanager's page and are sent nowhere: fill in the receivers team and on-call.
route:
  receiver: team
  group_by: [alertname, stream]
  group_wait: 30s
  group_interval: 5m
  repeat_interval: 24h
  routes:
    - matchers: ['severity = "info"']
      receiver: nobody
    # A warning of one of these comes while the analysis can still be saved, so it does not wait for the morning.
    - matchers: ['alertname =~ "EnsmonSpreadCollapse|EnsmonSpreadExplosion|EnsmonDivergence|EnsmonMembersAlike|EnsmonNoObservations"']
      receiver: on-call
      repeat_interval: 6h
    # The next forecast starts from this analysis, even where only a part of it is at fault.
    - matchers: ['alertname = "EnsmonAnalysisFault"']
      receiver: on-call
      repeat_interval: 6h
    - matchers: ['severity = "critical"']
      receiver: on-call
      repeat_interval: 6h

inhibit_rules:
  # Cycles are bound to be late while their folder is lost.
  - source_matchers: ['alertname = "EnsmonInputFolderDown"']
    target_matchers: ['alertname = "EnsmonCycleLate"']
    equal: [stream]

receivers:
  - name: nobody
  - name: team
    # email_configs:
    #   - to: assimilation@example.org
    #     from: ensmon@example.org
    #     smarthost: mail.example.org:587
    #     send_resolved: true
  - name: on-call
    # webhook_configs:
    #   - url: https://pager.example.org/alerts
    #     send_resolved: true
