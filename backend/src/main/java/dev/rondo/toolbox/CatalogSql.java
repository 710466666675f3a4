package dev.rondo.toolbox;

import dev.rondo.integrations.database.DatabaseClient;

/**
 * How one kind of database says what the login may read. Every query's rows start with a schema and
 * a table.
 *
 * @param tables also the name as a query must write it, the kind and the comment
 * @param columns also the name, type, whether it may be null, and comment. It ends in a condition
 * @param ofOneTable follows {@code columns}, and takes the schema and the table
 * @param keys takes the schema and the table, and gives the table that each refers to and its text
 */
record CatalogSql(String product, String tables, String columns, String ofOneTable, String keys) {
  private static final String POSTGRES_READABLE = """
      c.relkind in ('r', 'p', 'v', 'm', 'f') and not c.relispartition
        and n.nspname !~ '^pg_' and n.nspname <> 'information_schema'
        and has_schema_privilege(n.oid, 'usage') and has_any_column_privilege(c.oid, 'select')
      """;

  private static final CatalogSql POSTGRES = new CatalogSql(
      "PostgreSQL",
      """
      select n.nspname::text, c.relname::text, c.oid::regclass::text,
        case when c.relkind in ('v', 'm') then 'view' else 'table' end, obj_description(c.oid, 'pg_class')
      from pg_class c join pg_namespace n on n.oid = c.relnamespace
      where\s""" + POSTGRES_READABLE + "order by not pg_table_is_visible(c.oid), 1, 2",
      """
      select n.nspname::text, c.relname::text, quote_ident(a.attname),
        concat(format_type(a.atttypid, a.atttypmod), (
          select ' (' || string_agg(quote_literal(enumlabel), ', ' order by enumsortorder) || ')'
          from pg_enum where enumtypid = a.atttypid)),
        case when a.attnotnull then 'NO' else 'YES' end, col_description(c.oid, a.attnum)
      from pg_attribute a join pg_class c on c.oid = a.attrelid join pg_namespace n on n.oid = c.relnamespace
      where a.attnum > 0 and not a.attisdropped and has_column_privilege(c.oid, a.attnum, 'select')
        and\s""" + POSTGRES_READABLE,
      "and n.nspname = ? and c.relname = ? order by a.attnum",
      """
      select other_schema.nspname::text, other.relname::text, pg_get_constraintdef(k.oid)
      from pg_constraint k join pg_class c on c.oid = k.conrelid join pg_namespace n on n.oid = c.relnamespace
      left join pg_class other on other.oid = k.confrelid
      left join pg_namespace other_schema on other_schema.oid = other.relnamespace
      where n.nspname = ? and c.relname = ? and k.contype in ('p', 'u', 'f')
        and (select bool_and(has_column_privilege(c.oid, part, 'select')) from unnest(k.conkey) part)
      order by k.contype <> 'p', k.conname""");

  private static final String MYSQL_READABLE = """
      find_in_set('select', privileges)
        and table_schema not in ('information_schema', 'mysql', 'performance_schema', 'sys')
      """;

  private static final CatalogSql MYSQL = new CatalogSql(
      "MySQL or MariaDB",
      """
      select table_schema, table_name, concat(if(table_schema <=> database(), '', concat(%s, '.')), %s),
        if(table_type = 'VIEW', 'view', 'table'), if(table_type = 'VIEW', '', table_comment)
      from information_schema.tables
      where (table_schema, table_name) in (
        select table_schema, table_name from information_schema.columns where %s)
      order by not (table_schema <=> database()), 1, 2""".formatted(inBackticks("table_schema"), inBackticks("table_name"), MYSQL_READABLE),
      """
      select table_schema, table_name, %s, concat(column_type), is_nullable, column_comment
      from information_schema.columns where %s""".formatted(inBackticks("column_name"), MYSQL_READABLE),
      "and table_schema = ? and table_name = ? order by ordinal_position",
      """
      select referenced_table_schema, referenced_table_name, concat(
        case when constraint_name = 'PRIMARY' then 'PRIMARY KEY'
          when referenced_table_name is null then 'UNIQUE' else 'FOREIGN KEY' end,
        ' (', group_concat(column_name order by ordinal_position separator ', '), ')',
        coalesce(concat(' REFERENCES ', referenced_table_name,
          '(', group_concat(referenced_column_name order by ordinal_position separator ', '), ')'), ''))
      from information_schema.key_column_usage where table_schema = ? and table_name = ?
      group by constraint_name, referenced_table_schema, referenced_table_name
      order by constraint_name <> 'PRIMARY', constraint_name""");

  static CatalogSql of(DatabaseClient database) {
    return switch (database.family()) {
      case POSTGRES -> POSTGRES;
      case MYSQL -> MYSQL;
    };
  }

  /** An expression for a name, quoted unless it is a plain word. */
  private static String inBackticks(String name) {
    return "if(%1$s regexp '^[A-Za-z_][A-Za-z0-9_]*$', %1$s, concat('`', replace(%1$s, '`', '``'), '`'))"
        .formatted(name);
  }
}
