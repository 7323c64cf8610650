# For the Flink Kubernetes operator, 1.13 or later. Push the image of ../docker/Dockerfile to your
# registry, and set the image, Kafka's address and the storage class.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: periastron-state
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 20Gi
---
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: periastron
spec:
  image: periastron:0.1.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "1"
    taskmanager.memory.managed.size: 0b
    env.java.opts.taskmanager: --add-modules=jdk.incubator.vector
    high-availability.type: kubernetes
    high-availability.storageDir: file:///state/recovery
    execution.checkpointing.dir: file:///state/checkpoints
    execution.checkpointing.snapshot-compression: true
    execution.checkpointing.savepoint-dir: file:///state/savepoints
    execution.checkpointing.tolerable-failed-checkpoints: "10"
    heartbeat.interval: 1s
    heartbeat.timeout: 5s
    metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
    metrics.reporter.prometheus.port: "9249"
  logConfiguration:
    log4j-console.properties: |
      rootLogger.level = INFO
      rootLogger.appenderRef.console.ref = console
      appender.console.name = console
      appender.console.type = CONSOLE
      appender.console.layout.type = PatternLayout
      appender.console.layout.pattern = %d{ISO8601} %-5p %c %m%n
      # Each Kafka sink warns of a metric's name at every checkpoint.
      logger.metrics.name = org.apache.flink.metrics.MetricGroup
      logger.metrics.level = ERROR
  podTemplate:
    metadata:
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9249"
    spec:
      securityContext:
        fsGroup: 9999
      containers:
        - name: flink-main-container
          ports:
            - name: metrics
              containerPort: 9249
          # For the ${env:NAME} in kafka.properties.
          envFrom:
            - secretRef:
                name: periastron-kafka
                optional: true
          volumeMounts:
            - name: state
              mountPath: /state
      volumes:
        - name: state
          persistentVolumeClaim:
            claimName: periastron-state
  jobManager:
    resource:
      cpu: 0.5
      memory: 2g
  taskManager:
    resource:
      cpu: 1.5
      memory: 8g
  job:
    jarURI: local:///opt/flink/usrlib/periastron-job.jar
    args: [--config, /opt/periastron/live.yaml, --bootstrap-servers, "kafka:9092"]
    parallelism: 2
    upgradeMode: savepoint
