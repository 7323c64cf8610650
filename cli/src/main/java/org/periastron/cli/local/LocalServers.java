package org.periastron.cli.local;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.common.utils.Exit;

/** The servers that one search needs, started side by side, and removed without a trace. */
public final class LocalServers implements AutoCloseable {
  private final Scratch scratch;
  private final CompletableFuture<EmbeddedFlink> flink;
  private final Optional<CompletableFuture<EmbeddedBroker>> broker;

  /** Returns at once; asking for a server waits until it is up. */
  public LocalServers(int slots, boolean withBroker) throws IOException {
    scratch = new Scratch();
    if (withBroker) {
      Exit.setHaltProcedure((status, message) -> halt());
      Exit.setExitProcedure((status, message) -> halt());
    }
    broker =
        withBroker
            ? Optional.of(start(() -> new EmbeddedBroker(scratch.folder.resolve("kafka"))))
            : Optional.empty();
    flink =
        start(
            () -> new EmbeddedFlink(Files.createDirectory(scratch.folder.resolve("flink")), slots));
  }

  public EmbeddedFlink flink() throws ExecutionException, InterruptedException {
    return flink.get();
  }

  public EmbeddedBroker broker() throws ExecutionException, InterruptedException {
    return broker.orElseThrow().get();
  }

  /** Flink goes first: its Kafka clients would wait for a broker that had gone. */
  @Override
  public void close() {
    stop(flink.thenAccept(EmbeddedFlink::close));
    broker.ifPresent(started -> stop(started.thenAccept(EmbeddedBroker::close)));
    scratch.close();
  }

  /** Kafka stops Java when it cannot write its log, and would say nothing on the terminal. */
  private synchronized void halt() {
    scratch.close();
    System.err.println(
        "periastron: Kafka could not write in "
            + scratch.folder.getParent()
            + ", which is probably full. Make room, or name another folder with PERIASTRON_JAVA_OPTS=-Djava.io.tmpdir=DIR; --resume then carries on");
    Runtime.getRuntime().halt(1);
  }

  private static void stop(CompletableFuture<Void> stopping) {
    try {
      stopping.join();
    } catch (CompletionException e) {
      System.getLogger(LocalServers.class.getName())
          .log(System.Logger.Level.WARNING, "A server did not stop cleanly", e);
    }
  }

  private static <T> CompletableFuture<T> start(Callable<T> server) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return server.call();
          } catch (Exception e) {
            throw new CompletionException(e);
          }
        },
        task -> new Thread(task, "server-start").start());
  }
}
