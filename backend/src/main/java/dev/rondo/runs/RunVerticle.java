package dev.rondo.runs;

import dev.rondo.bus.Bus;
import dev.rondo.work.Worker;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;

/** Claims queued runs, and those whose worker has died, and walks their DAGs. */
public final class RunVerticle extends VerticleBase {
  private final Bus bus;
  private final Worker worker;

  public RunVerticle(Bus bus, Runner runner) {
    this.bus = bus;
    this.worker = runner.worker(progress -> {});
  }

  @Override
  public Future<?> start() {
    return Future.all(
            bus.listen(Runs.QUEUED, run -> worker.wake()),
            bus.listen(Runs.CANCELLED, run -> worker.cancel(run.id())))
        .onSuccess(listening -> worker.start());
  }

  @Override
  public Future<?> stop() {
    return vertx.executeBlocking(() -> {
      worker.close();
      return true;
    });
  }
}
