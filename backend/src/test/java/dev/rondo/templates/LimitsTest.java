package dev.rondo.templates;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.templates.runtime.Budget;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitsTest {
  /** Time is the one limit that a test would have to wait for, so here the clock is its own. */
  @Test
  void refusesWorkPastTheDeadlineButNotTheWaitForData() {
    AtomicLong clock = new AtomicLong();
    Budget budget = new Budget(clock::get);
    Runnable work = () -> IntStream.range(0, 1000).forEach(i -> budget.step());

    budget.waitFor(() -> clock.addAndGet(Duration.ofMinutes(1).toNanos()));
    work.run();
    clock.addAndGet(Budget.MAX_TIME.toNanos() + 1);

    assertThatThrownBy(work::run).hasMessageContaining("more than 10 seconds");
  }

  @Test
  void longRendersLetOtherThreadsRun() {
    AtomicBoolean stop = new AtomicBoolean();
    AtomicLong started = new AtomicLong();
    int renders = Runtime.getRuntime().availableProcessors() + 1;
    List<Future<?>> outcomes = new ArrayList<>();

    try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
      for (int i = 0; i < renders; i++) {
        outcomes.add(threads.submit(() -> new Budget(System::nanoTime).spendOn(() -> {
          if (started.incrementAndGet() == renders) {
            stop.set(true);
          }
          while (!stop.get()) {
            Budget.work(1);
          }
          return null;
        })));
      }
    }

    assertThat(outcomes).extracting(Future::state).containsOnly(Future.State.SUCCESS);
  }

  @Test
  void holdInASmallHeap() throws Exception {
    Process child = new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx256m",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Excesses.class.getName())
        .redirectErrorStream(true)
        .start();
    String output = new String(child.getInputStream().readAllBytes(), UTF_8);

    assertThat(output.lines()).containsExactly(Excesses.DONE);
    assertThat(child.waitFor()).isZero();
  }
}
