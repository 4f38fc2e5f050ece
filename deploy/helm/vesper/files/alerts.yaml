# A Prometheus rule file.
groups:
  - name: vesper
    rules:
      - alert: VesperCertificateExpiring
        # A day's certificate is renewed with at least eight hours left.
        expr: min by (namespace, kind) (vesper_certificate_nearest_expiry_seconds) < 4 * 3600
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: A certificate has not been renewed, and its calls fail within four hours. The log of auth-service says why.
      - alert: VesperTrustListStale
        # A list lasts seven days, and is signed anew every seven hours.
        expr: min by (namespace, service) (vesper_trust_list_expires_in_seconds) < 6 * 86400
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.service }} has had no new trust list for a day. Calls fail when its list expires."
      - alert: VesperCrlOverdue
        expr: max by (namespace, service) (vesper_trust_crls_overdue) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.service }} cannot get a fresh CRL, so it may miss a revocation."
      - alert: VesperLogStopped
        expr: max by (namespace, service) (vesper_log_sequencing) == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No replica of the log takes entries. GET /v1/log says why.
      - alert: VesperMonitorLagging
        expr: min by (namespace) (vesper_monitor_lag_entries) > 1000
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: The monitor is behind a log, so a mis-issued certificate would be noticed late.
      - alert: VesperOutboxLagging
        expr: min by (namespace, service) (vesper_outbox_waiting) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Events of {{ $labels.service }} are not reaching Kafka, so releases do not revoke."
      - alert: VesperEventsUnsigned
        expr: min by (namespace, service) (vesper_outbox_unsigned) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Events of {{ $labels.service }} wait, because their issuer has no key on the trust list."
      - alert: VesperDisputeOpen
        expr: max by (namespace) (vesper_disputes_open) > 0
        labels: {severity: warning}
        annotations:
          summary: A dispute is open. GET /v1/disputes has its evidence.
      - alert: VesperVerificationsFailing
        expr: >-
          sum by (namespace) (rate(vesper_verdicts_total{verstat="TN-Validation-Failed"}[10m]))
          / sum by (namespace) (rate(vesper_verdicts_total[10m])) > 0.1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Over a tenth of calls fail verification. Check the clock, the trust list and the repositories.
      - alert: VesperOverloaded
        expr: sum by (namespace, service) (rate(vesper_overload_refusals_total[5m])) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.service }} is refusing requests, and needs more replicas."
