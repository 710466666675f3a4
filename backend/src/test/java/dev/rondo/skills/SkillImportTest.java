package dev.rondo.skills;

import static dev.rondo.skills.SkillRoutesTest.skill;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.testing.Answer;
import dev.rondo.testing.Client;
import dev.rondo.testing.ServerFixture;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SkillImportTest extends ServerFixture {
  private static final byte[] PNG = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n', 0, 0, 0, 13
  };

  private static Client uploader;

  @BeforeAll
  static void start() {
    uploader = admin.with("Content-Type", "application/octet-stream");
  }

  private static Answer upload(byte[] zip) {
    return uploader.post("/skills/import?filename=skills.zip", zip);
  }

  private static List<String> outcomes(JsonNode answer) {
    return answer
        .get("items")
        .valueStream()
        .map(item -> item.get("file").asText() + " " + item.get("outcome").asText())
        .toList();
  }

  @Test
  void everyFileOfAZipHasAnOutcomeAndABadOneFailsAlone() throws IOException {
    JsonNode answer = upload(Zips.of(
            Charset.forName("IBM850"),
            "__MACOSX/team/._loose.md",
            PNG,
            "team/.DS_Store",
            PNG,
            "team/",
            "",
            "team/README.md",
            "# Our skills",
            "team/broken.md",
            "---\nname: Broken\n",
            "team/logo.png",
            PNG,
            "team/loose.MD",
            skill("Loose", "Go."),
            "team\\pricing\\SKILL.md",
            skill("pricing", "See references/tiers.md."),
            "team/pricing/references/tiers.md",
            "Gold costs 9 €.",
            "team/pricing/assets/logo.png",
            PNG,
            "team/pricing/../escape.md",
            "Out.",
            "team/Übergabe.md",
            "Hand the account over.".getBytes(StandardCharsets.UTF_16)))
        .json();

    assertThat(outcomes(answer))
        .containsExactly(
            "team/README.md skipped",
            "team/broken.md failed",
            "team/logo.png skipped",
            "team/loose.MD created",
            "team/pricing/SKILL.md created",
            "team/Übergabe.md created");
    assertThat(answer.at("/items/1/message").asText()).contains("never ends");
    assertThat(answer.at("/items/4/files")).hasToString("[\"references/tiers.md\"]");
    assertThat(answer.at("/items/4/warnings").toString())
        .contains("../escape.md was not kept", "assets/logo.png was not kept");
    assertThat(answer.at("/items/5/skill/name").asText()).isEqualTo("Übergabe");
    assertThat(uploader
            .get("/skills/pricing/file?path=references/tiers.md")
            .json()
            .get("content")
            .asText())
        .isEqualTo("Gold costs 9 €.");
  }

  @Test
  void filesOutliveAnEditAndReturnWithARollback() throws IOException {
    upload(Zips.of(UTF_8, "SKILL.md", skill("Kit", "Go."), "old.txt", "Old.")).json();
    assertThat(uploader.put("/skills/kit", skill("Kit", "Edited.")).json().get("files"))
        .hasToString("[\"old.txt\"]");

    JsonNode replaced = upload(
            Zips.of(UTF_8, "SKILL.md", skill("Kit", "Edited."), "new.txt", "New."))
        .json();
    assertThat(outcomes(replaced)).containsExactly("SKILL.md updated");
    assertThat(replaced.at("/items/0/files")).hasToString("[\"new.txt\"]");

    assertThat(uploader.post("/skills/kit/versions/2/rollback", null).json().get("files"))
        .hasToString("[\"old.txt\"]");
  }

  @Test
  void anExportIsValidAndImportsBackEqual() throws IOException {
    String source = """
        ---
        name: MonthlyClose # since 2024
        description: Closes the month --- posts to #finance.
        category: Finance
        allowed-tools: [run_sql, send_email]
        metadata: {team: {lead: Sam}}
        ---

        # Close
        """;
    upload(Zips.of(UTF_8, "x/SKILL.md", source, "x/scripts/sum.py", "print(1)\r\n"))
        .json();

    byte[] zip = uploader.get("/skills/monthly-close/export.zip").response().body();
    Map<String, String> files = Zips.read(zip);
    assertThat(files).containsOnlyKeys("monthly-close/SKILL.md", "monthly-close/scripts/sum.py");
    String exported = files.get("monthly-close/SKILL.md");
    SkillTextTest.assertValid(exported);
    assertThat(exported)
        .contains(
            "\nname: monthly-close\n",
            "\n  category: Finance\n",
            "allowed-tools: run_sql send_email");
    assertThat(upload(uploader.get("/skills/export.zip").response().body())
            .json()
            .findValuesAsText("outcome"))
        .containsOnly("unchanged");

    uploader.delete("/skills/monthly-close");
    upload(zip).json();
    assertThat(uploader.get("/skills/monthly-close").json().get("source").asText())
        .isEqualTo(source);
    assertThat(Zips.read(
            uploader.get("/skills/monthly-close/export.zip").response().body()))
        .isEqualTo(files);

    JsonNode edited = uploader
        .post("/skills", exported.replace("\n  category: Finance\n", "\n  category: Books\n"))
        .json();
    assertThat(edited.get("category").asText()).isEqualTo("Books");
    assertThat(edited.get("name").asText()).isEqualTo("MonthlyClose");
    assertThat(edited.at("/metadata/team/lead").asText()).isEqualTo("Sam");
  }

  @Test
  void aSkillThatMeetsTheSpecificationIsExportedAsWritten() throws IOException {
    String source =
        "---\nname: plain\ndescription: \"Says: hello.\"\nmetadata:\n  category: Data\n---\nGo.\n";
    assertThat(uploader.post("/skills", source).json().get("category").asText()).isEqualTo("Data");

    assertThat(Zips.read(uploader.get("/skills/plain/export.zip").response().body()))
        .isEqualTo(Map.of("plain/SKILL.md", source));
  }

  @Test
  void damageIsNamed() throws IOException {
    byte[] zip = Zips.of(UTF_8, "a.md", skill("Damaged", "Go."), "b.md", skill("Sound", "Go."));
    assertThat(upload(Arrays.copyOf(zip, zip.length - 30)).error(400))
        .contains("damaged or cut short");
    assertThat(upload(Zips.of(UTF_8, "a.txt", "Hi")).error(400)).contains("no Markdown");

    zip[45] ^= 0x10;
    JsonNode answer = upload(zip).json();
    assertThat(outcomes(answer)).containsExactly("a.md failed", "b.md created");
    assertThat(answer.at("/items/0/message").asText()).contains("damaged");
  }

  @Test
  void limitsAreRefusedBeforeAnythingIsSaved() throws IOException {
    assertThat(upload(many(26, ".md", new byte[1 << 20])).error(413)).contains("25 MB");
    assertThat(upload(many(501, ".md", skill("Many", "Go."))).error(413)).contains("500 skills");
    assertThat(upload(many(5001, ".txt", "")).error(413)).contains("5,000 files");
    uploader.get("/skills/many").error(404);

    assertThat(upload(many(1, ".md", new byte[2 << 20]))
            .json()
            .at("/items/0/message")
            .asText())
        .contains("larger than 1 MB");
  }

  private static byte[] many(int count, String extension, Object content) throws IOException {
    return Zips.of(
        UTF_8,
        IntStream.range(0, count)
            .boxed()
            .flatMap(number -> Stream.of(number + extension, content))
            .toArray());
  }
}
