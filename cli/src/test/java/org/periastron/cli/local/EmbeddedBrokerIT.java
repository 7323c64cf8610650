package org.periastron.cli.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(100)
class EmbeddedBrokerIT {
  @Test
  void aPortThatIsTakenFirstIsReplaced(@TempDir Path folder) throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      AtomicInteger tries = new AtomicInteger();
      Callable<List<Integer>> ports =
          () -> {
            List<Integer> free = EmbeddedBroker.freePorts();
            return tries.incrementAndGet() == 1 ? List.of(taken.getLocalPort(), free.get(1)) : free;
          };

      try (EmbeddedBroker broker = new EmbeddedBroker(folder, Map.of(), ports);
          Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()))) {
        assertThat(admin.describeCluster().nodes().get())
            .singleElement()
            .matches(node -> node.port() != taken.getLocalPort());
      }
    }
  }
}
