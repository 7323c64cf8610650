package org.periastron.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.periastron.cli.local.EmbeddedBroker;

/** Gives a test that asks for a {@link Broker} the one real broker that all of them share. */
final class SharedBroker implements ParameterResolver {
  record Broker(EmbeddedBroker server, Path folder) implements AutoCloseable {
    String address() {
      return server.bootstrapServers();
    }

    List<String> flags() {
      return List.of("--bootstrap-servers", address());
    }

    @Override
    public void close() {
      server.close();
      FileUtils.deleteQuietly(folder.toFile());
    }
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == Broker.class;
  }

  @Override
  public Broker resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return context
        .getRoot()
        .getStore(ExtensionContext.Namespace.GLOBAL)
        .getOrComputeIfAbsent(Broker.class, key -> start(), Broker.class);
  }

  private static Broker start() {
    try {
      Path folder = Files.createTempDirectory("periastron-test-");
      return new Broker(new EmbeddedBroker(folder), folder);
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
