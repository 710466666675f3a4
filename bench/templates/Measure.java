import com.hubspot.jinjava.Jinjava;
import com.hubspot.jinjava.JinjavaConfig;
import com.hubspot.jinjava.interpret.Context;
import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import com.hubspot.jinjava.tree.Node;
import dev.rondo.formats.Json;
import dev.rondo.templates.Scope;
import dev.rondo.templates.Snippets;
import dev.rondo.templates.Template;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The Java half of benchmark.py. For each file of data it prints the digest of the text and the
 * median milliseconds of processor time that a render takes, once the JVM is warm.
 */
final class Measure {
  private static final int WARM_UP_SECONDS = 5;

  public static void main(String[] arguments) throws Exception {
    String source = Files.readString(Path.of(arguments[1])).stripTrailing();
    for (int i = 2; i < arguments.length; i++) {
      @SuppressWarnings("unchecked")
      Map<String, Object> data =
          (Map<String, Object>) Json.parseWithFloats(Files.readString(Path.of(arguments[i])));
      Supplier<String> render =
          arguments[0].equals("rondo") ? rondo(source, data) : jinjava(source, data);
      median(render, i == 2 ? WARM_UP_SECONDS : 1);
      double milliseconds = median(render, 1);
      byte[] text = render.get().getBytes(StandardCharsets.UTF_8);
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text);
      System.out.println("result " + HexFormat.of().formatHex(digest) + " " + milliseconds);
    }
  }

  private static Supplier<String> rondo(String source, Map<String, Object> data) {
    Template template = Template.parse(source);
    Scope scope = new Scope(data, Snippets.NONE, Clock.systemUTC());
    return () -> template.render(scope).text();
  }

  /** At its fastest: parsed once, and without evaluating what it prints. */
  private static Supplier<String> jinjava(String source, Map<String, Object> data) {
    JinjavaConfig config = JinjavaConfig.newBuilder().withNestedInterpretationEnabled(false).build();
    Jinjava jinjava = new Jinjava(config);
    Node tree = jinjava.newInterpreter().parse(source);
    return () ->
        new JinjavaInterpreter(jinjava, new Context(jinjava.getGlobalContext(), data), config)
            .render(tree);
  }

  private static double median(Supplier<String> render, int seconds) {
    ThreadMXBean thread = ManagementFactory.getThreadMXBean();
    List<Long> times = new ArrayList<>();
    long end = thread.getCurrentThreadCpuTime() + seconds * 1_000_000_000L;
    while (thread.getCurrentThreadCpuTime() < end) {
      long start = thread.getCurrentThreadCpuTime();
      render.get();
      times.add(thread.getCurrentThreadCpuTime() - start);
    }
    times.sort(null);
    return times.get(times.size() / 2) / 1e6;
  }
}
