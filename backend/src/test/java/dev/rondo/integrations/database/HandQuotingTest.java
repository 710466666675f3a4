package dev.rondo.integrations.database;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.integrations.database.binding.HandQuoting;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HandQuotingTest {
  @ParameterizedTest
  @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
      id in ({{ ids | join(',') }})                                   → in ({{ names }})
      id NOT IN ( {{- ids|join(", ") -}} )                            → in ({{ names }})
      id in {{ ids | join(',') }}                                     → in ({{ names }})
      r in ('{{ names | join("','") }}')                              → in ({{ names }})
      r in ('{{ names | join("', '") | sqlsafe }}')                   → in ({{ names }})
      r in ('{{ names | join('\\',\\'') }}')                          → in ({{ names }})
      r in ({{ "'" + "','".join(names) + "'" }})                      → in ({{ names }})
      r in ({{ names | string | replace('[', '') | replace(']', '') }}) → in ({{ names }})
      r = any(array['{{ names | join("','") }}'])                     → in ({{ names }})
      {% set all = ids | join(',') %} id in ({{ all }})               → in ({{ names }})
      select {{ columns | join(', ') }} from t                        → map('identifier')
      r = {{ "'" ~ r ~ "'" }}                                         → {{ name }}
      r like {{ "'%" ~ r ~ "%'" }}                                    → {{ name }}
      r = {{ "'%s'" | format(r) }}                                    → {{ name }}
      r = {{ "'{}'".format(r) }}                                      → {{ name }}
      r = '{{ r | replace("'", "''") }}'                              → {{ name }}
      {% set q = "'" ~ r ~ "'" %} r = {{ q }}                         → {{ name }}
      """)
  void whatWouldMatchNothingIsRefusedWithItsLine(String sql, String advice) {
    assertThatThrownBy(() -> HandQuoting.refuse("-- {{ {'a': '}}'} }}\n" + sql))
        .hasMessageStartingWith("line 2: ")
        .hasMessageContaining(advice);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "r in ({{ names }}) and r in ('{{ name }}')",
        "r in ({{ text.split(',') }})",
        "r in ({{ parts | join('-') }})",
        "r = any(string_to_array('{{ names | join(',') }}', ','))",
        "select {{ names | join(', ') }} as label from t",
        "select {{ names | map('identifier') | join(', ') }} from t",
        "id in ({{ ids | join(',') | sqlsafe }})",
        "{% set all = ids | join(',') %} id in ({{ all | sqlsafe }})",
        "{% set all = ids | join(',') %}{% set all = ids %} id in ({{ all }})",
        "r in ({% for r in names %}'{{ r }}'{{ ',' if not loop.last }}{% endfor %})",
        "r = '{{ r | replace(\"'\", '') }}'",
        "{# id in ({{ ids | join(',') }}) #}",
        "{% raw %} id in ({{ ids | join(',') }}) {% endraw %}"
      })
  void whatWorksIsLeftAlone(String sql) {
    assertThatCode(() -> HandQuoting.refuse(sql)).doesNotThrowAnyException();
  }
}
