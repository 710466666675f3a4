package dev.rondo.conversations;

import dev.rondo.db.Columns;
import dev.rondo.integrations.models.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The part of a history that the model is sent: the latest summary, and what follows what it
 * covers. A turn and the results of its calls are one unit here, so they are kept or dropped
 * together.
 */
final class Window {
  private static final int CHARACTERS_PER_TOKEN = 3;

  private final History history;
  private final @Nullable Entry summary;
  private final List<Entry> kept;

  Window(History history) {
    this.history = history;
    List<Entry> summaries = history.by(Entry.Speaker.SUMMARY);
    summary = summaries.isEmpty() ? null : summaries.getLast();
    kept = history.entries().stream()
        .skip(summary == null ? 0 : summary.covers())
        .filter(entry -> entry.speaker() != Entry.Speaker.SUMMARY)
        .toList();
  }

  /** The request being worked on is never lost to a summary: it is repeated word for word. */
  List<Message> messages() {
    List<Message> messages = new ArrayList<>();
    if (summary != null) {
      Entry request = history.request().entries().getFirst();
      messages.add(new Message.User("A summary of the conversation so far:\n\n" + summary.text()
          + (request.position() < summary.covers()
              ? "\n\nThe request that you are working on:\n\n" + request.text()
              : "")));
    }
    kept.forEach(entry -> messages.addAll(messagesOf(entry)));
    return messages;
  }

  /** From the vendor's own count where that still holds, and from the length of the rest. */
  long estimatedTokens() {
    long tokens = summary == null ? 0 : summary.text().length() / CHARACTERS_PER_TOKEN;
    for (Entry entry : kept) {
      boolean counted =
          entry.tokens() > 0 && (summary == null || entry.position() > summary.position());
      tokens = counted
          ? entry.tokens() + results(entry).length() / CHARACTERS_PER_TOKEN
          : tokens + tokensOf(entry);
    }
    return tokens;
  }

  /**
   * The older entries, leaving as many recent ones as fit in a number of tokens, and the last
   * always. Empty when a summary would gain nothing.
   */
  List<Entry> older(long keptTokens) {
    int cut = kept.size() - 1;
    for (long size = tokensOf(kept.get(cut));
        cut > 1 && size + tokensOf(kept.get(cut - 1)) <= keptTokens;
        cut--) {
      size += tokensOf(kept.get(cut - 1));
    }
    List<Entry> older = kept.subList(0, cut);
    return older.stream().anyMatch(entry -> entry.speaker() == Entry.Speaker.ASSISTANT)
        ? older
        : List.of();
  }

  String summary() {
    return summary == null ? "" : summary.text();
  }

  /** An entry as plain text, for a model to summarise. */
  String describe(Entry entry) {
    String calls = history.callsOf(entry).stream()
        .map(call -> "\nCalled " + call.made.name() + " " + call.made.arguments())
        .collect(Collectors.joining());
    return Columns.stored(entry.speaker()) + ": " + entry.text() + calls + results(entry);
  }

  private String results(Entry entry) {
    return history.callsOf(entry).stream()
        .map(call -> "\nResult of " + call.made.name() + ": " + call.result().content())
        .collect(Collectors.joining());
  }

  private long tokensOf(Entry entry) {
    return describe(entry).length() / CHARACTERS_PER_TOKEN;
  }

  private List<Message> messagesOf(Entry entry) {
    if (entry.speaker() != Entry.Speaker.ASSISTANT) {
      return List.of(new Message.User(
          entry.speaker() == Entry.Speaker.USER
              ? entry.text()
              : "[A note from Rondo, not from the person] " + entry.text()));
    }
    List<Call> calls = history.callsOf(entry);
    Message turn = new Message.Assistant(
        entry.text(), calls.stream().map(call -> call.made).toList(), entry.raw());
    return calls.isEmpty()
        ? List.of(turn)
        : List.of(turn, new Message.Results(calls.stream().map(Call::result).toList()));
  }
}
