# Kafka and the job on one Docker host: docker compose --file deploy/docker/compose.yaml up --build
name: periastron

x-flink: &flink
  image: periastron:0.1.0
  restart: unless-stopped
  volumes:
    - state:/state
  environment:
    FLINK_PROPERTIES: |
      jobmanager.rpc.address: jobmanager
      parallelism.default: 2
      taskmanager.numberOfTaskSlots: 1
      taskmanager.memory.process.size: 4g
      taskmanager.memory.managed.size: 0b
      env.java.opts.taskmanager: --add-modules=jdk.incubator.vector
      high-availability.type: zookeeper
      high-availability.cluster-id: periastron
      high-availability.storageDir: file:///state/recovery
      high-availability.zookeeper.quorum: zookeeper:2181
      high-availability.zookeeper.client.session-timeout: 10s
      execution.shutdown-on-application-finish: false
      execution.checkpointing.dir: file:///state/checkpoints
      execution.checkpointing.snapshot-compression: true
      execution.checkpointing.savepoint-dir: file:///state/savepoints
      execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION
      execution.checkpointing.tolerable-failed-checkpoints: 10
      heartbeat.interval: 1s
      heartbeat.timeout: 5s
      metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
      metrics.reporter.prometheus.port: 9249

services:
  kafka:
    image: apache/kafka:4.2.0
    restart: unless-stopped
    ports:
      - 127.0.0.1:9092:9092
    volumes:
      - kafka:/var/lib/kafka/data
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,DOCKER://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,DOCKER://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,DOCKER:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: DOCKER
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    healthcheck:
      test: /opt/kafka/bin/kafka-topics.sh --bootstrap-server kafka:19092 --list
      interval: 5s
      timeout: 20s
      retries: 12

  zookeeper:
    <<: *flink
    command: /opt/flink/bin/zookeeper.sh start-foreground 1
    pull_policy: never

  jobmanager:
    <<: *flink
    build:
      context: ../..
      dockerfile: deploy/docker/Dockerfile
    # Flink's own flags, such as --fromSavepoint, go before the --, and the job's after it.
    command: >-
      standalone-job --job-classname org.periastron.flink.job.JobMain
      -- --config /opt/periastron/live.yaml --bootstrap-servers kafka:19092
    ports:
      - 127.0.0.1:8081:8081
    depends_on:
      kafka:
        condition: service_healthy
      zookeeper:
        condition: service_started

  taskmanager:
    <<: *flink
    command: taskmanager
    pull_policy: never
    scale: 2
    depends_on:
      - jobmanager

volumes:
  kafka:
  state:
