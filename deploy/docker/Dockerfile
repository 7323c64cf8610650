# From the top of the checkout, after mvn -DskipTests package, and with a bank in bank.csv:
#   docker build --file deploy/docker/Dockerfile --tag periastron:0.1.0 .
FROM flink:2.2.1-java17

# In the archive: --build-arg JAR=lib/cluster/periastron-job.jar
ARG JAR=deploy/target/cluster/periastron-job.jar
COPY $JAR /opt/flink/usrlib/
COPY config/live.yaml bank.csv /opt/periastron/
COPY --chown=flink:flink deploy/docker/conf/ /opt/flink/conf/

# A new volume takes its owner from the folder that it is mounted on.
USER root
RUN install --directory --owner flink --group flink /state
USER flink

# A JobManager that starts again finds the bank's plan on the volume.
ENV PERIASTRON_CACHE=/state/cache
