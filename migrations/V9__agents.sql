-- Agents, their memories and their conversations.

-- An agent's settings are the JSON source of its current version.
create table agents (
  id text primary key,
  name text not null,
  version_id bigint not null references versions,
  is_default boolean not null default false,
  avatar bytea,
  avatar_type text
);
create unique index one_default_agent on agents (is_default) where is_default;

create table memories (
  agent_id text not null references agents on delete cascade,
  id text not null,
  version_id bigint not null references versions,
  primary key (agent_id, id)
);

-- A queue, like runs. The agent has no foreign key: its conversations outlive it.
create table conversations (
  id uuid primary key,
  position bigint generated always as identity,
  kind text not null,
  title text not null,
  agent_id text not null,
  agent_name text not null,
  user_id text references users,
  run_id uuid references runs on delete cascade,
  step text,
  -- What a report asks of it, as JSON: caps, output fields, recipients, dry run.
  terms text not null,
  system_prompt text not null default '',
  status text not null,
  error_code text,
  error_message text,
  signals bigint not null default 0,
  cancel_requested boolean not null default false,
  attempts integer not null default 0,
  lease_token uuid,
  lease_until timestamptz,
  busy_ms bigint not null default 0,
  created_at timestamptz not null,
  started_at timestamptz,
  updated_at timestamptz not null,
  unique (run_id, step)
);
create unique index conversations_in_order on conversations (position);
create index conversations_of_user on conversations (user_id, position);
create index conversations_of_agent on conversations (agent_id, position);
create index conversations_to_claim on conversations (position) where status in ('queued', 'running');

create table messages (
  id bigint generated always as identity primary key,
  conversation_id uuid not null references conversations on delete cascade,
  -- Null while a person's message waits for the agent to reach it.
  position integer,
  role text not null,
  text text not null,
  author_id text references users,
  -- An assistant's turn as its vendor wants it back, and the size of the history up to its end.
  raw text,
  tokens bigint not null default 0,
  -- A summary stands in for the messages before this position.
  covers integer not null default 0,
  -- Set on the notice of a failure.
  error_code text,
  created_at timestamptz not null,
  unique (conversation_id, position)
);

-- Input, preview and output are in the format of ValueCodec.
create table tool_calls (
  conversation_id uuid not null references conversations on delete cascade,
  number integer not null,
  message_position integer not null,
  -- As the model made the call.
  call_id text not null,
  name text not null,
  arguments text not null,
  tool text not null,
  integration text,
  mutates boolean not null default false,
  input text,
  status text not null,
  preview text,
  output text,
  error_code text,
  error_message text,
  -- Whether loop detection has warned of it.
  repeated boolean not null default false,
  decided_by text references users,
  started_at timestamptz,
  finished_at timestamptz,
  primary key (conversation_id, number)
);

-- The part of a run's agent budget that a step, or a loop of steps, has been given.
create table run_allotments (
  run_id uuid not null references runs on delete cascade,
  name text not null,
  amount_usd numeric not null,
  primary key (run_id, name)
);

create function delete_conversation_parts() returns trigger language plpgsql as $$
begin
  delete from artifacts where owner_id = old.id;
  delete from result_chunks where owner_id = old.id;
  delete from deliveries where owner_id = old.id;
  return null;
end $$;
create trigger delete_parts after delete on conversations
  for each row execute function delete_conversation_parts();

-- Cancelling a run stops its conversations in the same commit, even those that wait for a person.
create function stop_conversations_of_run() returns trigger language plpgsql as $$
begin
  update conversations
  set cancel_requested = true, signals = signals + 1,
    status = case when status = 'waiting' then 'queued' else status end
  where run_id = new.id and status in ('queued', 'running', 'waiting');
  return null;
end $$;
create trigger stop_conversations after update of cancel_requested on runs
  for each row when (new.cancel_requested) execute function stop_conversations_of_run();
