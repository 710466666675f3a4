package dev.rondo.skills;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.access.Author;
import dev.rondo.errors.Failure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a Markdown file or a zip into skills. A bad file in a zip fails alone. */
final class SkillImport {
  static final int MAX_SKILLS = 500;

  /** How many headers a model writes at once. */
  private static final int PARALLEL = 6;

  private static final Pattern MARKDOWN = Pattern.compile("(?is).*\\.(?:md|markdown)");
  private static final Pattern ABOUT_THE_FOLDER =
      Pattern.compile("(?i)(?:readme|licen[cs]e|changelog|contributing)\\.md");

  enum Outcome {
    CREATED,
    UPDATED,
    UNCHANGED,
    SKIPPED,
    FAILED
  }

  /**
   * What became of one file.
   *
   * @param message why it failed or was skipped
   * @param warnings include each file beside a SKILL.md that was not kept
   * @param files those beside it that were kept
   */
  record Result(
      String file,
      Outcome outcome,
      @Nullable String message,
      Skill.@Nullable Entry skill,
      List<String> warnings,
      List<String> files) {

    static Result of(String file, Skills.Saved saved, List<String> notKept) {
      Skill skill = saved.skill();
      return new Result(
          file,
          Outcome.valueOf(saved.outcome().name()),
          null,
          skill.entry(),
          Stream.concat(skill.warnings().stream(), notKept.stream()).toList(),
          skill.files());
    }

    static Result without(String file, Outcome outcome, String message) {
      return new Result(file, outcome, message, null, List.of(), List.of());
    }
  }

  private final Skills skills;

  SkillImport(Skills skills) {
    this.skills = skills;
  }

  /** @param filename may be empty */
  List<Result> run(String filename, byte[] bytes, Author author) {
    if (Archive.isZip(bytes) || filename.matches("(?is).*\\.zip")) {
      return zip(Archive.read(bytes), author);
    }
    SkillText text = SkillText.parse(Uploads.text(bytes));
    Skills.Ready ready = skills.prepare(text, title(filename), null);
    return List.of(Result.of(filename, skills.save(ready, author), List.of()));
  }

  private List<Result> zip(List<Archive.File> files, Author author) {
    if (files.stream().anyMatch(file -> file.path().equals("[Content_Types].xml"))) {
      throw badInput("this is an Office document. Save its text as Markdown (.md).");
    }
    Map<String, Archive.File> folders = new HashMap<>();
    files.stream()
        .filter(SkillImport::isSkillFile)
        .forEach(file -> folders.putIfAbsent(file.folder(), file));
    Map<Archive.File, List<Archive.File>> owners = new LinkedHashMap<>();
    for (Archive.File file : files) {
      Archive.File owner = owner(file, folders);
      List<Archive.File> beside = owners.computeIfAbsent(owner, key -> new ArrayList<>());
      if (!owner.equals(file)) {
        beside.add(file);
      }
    }
    long count = owners.keySet().stream().filter(SkillImport::isMarkdown).count();
    if (count == 0) {
      throw badInput("the zip holds no Markdown (.md) files.");
    }
    if (count > MAX_SKILLS) {
      throw tooLarge("the zip holds more than %d skills. Split it.", MAX_SKILLS);
    }
    // Headers are written side by side, and skills saved in the order of their paths.
    try (ExecutorService threads =
        Executors.newFixedThreadPool(PARALLEL, Thread.ofVirtual().factory())) {
      Map<String, CompletableFuture<Supplier<Result>>> prepared = new TreeMap<>();
      owners.forEach((file, beside) -> prepared.put(
          file.path(),
          CompletableFuture.supplyAsync(() -> prepare(file, beside, author), threads)));
      return prepared.entrySet().stream()
          .map(entry -> finish(entry.getKey(), entry.getValue()))
          .toList();
    }
  }

  private static Result finish(String path, CompletableFuture<Supplier<Result>> prepared) {
    try {
      return prepared.join().get();
    } catch (CompletionException | Failure e) {
      if ((e instanceof Failure ? e : e.getCause()) instanceof Failure failure) {
        return Result.without(path, Outcome.FAILED, failure.getMessage());
      }
      throw e;
    }
  }

  /** @return what saves it */
  private Supplier<Result> prepare(Archive.File file, List<Archive.File> beside, Author author) {
    if (!isMarkdown(file)) {
      return () -> Result.without(
          file.path(), Outcome.SKIPPED, "it is not Markdown, and not in a folder with a SKILL.md.");
    }
    SkillText text = SkillText.parse(file.text().get());
    if (ABOUT_THE_FOLDER.matcher(file.name()).matches() && text.name().isEmpty()) {
      return () -> Result.without(
          file.path(),
          Outcome.SKIPPED,
          "it seems to describe the folder. If it is a skill, import it by itself.");
    }
    Map<String, String> kept = new TreeMap<>();
    List<String> notKept = new ArrayList<>();
    for (Archive.File other : beside) {
      String path = other.path().substring(file.folder().length());
      try {
        kept.put(path, reference(other));
      } catch (Failure e) {
        notKept.add("%s was not kept: %s".formatted(path, e.getMessage()));
      }
    }
    Skills.Ready ready = skills.prepare(text, title(file.path()), isSkillFile(file) ? kept : null);
    return () -> Result.of(file.path(), skills.save(ready, author), notKept);
  }

  private static String reference(Archive.File file) {
    if (isSkillFile(file)) {
      throw badInput("its folder has another SKILL.md.");
    }
    String text = file.text().get();
    if (text.length() > SkillText.MAX_CHARACTERS) {
      throw tooLarge("it is longer than %,d characters.", SkillText.MAX_CHARACTERS);
    }
    return text;
  }

  /** The nearest SKILL.md beside or above a file, or else the file itself. */
  private static Archive.File owner(Archive.File file, Map<String, Archive.File> folders) {
    String folder = file.folder();
    while (!folder.isEmpty() && !folders.containsKey(folder)) {
      folder = folder.substring(0, folder.lastIndexOf('/', folder.length() - 2) + 1);
    }
    return folders.getOrDefault(folder, file);
  }

  /** What a path calls a skill: the file's name, or the folder's for a SKILL.md. */
  private static String title(String path) {
    String bare = path.replaceFirst("(?i)(?:^|/)SKILL\\.md$|\\.\\w+$", "");
    return bare.substring(bare.lastIndexOf('/') + 1);
  }

  private static boolean isSkillFile(Archive.File file) {
    return file.name().equalsIgnoreCase("SKILL.md");
  }

  private static boolean isMarkdown(Archive.File file) {
    return MARKDOWN.matcher(file.name()).matches();
  }
}
