package dev.rondo.web;

import dev.rondo.access.Authentication;
import dev.rondo.access.Tokens;
import dev.rondo.errors.Failure;
import dev.rondo.http.Request;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.bridge.PermittedOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.handler.sockjs.BridgeEvent;
import io.vertx.ext.web.handler.sockjs.SockJSBridgeOptions;
import io.vertx.ext.web.handler.sockjs.SockJSHandler;
import io.vertx.ext.web.handler.sockjs.SockJSHandlerOptions;
import io.vertx.ext.web.handler.sockjs.SockJSSocket;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The event bus as browsers and API clients hear it. Nothing is permitted inbound. Each address is
 * checked when it is registered and again whenever access may have changed, and a client that has
 * lost any of them is disconnected.
 */
public final class Bridge {
  private static final Logger log = LoggerFactory.getLogger(Bridge.class);

  /** Browsers slow the timers of a hidden tab to one a minute. */
  private static final Duration PING_TIMEOUT = Duration.ofSeconds(150);

  private record Listening(UUID tokenId, String address) {}

  private final Authentication authentication;
  private final Tokens tokens;
  private final List<Channel> channels;
  private final Map<SockJSSocket, Set<Listening>> sockets = new ConcurrentHashMap<>();

  public Bridge(Authentication authentication, Tokens tokens, List<Channel> channels) {
    this.authentication = authentication;
    this.tokens = tokens;
    this.channels = channels;
  }

  Router router(Vertx vertx) {
    SockJSBridgeOptions options = new SockJSBridgeOptions().setPingTimeout(PING_TIMEOUT.toMillis());
    channels.forEach(channel -> options.addOutboundPermitted(
        new PermittedOptions().setAddressRegex(Pattern.quote(channel.prefix()) + ".*")));
    // The iframe transports would load a script from another host.
    SockJSHandlerOptions transports = new SockJSHandlerOptions()
        .setInsertJSESSIONID(false)
        .addDisabledTransport("HTML_FILE")
        .addDisabledTransport("JSON_P")
        .addDisabledTransport("EVENT_SOURCE");
    return SockJSHandler.create(vertx, transports).bridge(options, this::handle);
  }

  /** Disconnects every client that may no longer hear something it listens to. Blocks. */
  void recheck() {
    Map<Listening, Boolean> verdicts = new HashMap<>();
    sockets.forEach((socket, all) -> {
      if (!all.stream()
          .allMatch(listening -> verdicts.computeIfAbsent(listening, this::isAllowed))) {
        socket.close();
      }
    });
  }

  private void handle(BridgeEvent event) {
    switch (event.type()) {
      case SOCKET_CREATED -> sockets.put(event.socket(), ConcurrentHashMap.newKeySet());
      case SOCKET_CLOSED -> sockets.remove(event.socket());
      case REGISTER -> {
        register(event);
        return;
      }
      // Not under "address", where the stock Vert.x client would take it for a message.
      case REGISTERED ->
        event
            .socket()
            .write(new JsonObject()
                .put("type", "registered")
                .put("body", address(event))
                .encode());
      case UNREGISTER ->
        listeningOf(event.socket())
            .removeIf(listening -> listening.address().equals(address(event)));
      default -> {}
    }
    event.complete(true);
  }

  private void register(BridgeEvent event) {
    Context context = Vertx.currentContext();
    Thread.startVirtualThread(() -> {
      Optional<Listening> admitted = admit(event);
      // What was unregistered meanwhile would never be checked again, so it must not take effect.
      context.runOnContext(ready ->
          event.complete(admitted.filter(listeningOf(event.socket())::contains).isPresent()));
    });
  }

  private Optional<Listening> admit(BridgeEvent event) {
    try {
      Set<Listening> all = listeningOf(event.socket());
      return holder(event)
          .map(holder -> new Listening(holder.tokenId(), address(event)))
          .filter(listening -> track(all, listening));
    } catch (RuntimeException e) {
      log.debug("Could not check a registration", e);
      return Optional.empty();
    }
  }

  /** Notes it before the check, so that a change of access in between finds it. */
  private boolean track(Set<Listening> all, Listening listening) {
    boolean isNew = all.add(listening);
    boolean allowed = isAllowed(listening);
    // A refused repeat leaves the first registration standing, which the next recheck must find.
    if (isNew && !allowed) {
      all.remove(listening);
    }
    return allowed;
  }

  private Optional<Tokens.Holder> holder(BridgeEvent event) {
    if (event.getRawMessage().getValue("headers") instanceof JsonObject headers) {
      for (Map.Entry<String, Object> header : headers) {
        if (header.getKey().equalsIgnoreCase("Authorization")) {
          return authentication.bearer(String.valueOf(header.getValue()));
        }
      }
    }
    Request opening = new Request(event.socket().routingContext(), new byte[0]);
    return authentication.isCrossSite(opening) ? Optional.empty() : authentication.find(opening);
  }

  private boolean isAllowed(Listening listening) {
    try {
      Optional<Channel> channel = channels.stream()
          .filter(known -> listening.address().startsWith(known.prefix()))
          .findFirst();
      Optional<Tokens.Holder> holder = tokens.holder(listening.tokenId());
      if (channel.isEmpty() || holder.isEmpty()) {
        return false;
      }
      channel
          .get()
          .guard()
          .require(
              holder.get().user(),
              listening.address().substring(channel.get().prefix().length()));
      return true;
    } catch (Failure refused) {
      return false;
    }
  }

  private Set<Listening> listeningOf(SockJSSocket socket) {
    return sockets.getOrDefault(socket, new HashSet<>());
  }

  private static String address(BridgeEvent event) {
    return String.valueOf(event.getRawMessage().getValue("address"));
  }
}
