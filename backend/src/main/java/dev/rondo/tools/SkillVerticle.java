package dev.rondo.tools;

import dev.rondo.bus.Bus;
import dev.rondo.db.DatabaseUnavailable;
import dev.rondo.deliveries.Sender;
import dev.rondo.errors.ErrorReport;
import dev.rondo.errors.Failure;
import dev.rondo.formats.ValueCodec;
import dev.rondo.work.Cancellation;
import dev.rondo.work.Cancelled;
import dev.rondo.work.LeaseLost;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.VerticleBase;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs tools, each call on a virtual thread of its own. */
public final class SkillVerticle extends VerticleBase {
  private static final Logger log = LoggerFactory.getLogger(SkillVerticle.class);

  private final Bus bus;
  private final Tools tools;
  private final Map<UUID, Cancellation> running = new ConcurrentHashMap<>();

  public SkillVerticle(Bus bus, Tools tools) {
    this.bus = bus;
    this.tools = tools;
  }

  @Override
  public Future<?> start() {
    return Future.all(
        bus.answer(ToolRunner.CALLS, ToolRunner.ANSWERS, this::accept),
        bus.listen(
            ToolRunner.STOPS,
            stop -> Optional.ofNullable(running.get(stop.id())).ifPresent(Cancellation::cancel)));
  }

  private Future<ToolRunner.Answer> accept(ToolRunner.Call call) {
    Cancellation cancellation = new Cancellation();
    running.put(call.id(), cancellation);
    Promise<ToolRunner.Answer> answer = Promise.promise();
    Thread.startVirtualThread(() -> answer.complete(run(call, cancellation)));
    return answer.future();
  }

  private ToolRunner.Answer run(ToolRunner.Call call, Cancellation cancellation) {
    try {
      Sender sender = new Sender(
          call.lease(),
          call.step(),
          call.dryRun(),
          cancellation,
          () -> {},
          call.caller().reach());
      ToolContext context = new ToolContext(call.caller(), call.integration(), sender);
      return new ToolRunner.Answer(
          ValueCodec.encode(tools.run(call.tool(), ValueCodec.decodeMap(call.input()), context)),
          null);
    } catch (Cancelled | LeaseLost | DatabaseUnavailable e) {
      return new ToolRunner.Answer(null, null);
    } catch (Failure e) {
      return new ToolRunner.Answer(null, ErrorReport.of(e));
    } catch (Throwable e) {
      log.error(
          "The tool {} failed in {} {}",
          call.tool(),
          call.lease().table(),
          call.lease().id(),
          e);
      return new ToolRunner.Answer(null, ErrorReport.INTERNAL);
    } finally {
      running.remove(call.id());
    }
  }
}
