package dev.rondo.conversations;

import dev.rondo.bus.Bus;
import dev.rondo.runs.Runs;
import dev.rondo.work.Worker;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Claims the conversations that have something to answer, and runs the model loop on each. */
public final class AgentVerticle extends VerticleBase {
  private final Bus bus;
  private final Worker worker;
  private final @Nullable UUID onlyRun;

  /** @param onlyRun when set, it takes no conversations but those of this run */
  public AgentVerticle(Bus bus, Conversationalist conversationalist, @Nullable UUID onlyRun) {
    this.bus = bus;
    this.worker = conversationalist.worker();
    this.onlyRun = onlyRun;
  }

  @Override
  public Future<?> start() {
    return Future.all(
            bus.listen(Conversations.MOVED, moved -> {
              if (moved.state() == State.QUEUED) {
                worker.wake();
              }
            }),
            bus.listen(Conversations.STOPPED, stopped -> worker.cancel(stopped.id())),
            bus.listen(Runs.CANCELLED, run -> worker.review()))
        .onSuccess(listening -> {
          if (onlyRun == null) {
            worker.start();
          } else {
            worker.startOnly("run_id", onlyRun);
          }
        });
  }

  @Override
  public Future<?> stop() {
    return vertx.executeBlocking(() -> {
      worker.close();
      return true;
    });
  }
}
