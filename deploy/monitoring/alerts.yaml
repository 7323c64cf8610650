# Prometheus rules for a live search. docs/operations.md says what each metric means.
groups:
  - name: periastron
    rules:
      - alert: PeriastronIsDown
        # The second part sees one search go while others run.
        expr: >-
          absent(flink_jobmanager_job_numRestarts{job_name=~"Periastron.*"})
          or (max_over_time(flink_jobmanager_job_numRestarts{job_name=~"Periastron.*"}[1d])
          unless on (job_name) flink_jobmanager_job_numRestarts)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "No JobManager reports the search {{ $labels.job_name }}."
      - alert: PeriastronHasNoStrain
        # A detector's metrics appear with its first strain, and a rule on a missing metric is silent.
        expr: >-
          flink_jobmanager_job_numRestarts{job_name=~"Periastron.*"}
          unless on (job_name) flink_taskmanager_job_task_operator_detector_lagSeconds
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.job_name }} has had no strain since it started."
      - alert: PeriastronKeepsRestarting
        expr: delta(flink_jobmanager_job_numRestarts{job_name=~"Periastron.*"}[15m]) > 2
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.job_name }} keeps restarting. The JobManager's log says why."
      - alert: PeriastronDoesNotCheckpoint
        expr: changes(flink_jobmanager_job_numberOfCompletedCheckpoints{job_name=~"Periastron.*"}[10m]) == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.job_name }} has completed no checkpoint for 15 minutes."
      - alert: PeriastronIsOverloaded
        expr: sum by (job_name, subtask_index) (flink_taskmanager_job_task_operator_detector_realTimeShare) > 0.85
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "Slice {{ $labels.subtask_index }} has little time to spare. Raise the parallelism."
      - alert: PeriastronStrainIsLate
        expr: flink_taskmanager_job_task_operator_detector_lagSeconds > 60
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "The strain of {{ $labels.detector }} is over a minute behind."
      - alert: PeriastronStrainIsInTheFuture
        expr: flink_taskmanager_job_task_operator_detector_lagSeconds < -10
        labels: {severity: critical}
        annotations:
          summary: "The clock of {{ $labels.detector }} is ahead, which can shut the others out of coincidence."
      - alert: PeriastronLeavesADetectorOut
        expr: flink_taskmanager_job_task_operator_detector_leftOut == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "Coincidence goes on without {{ $labels.detector }}."
      - alert: PeriastronRejectsInput
        expr: >-
          delta(flink_taskmanager_job_task_operator_detector_recordsRejected[10m]) > 5
          or delta(flink_taskmanager_job_task_operator_detector_framesRejected[10m]) > 5
        labels: {severity: warning}
        annotations:
          summary: "Input of {{ $labels.detector }} is rejected. The topic strain.rejected says why."
      - alert: PeriastronRefusesStrain
        expr: delta(flink_taskmanager_job_task_operator_detector_secondsRefused[10m]) > 60
        labels: {severity: warning}
        annotations:
          summary: "The strain of {{ $labels.detector }} is flat, or is not white."
