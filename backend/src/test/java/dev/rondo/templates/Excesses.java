package dev.rondo.templates;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.LineFailure;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

/** Renders templates at and past each limit on a virtual thread, and prints any wrong outcome. */
final class Excesses {
  static final String DONE = "done";

  private static final String BIG = "{% set big = '€' * 4000000 %}";
  private static final String HOARD =
      BIG + "{% set l = [] %}{% for i in range(999) %}{% do l.append(big ~ i) %}{% endfor %}";
  private static final String NS = "{% set ns = namespace(v='ab') %}";
  private static final String DOUBLED =
      NS + "{% for i in range(60) %}{% set ns.v = (ns.v, ns.v) %}{% endfor %}";
  private static final Snippets SNIPPETS =
      Templates.snippets(Map.of("again", "{% include 'again' %}", "own", "{% extends 'own' %}"));

  private Excesses() {}

  public static void main(String[] arguments) throws InterruptedException {
    Thread.ofVirtual()
        .start(() -> {
          refusals();
          successes();
          together();
          System.out.println(DONE);
        })
        .join();
  }

  private static void refusals() {
    refuse(
        "longer than 16,000,000",
        "{{ 'a' * 10**10 }}",
        "{{ 'a'|center(10**9) }}",
        "{{ '%1000000000d' % 1 }}",
        "{{ '{:1000000000}'.format(1) }}",
        "{{ lipsum(1, max=10**9) }}",
        NS + "{% for i in range(60) %}{% set ns.v = ns.v ~ ns.v %}{% endfor %}",
        BIG + "{% for i in range(9) %}{{ big }}{% endfor %}",
        BIG + "{{ big|replace('€', big) }}",
        BIG + "{{ ([big] * 99)|join }}",
        BIG + "{{ [big] * 99 }}",
        BIG + "{{ big|tojson }}",
        BIG + "{{ big|urlencode }}",
        BIG + "{{ ('a\\n' * 99)|indent(big) }}",
        DOUBLED + "{{ ns.v }}",
        "{% for i in range(10**6) %}" + "text ".repeat(99) + "{% endfor %}");
    refuse(
        "128 MB",
        "{{ [0] * 10**9 }}",
        "{{ [1]|batch(10**9, 0) }}",
        "{{ [1]|slice(10**9) }}",
        BIG + "{{ big|list }}",
        "{{ ('a ' * 7000000).split() }}",
        HOARD,
        BIG
            + "{% set d = {} %}{% for i in range(999) %}{% do d.update({i: big ~ i}) %}{% endfor %}",
        BIG + NS + "{% for i in range(999) %}{% set ns.v = [ns.v, big ~ i] %}{% endfor %}",
        BIG + "{% macro m(s) %}{{ m(s ~ 'a') }}{% endmacro %}{{ m(big) }}",
        "{% set l = [0] %}{% for i in range(99) %}{% do l.extend(l) %}{% endfor %}",
        "{% for i in range(10**6) %}{{ i }}{{ i }}{{ i }}{% endfor %}",
        "{{ range(10**6)|map('center', 999)|length }}");
    refuse(
        "2,000,000",
        "{{ range(10**12)|sum }}",
        "{% for a in range(9999) %}{% for b in range(9999) %}{% endfor %}{% endfor %}");
    refuse(
        "4,300 digits",
        "{{ 9**(9**9) }}",
        "{{ 1|round(10**9) }}",
        "{{ ('9' * 9999)|int }}",
        "{{ ('1.1'|decimal) ** 999999 }}",
        "{{ '%.99999f' % 1 }}",
        "{{ " + "9".repeat(5000) + " }}",
        "{% set ns = namespace(v=3) %}{% for i in range(99) %}{% set ns.v = ns.v * ns.v %}{% endfor %}");
    refuse(
        "levels deep",
        "{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}",
        "{% include 'again' %}",
        "{% extends 'own' %}",
        "{% block a %}{{ self.a() }}{% endblock %}",
        "{% for a in [1] recursive %}{{ loop([1]) }}{% endfor %}",
        "{% macro m() %}" + "{% filter trim %}".repeat(90) + "{{ m() }}"
            + "{% endfilter %}".repeat(90) + "{% endmacro %}{{ m() }}",
        "{% macro m() %}{{ " + "dict(a=".repeat(90) + "m()" + ")".repeat(90)
            + " }}{% endmacro %}{{ m() }}",
        "{{ " + "(".repeat(50_000) + "1" + ")".repeat(50_000) + " }}",
        "{{ " + "-".repeat(50_000) + "1 }}",
        "{{ 1" + "+1".repeat(50_000) + " }}",
        "{{ a" + ".a".repeat(50_000) + " }}",
        "{% if a %}".repeat(9000) + "{% endif %}".repeat(9000),
        "{% set l = [] %}{% do l.append(l) %}{{ l == l }}",
        "{{ 'a'|map(*['map'] * 99999) }}",
        NS + "{% for i in range(9999) %}{% set ns.v = [ns.v] %}{% endfor %}{{ ns.v|tojson }}");
    refuse("250,000 characters", "a".repeat(250_001));
  }

  /** Each of these takes a good part of the heap before it is refused. */
  private static void together() {
    try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
      for (int i = 0; i < 6; i++) {
        threads.execute(() -> refuse("128 MB", HOARD));
      }
    }
  }

  private static void successes() {
    List<Object> rows = IntStream.range(0, 100_000)
        .<Object>mapToObj(
            n -> Map.of("id", n, "name", "Deal " + n, "amount", BigDecimal.valueOf(n, 2)))
        .toList();
    succeed(
        rows,
        "Deal 99999 | $999.99 | 99999 | 100000\n",
        "{% for r in rows|sort(attribute='id') %}{{ r.name|e }} | {{ r.amount|currency }} | {{ r.id }} | {{ loop.length }}\n{% endfor %}");
    succeed(
        rows,
        "<td>999.99</td>",
        "{% macro td(v) %}<td>{{ v }}</td>{% endmacro %}{% for r in rows %}{{ td(r.id) }}{{ td(r.name) }}{{ td(r.amount) }}{% endfor %}");
    succeed(
        rows,
        "100000 49999500.00",
        "{% set l = [] %}{% set ns = namespace(t=0) %}{% for r in rows %}{% do l.append(r.name|upper) %}{% set ns.t = ns.t + r.amount %}{% endfor %}{{ l|length }} {{ ns.t }}");
    succeed(
        rows,
        "Deal 9999, ",
        NS
            + "{% for r in rows[:10000] %}{% set ns.v = ns.v ~ r.name ~ ', ' %}{% endfor %}{{ ns.v }}");
    succeed(
        rows,
        "50",
        "{% macro m(n) %}{% if n %}{{ m(n - 1)|int + 1 }}{% endif %}{% endmacro %}{{ m(50) }}");
    succeed(rows, "}]", "{{ rows }}");
    succeed(rows, "11", "{{1}}".repeat(50_000));
  }

  private static void refuse(String reason, String... templates) {
    for (String template : templates) {
      String outcome = outcome(template, List.of());
      if (!outcome.startsWith(ErrorCode.TOO_LARGE.name()) || !outcome.contains(reason)) {
        report(template, outcome);
      }
    }
  }

  private static void succeed(List<Object> rows, String ending, String template) {
    String outcome = outcome(template, rows);
    if (!outcome.endsWith(ending)) {
      report(template, outcome);
    }
  }

  private static String outcome(String template, List<Object> rows) {
    try {
      return Template.parse(template)
          .render(new Scope(Map.of("rows", rows), SNIPPETS, Templates.CLOCK))
          .text();
    } catch (LineFailure failure) {
      return failure.code() + " " + failure.getMessage();
    } catch (VirtualMachineError error) {
      return error.toString();
    }
  }

  private static void report(String template, String outcome) {
    System.out.printf("%.200s gave %.200s%n", template, outcome);
  }
}
