import com.hubspot.jinjava.Jinjava;
import com.hubspot.jinjava.JinjavaConfig;
import com.hubspot.jinjava.interpret.Context;
import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import com.hubspot.jinjava.tree.Node;
import dev.rondo.formats.Json;
import dev.rondo.templates.Scope;
import dev.rondo.templates.Snippets;
import dev.rondo.templates.Template;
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
 * The Java half of benchmark.py. Parses a template once, warms up, and prints the digest of the text
 * and the median milliseconds of a render.
 */
final class Measure {
  public static void main(String[] arguments) throws Exception {
    String source = Files.readString(Path.of(arguments[1])).stripTrailing();
    @SuppressWarnings("unchecked")
    Map<String, Object> data =
        (Map<String, Object>) Json.parseWithFloats(Files.readString(Path.of(arguments[2])));
    Supplier<String> render =
        arguments[0].equals("rondo") ? rondo(source, data) : jinjava(source, data);
    int seconds = Integer.parseInt(arguments[3]);

    median(render, 2 * seconds);
    double milliseconds = median(render, seconds);
    byte[] digest =
        MessageDigest.getInstance("SHA-256").digest(render.get().getBytes(StandardCharsets.UTF_8));
    System.out.println(HexFormat.of().formatHex(digest) + " " + milliseconds);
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
    List<Long> times = new ArrayList<>();
    long end = System.nanoTime() + seconds * 1_000_000_000L;
    while (System.nanoTime() < end) {
      long start = System.nanoTime();
      render.get();
      times.add(System.nanoTime() - start);
    }
    times.sort(null);
    return times.get(times.size() / 2) / 1e6;
  }
}
