{{- range $name, $service := include "vesper.services" . | fromYaml }}
{{- $this := list $ $name }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "vesper.metadata" $this | nindent 2 }}
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      {{- include "vesper.selector" $this | nindent 6 }}
{{- if ($service.autoscaling).enabled }}
{{- if lt (int $service.autoscaling.maxReplicas) (int $service.autoscaling.minReplicas) }}
{{- fail (print "services." $name ".autoscaling.maxReplicas is below minReplicas.") }}
{{- end }}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  {{- include "vesper.metadata" $this | nindent 2 }}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: {{ include "vesper.name" $this }}}
  minReplicas: {{ $service.autoscaling.minReplicas }}
  maxReplicas: {{ $service.autoscaling.maxReplicas }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: {{ $service.autoscaling.cpuPercent }}}
  behavior:
    {{- /* A new replica is busy compiling for its first minute, which must not call for another. */}}
    scaleUp: {stabilizationWindowSeconds: 120}
{{- end }}
{{- end }}
