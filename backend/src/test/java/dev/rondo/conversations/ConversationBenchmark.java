package dev.rondo.conversations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rondo.testing.Chat;
import dev.rondo.testing.Client;
import dev.rondo.testing.TestServer;
import dev.rondo.testing.models.AnthropicStandIn;
import dev.rondo.testing.models.ModelStandIn;
import dev.rondo.testing.models.Turn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Measures the packaged jar, as a process of its own with a 512 MB heap, against a model stand-in.
 * It is no part of the test suite; docs/performance.md has the command.
 */
class ConversationBenchmark {
  private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");
  private static final int WAITING = 1_000;
  private static final int CHATS = 200;
  private static final int TURNS = 6;

  @Test
  void measure(@TempDir Path data) throws Exception {
    Path output = data.resolve("output.txt");
    ProcessBuilder builder = new ProcessBuilder(
            JDK.resolve("java").toString(),
            "-Xmx512m",
            "-jar",
            "target/rondo.jar",
            "serve",
            "--port",
            "0",
            "--data",
            data.resolve("rondo").toString())
        .redirectErrorStream(true)
        .redirectOutput(output.toFile());
    builder
        .environment()
        .putAll(Map.of(
            "RONDO_ADMIN_EMAIL",
            TestServer.ADMIN_EMAIL,
            "RONDO_ADMIN_PASSWORD",
            TestServer.PASSWORD));
    Process server = builder.start();
    try (ModelStandIn model = new AnthropicStandIn()) {
      Matcher address = await()
          .atMost(Duration.ofMinutes(2))
          .until(
              () -> Pattern.compile("running at (\\S+)\n").matcher(Files.readString(output)),
              Matcher::find);
      Client admin =
          new Client(address.group(1)).login(TestServer.ADMIN_EMAIL, TestServer.PASSWORD);
      Map<String, Object> integration = model.integration();
      integration.put("max_30d_cost_usd", 100_000);
      admin.put("/integrations/model", integration).json();
      admin
          .put(
              "/agents/ada",
              Map.of("name", "Ada", "max_session_cost_usd", 10, "max_30d_cost_usd", 100_000))
          .json();

      timeTurns(admin, model);
      holdConversations(admin, model, server);
    } finally {
      server.destroy();
      server.waitFor();
    }
  }

  /**
   * From one request reaching the model to the next: the stand-in's answer, a tool call, and all of
   * Rondo's work.
   */
  private static void timeTurns(Client admin, ModelStandIn model) throws InterruptedException {
    List<Long> gaps = new CopyOnWriteArrayList<>();
    AtomicLong previous = new AtomicLong();
    Semaphore finished = new Semaphore(0);
    model.answer(seen -> {
      long now = System.nanoTime();
      long before = previous.getAndSet(now);
      int turn = seen.calls().size();
      if (turn > 0) {
        gaps.add(now - before);
      }
      if (turn < TURNS - 1) {
        return AgentFixture.plan("Step " + turn);
      }
      finished.release();
      return Turn.text("Done.");
    });
    for (int chat = 0; chat < 2 * CHATS; chat++) {
      if (chat == CHATS) {
        gaps.clear();
      }
      Chat started = Chat.start(admin, "ada", "Plan it");
      finished.acquire();
      started.answer();
    }
    List<Long> sorted = gaps.stream().sorted().toList();
    System.out.printf(
        "A turn, over %d: median %.1f ms, p95 %.1f ms%n",
        sorted.size(),
        sorted.get(sorted.size() / 2) / 1e6,
        sorted.get(sorted.size() * 95 / 100) / 1e6);
  }

  private static void holdConversations(Client admin, ModelStandIn model, Process server)
      throws Exception {
    System.out.printf("Heap when idle: %d MB%n", liveHeap(server));
    int earlier = model.requests().size();
    model.hold();
    model.answer(seen -> Turn.text("Sorry for the wait."));
    List<Chat> chats = IntStream.range(0, WAITING)
        .mapToObj(n -> Chat.start(admin, "ada", "Question " + n))
        .toList();
    await().atMost(Duration.ofMinutes(2)).until(() -> model.requests().size() == earlier + WAITING);

    // Longer than a lease, so that renewal is part of what is measured.
    await()
        .during(Duration.ofSeconds(25))
        .atMost(Duration.ofMinutes(1))
        .until(() -> model.requests().size() == earlier + WAITING);
    System.out.printf("Heap with %,d conversations waiting: %d MB%n", WAITING, liveHeap(server));
    long released = System.nanoTime();
    model.release();
    chats.forEach(chat -> assertThat(chat.answer()).isEqualTo("Sorry for the wait."));
    System.out.printf(
        "All answered and read back %.1f s after the model replied%n",
        (System.nanoTime() - released) / 1e9);
  }

  /** The bytes of all live objects, which the histogram counts after a full collection. */
  private static long liveHeap(Process server) throws IOException {
    Process jcmd = new ProcessBuilder(
            JDK.resolve("jcmd").toString(), String.valueOf(server.pid()), "GC.class_histogram")
        .start();
    String total = new String(jcmd.getInputStream().readAllBytes(), UTF_8)
        .strip()
        .lines()
        .toList()
        .getLast();
    return Long.parseLong(total.replaceFirst(".* ", "")) >> 20;
  }
}
