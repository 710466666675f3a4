-- What people configure and write.

create table integrations (
  id text primary key,
  type text not null,
  name text not null,
  version integer not null,
  sealed_settings text not null,
  updated_at timestamptz not null
);

-- Every saved text of everything that has a history.
create table versions (
  id bigint generated always as identity primary key,
  kind text not null,
  resource_id text not null,
  version integer not null,
  source text not null,
  author_id text references users,
  -- Set when an agent wrote it, on behalf of the author.
  agent_id text,
  created_at timestamptz not null,
  unique (kind, resource_id, version)
);

create table reports (
  id text primary key,
  name text not null,
  description text not null,
  version_id bigint not null references versions,
  webhook boolean not null,
  sealed_webhook_token text not null,
  -- When an agent wrote the current version: what it could reach then, as JSON.
  reach text
);

create table snippets (
  id text primary key,
  version_id bigint not null references versions
);
