# The local cluster's Flink. local-cluster adds the ports and the folders.
rest.address: 127.0.0.1
rest.bind-address: 127.0.0.1
jobmanager.rpc.address: 127.0.0.1
jobmanager.bind-host: 127.0.0.1
taskmanager.host: 127.0.0.1
taskmanager.bind-host: 127.0.0.1
web.submit.enable: false

# Either TaskManager can take over the whole of a job with up to four slices.
parallelism.default: 2
taskmanager.numberOfTaskSlots: 4
taskmanager.load-balance.mode: SLOTS

# With Flink's defaults, a dead TaskManager costs about 25 s.
heartbeat.interval: 1 s
heartbeat.timeout: 5 s
cluster.registration.error-delay: 500 ms
restart-strategy.type: exponential-delay
restart-strategy.exponential-delay.initial-backoff: 500 ms
execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION
execution.checkpointing.tolerable-failed-checkpoints: 10

# Flink's own scripts would work these out. The heap is set by local-cluster, not here.
taskmanager.cpu.cores: 1
taskmanager.memory.task.heap.size: 1 gb
taskmanager.memory.task.off-heap.size: 0 b
taskmanager.memory.framework.heap.size: 128 mb
taskmanager.memory.framework.off-heap.size: 128 mb
taskmanager.memory.network.min: 64 mb
taskmanager.memory.network.max: 64 mb
taskmanager.memory.managed.size: 0 b
taskmanager.memory.jvm-metaspace.size: 256 mb
taskmanager.memory.jvm-overhead.min: 192 mb
taskmanager.memory.jvm-overhead.max: 192 mb
