package dev.rondo.conversations;

import dev.rondo.db.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A conversation's messages and tool calls, in order. */
record History(List<Entry> entries, List<Call> calls) {
  static History read(Sql sql, UUID conversation) {
    List<Entry> entries = sql.list(
        "select * from messages where conversation_id = $1 and position is not null order by position",
        Entry::from,
        conversation);
    return new History(entries, entries.isEmpty() ? new ArrayList<>() : callsOf(sql, conversation));
  }

  static List<Call> callsOf(Sql sql, UUID conversation) {
    return sql.list(
        "select * from tool_calls where conversation_id = $1 order by number",
        Call::from,
        conversation);
  }

  /** The last thing that was said, which decides what happens next. */
  Optional<Entry> last() {
    return entries.reversed().stream()
        .filter(entry -> entry.speaker() != Entry.Speaker.SUMMARY)
        .findFirst();
  }

  List<Call> callsOf(Entry entry) {
    return calls.stream()
        .filter(call -> call.messagePosition == entry.position())
        .toList();
  }

  List<Entry> by(Entry.Speaker speaker) {
    return entries.stream().filter(entry -> entry.speaker() == speaker).toList();
  }

  /** The latest request, and all that has been done about it. */
  History request() {
    List<Entry> asked = by(Entry.Speaker.USER);
    int start = asked.isEmpty() ? 0 : asked.getLast().position();
    return new History(
        List.copyOf(entries.subList(start, entries.size())),
        calls.stream().filter(call -> call.messagePosition >= start).toList());
  }

  /** The calls since verification last sent the agent back. */
  List<Call> callsSinceFeedback() {
    int since =
        by(Entry.Speaker.FEEDBACK).stream().mapToInt(Entry::position).max().orElse(-1);
    return calls.stream().filter(call -> call.messagePosition > since).toList();
  }

  /** The agent's last words. What it says while it is still calling tools is no answer. */
  String answer() {
    return by(Entry.Speaker.ASSISTANT).reversed().stream()
        .takeWhile(entry ->
            callsOf(entry).stream().allMatch(call -> call.tool.equals(Toolkit.SUBMIT_RESULT)))
        .map(Entry::text)
        .filter(text -> !text.isBlank())
        .findFirst()
        .orElse("");
  }

  /** The output fields that the agent last submitted. */
  Optional<Map<String, @Nullable Object>> submitted() {
    return calls.reversed().stream()
        .filter(call -> call.succeededAs(Toolkit.SUBMIT_RESULT))
        .findFirst()
        .map(call -> call.input);
  }
}
