-- Playbooks that agents load on demand. The text is in versions; the header is copied here for the index.

create table skills (
  id text primary key,
  name text not null,
  -- The same for WeeklyReport and weekly-report.
  name_key text not null unique,
  description text not null,
  category text not null,
  allowed_tools text[] not null,
  license text,
  compatibility text,
  version_id bigint not null references versions
);

create table skill_versions (
  version_id bigint primary key references versions on delete cascade,
  header_origin text not null,
  -- The version that its files came with, so that an edit copies none.
  files_id bigint not null
);

-- Text files from beside a SKILL.md.
create table skill_files (
  version_id bigint not null references versions on delete cascade,
  path text not null,
  content text not null,
  primary key (version_id, path)
);
