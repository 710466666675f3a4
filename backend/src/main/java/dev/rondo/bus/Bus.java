package dev.rondo.bus;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.formats.Json;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.eventbus.DeliveryOptions;
import io.vertx.core.eventbus.EventBus;
import io.vertx.core.eventbus.MessageCodec;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The event bus with typed messages. A message may be lost, so it only ever says that something in
 * the database deserves a look.
 */
public final class Bus {
  private final EventBus events;
  private final Map<Address<?>, DeliveryOptions> options = new ConcurrentHashMap<>();

  public Bus(Vertx vertx) {
    events = vertx.eventBus();
  }

  public <T extends Record> void publish(Address<T> address, T message) {
    events.publish(address.name(), message, options(address));
  }

  /** Listens until the calling verticle is undeployed. The listener must not block. */
  public <T extends Record> Future<Void> listen(Address<T> address, Consumer<T> listener) {
    options(address);
    return events
        .<T>consumer(address.name(), message -> listener.accept(message.body()))
        .completion();
  }

  /** Puts a question to this node's listener, for as long as the answer takes. */
  public <Q extends Record, A extends Record> Future<A> ask(
      Address<Q> questions, Q question, Address<A> answers) {
    DeliveryOptions patient = new DeliveryOptions(options(questions))
        .setLocalOnly(true)
        .setSendTimeout(Duration.ofDays(2).toMillis());
    return events
        .request(questions.name(), question, patient)
        .map(reply -> answers.type().cast(reply.body()));
  }

  /** Answers until the calling verticle is undeployed. The answerer must not block. */
  public <Q extends Record, A extends Record> Future<Void> answer(
      Address<Q> questions, Address<A> answers, Function<Q, Future<A>> answerer) {
    options(questions);
    return events
        .<Q>consumer(
            questions.name(),
            message -> answerer
                .apply(message.body())
                .onSuccess(answer -> message.reply(answer, options(answers))))
        .completion();
  }

  /** Tells the browsers and API clients that registered for an address of the bridge. */
  public void announce(String address, Record message) {
    events.publish(address, new JsonObject(Json.write(message)));
  }

  private DeliveryOptions options(Address<?> address) {
    return options.computeIfAbsent(address, first -> {
      events.registerCodec(new RecordCodec<>(first));
      return new DeliveryOptions().setCodecName(first.name());
    });
  }

  /** Passes a record as it is within a node, and as JSON between nodes. */
  private record RecordCodec<T extends Record>(Address<T> address) implements MessageCodec<T, T> {
    @Override
    public void encodeToWire(Buffer buffer, T message) {
      byte[] json = Json.write(message).getBytes(UTF_8);
      buffer.appendInt(json.length).appendBytes(json);
    }

    @Override
    public T decodeFromWire(int position, Buffer buffer) {
      int start = position + Integer.BYTES;
      return Json.read(buffer.getString(start, start + buffer.getInt(position)), address.type());
    }

    @Override
    public T transform(T message) {
      return message;
    }

    @Override
    public String name() {
      return address.name();
    }

    @Override
    public byte systemCodecID() {
      return -1;
    }
  }
}
