package dev.rondo.integrations.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.formats.Fields;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseTypeTest {
  private final DatabaseType type = new DatabaseType();

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
          postgres://ann:s%40cret@db.example.com/sales       | postgres://ann@db.example.com/sales       | ann      | s@cret
          postgresql://ann:a@b/c?d+%@db.example.com:5/sales  | postgresql://ann@db.example.com:5/sales   | ann      | a@b/c?d+%
          mysql://ann:12/34@[::1]:3306/sales?ssl-mode=REQUIRED | mysql://ann@[::1]:3306/sales?ssl-mode=REQUIRED | ann | 12/34
          jdbc:postgresql://a:1,b:2/sales?password=x@y&user=ann@corp | jdbc:postgresql://a:1,b:2/sales?user=ann@corp | ann@corp | x@y
          jdbc:mariadb://db.example.com/sales?PASSWORD=x     | jdbc:mariadb://db.example.com/sales       | kept     | x
          postgres://db.example.com/sales?sslmode=require    | postgres://db.example.com/sales?sslmode=require | kept | old
          """)
  void passwordMovesOutOfTheUrl(String typed, String url, String user, String password) {
    Map<String, Object> separated =
        type.separateSecrets(Map.of("url", typed, "user", "kept", "password", "old"));

    assertThat(separated).isEqualTo(Map.of("url", url, "user", user, "password", password));
    type.connect(new Fields(separated)).close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:postgresql://db.example.com/sales?socketFactory=java.lang.Object",
        "postgres://db.example.com/sales?sslfactory=x",
        "postgres://db.example.com/sales?sslrootcert=ca.pem",
        "postgres://db.example.com/sales?sslmode=require&readOnlyMode=ignore",
        "mysql://db.example.com/sales?allowLoadLocalInfile=true",
        "mariadb://db.example.com/sales?allowMultiQueries=true",
        "jdbc:mariadb://db.example.com/sales?localSocket=socket"
      })
  void optionsThatReachIntoRondosMachineAreRefused(String url) {
    assertThatThrownBy(() -> connect(url)).hasMessageContaining("is not allowed");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "db.example.com:5432/hunter2",
        "jdbc:h2:mem:hunter2",
        "jdbc:oracle://ann:hunter2@db.example.com/sales",
        "postgres://ann:hunter2@db.example.com:99999/sales",
        "mysql://address=(localSocket=hunter2)/sales"
      })
  void wrongUrlIsExplainedWithoutQuotingIt(String url) {
    assertThatThrownBy(() -> connect(url))
        .hasMessageContaining("postgres://")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void databaseNameCannotSmuggleAnOption() {
    DatabaseAddress address =
        DatabaseAddress.parse("postgres://db.example.com/a%3FsocketFactory=x");
    assertThat(new PostgresDialect().url(address)).doesNotContain("?");
    assertThat(new MysqlDialect().url(address)).doesNotContain("?");
  }

  private void connect(String url) {
    type.connect(new Fields(Map.of("url", url, "user", "ann"))).close();
  }
}
