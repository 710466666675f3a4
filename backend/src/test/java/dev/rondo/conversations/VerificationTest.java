package dev.rondo.conversations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rondo.testing.Chat;
import dev.rondo.testing.models.Turn;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerificationTest extends AgentFixture {
  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      Revenue was $2.4M.                                 |
      Revenue was $2.41 million, or 2,412,000.           |
      About 2,400,000, or 2412K.                         |
      Down 14.6%, so about 15% (-0.146).                 |
      Churn is 3.5% across 3 regions in Q4 2026.         |
      On Dec 14 (2026-12-14, 09:30), the 14th, v1.2.3    |
      See [it](https://example.com/runs/77) and #42      |
      Revenue was $2.5M.                                 | $2.5M
      Revenue was $2.4B, from 2,413,000.                 | $2.4B; 2,413,000
      About 2,000,000 and 48 deals.                      | 2,000,000; 48
      Up 12% to $5                                       | 12%; $5
      In Dec 45% left, and in May 1,250 did.             | 45%; 1,250
      """)
  void aFigureMustRoundFromAKnownNumber(String answer, String unsupported) {
    Citations citations = new Citations();
    citations.learn("{\"rows\": [[2412000,-0.14567,3.50]]}");

    assertThat(String.join("; ", citations.unsupported(answer)))
        .isEqualTo(Objects.toString(unsupported, ""));
  }

  @Test
  void aMadeUpFigureIsSentBackAndItsCorrectionShips() {
    configure("guardrails: {verification: always, numeric_citations: true}");
    model.script(plan("Say 3100000"), Turn.text("It is $3.1M."), Turn.text("It is $2.4M."));

    Chat chat = ask("Round 2412000.");

    assertThat(chat.answer()).isEqualTo("It is $2.4M.");
    assertThat(lastRequest().last().text()).contains("did not pass verification", "$3.1M");
  }

  @Test
  void afterTwoRetriesAPersonIsWarned() {
    configure("guardrails: {verification: always, numeric_citations: true}");
    model.answer(seen -> Turn.text("It is $3.1M."));

    Chat chat = ask("How much?");

    assertThat(chat.roles())
        .containsExactly(
            "user", "assistant", "feedback", "assistant", "feedback", "assistant", "notice");
    assertThat(chat.answer()).contains("could not be verified", "$3.1M");
  }

  @ParameterizedTest
  @CsvSource({
    "off,true,false",
    "scheduled,true,false",
    "mutating,false,false",
    "mutating,true,true",
    "always,false,true"
  })
  void eachModeChecksItsOwnChats(String mode, boolean mutates, boolean checked) {
    configure(
        "permissions: {use_memory: true}\nguardrails: {numeric_citations: true, verification: '"
            + mode + "'}");
    model.script(
        mutates ? remember("x") : plan("x"),
        Turn.text("It is $3.1M."),
        Turn.text("I do not know."));

    assertThat(ask("How much?").answer()).isEqualTo(checked ? "I do not know." : "It is $3.1M.");
  }

  @Test
  void submittingAgainAfterFeedbackIsNoLoop() {
    configure("guardrails: {verification: scheduled}");
    Turn submit = Turn.call("submit_result", Map.of("verdict", "fine"));
    model.script(
        submit,
        Turn.text("It is $3.1M."),
        submit,
        Turn.text("It is $3.2M."),
        submit,
        Turn.text("It is $2.4M."));
    admin
        .putReport(
            "retried",
            "{name: R, blocks: [{name: step, type: agent_step, agent: " + agent
                + ", prompt: 'Round 2412000.', output: [{name: verdict}]}]}")
        .json();

    assertThat(admin
            .awaitEnd(admin.start("retried", Map.of()))
            .at("/blocks/0/output/text")
            .asText())
        .isEqualTo("It is $2.4M.");
  }

  @Test
  void aScheduledAnswerThatNeverPassesFailsItsStep() {
    configure("guardrails: {verification: scheduled}");
    model.answer(seen -> Turn.text("It is $3.1M."));
    admin
        .putReport(
            "checked",
            "{name: C, blocks: [{name: step, type: agent_step, agent: " + agent
                + ", prompt: 'Round 2412000.'}]}")
        .json();

    assertThat(admin
            .awaitEnd(admin.start("checked", Map.of()))
            .at("/error/message")
            .asText())
        .contains("failed verification after 2 retries", "$3.1M");
    assertThat(model.requests()).hasSize(3);
  }
}
