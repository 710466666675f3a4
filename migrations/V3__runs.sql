-- The run queue and its checkpoints. Values are stored in the format of ValueCodec.

create table runs (
  id uuid primary key,
  position bigint generated always as identity,
  -- A run pins a version of a saved report, or carries the source of an unsaved one.
  report_id text references reports on delete cascade,
  version_id bigint references versions,
  source text,
  name text not null,
  trigger text not null,
  started_by text references users,
  parameters text not null,
  dry_run boolean not null,
  idempotency_key text,
  -- When an agent wrote or started it: what that agent may reach, as JSON.
  reach text,
  -- Counts the times that it was woken, so that a worker about to let it wait can tell.
  signals bigint not null default 0,
  status text not null,
  error_code text,
  error_message text,
  cancel_requested boolean not null default false,
  attempts integer not null default 0,
  lease_token uuid,
  lease_until timestamptz,
  created_at timestamptz not null,
  started_at timestamptz,
  finished_at timestamptz,
  check ((version_id is null) <> (source is null))
);
create unique index runs_in_order on runs (position);
create index runs_of_report on runs (report_id, position);
create index runs_to_claim on runs (position) where status in ('queued', 'running');
create unique index runs_by_key on runs (report_id, idempotency_key, dry_run) where idempotency_key is not null;

-- A step is a block's name, followed inside loops by each entry's index: mail[2][0].
create table run_blocks (
  run_id uuid not null references runs on delete cascade,
  step text not null,
  type text not null,
  status text not null,
  output text,
  error_code text,
  -- Why it failed, or why it was skipped.
  message text,
  started_at timestamptz,
  finished_at timestamptz,
  primary key (run_id, step)
);
