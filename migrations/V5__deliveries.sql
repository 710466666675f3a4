-- The delivery ledger: one row for each recipient of each thing that leaves Rondo.

create table deliveries (
  -- The run, or other leased work, that sent it.
  owner_id uuid not null,
  step text not null,
  recipient text not null,
  position bigint generated always as identity,
  kind text not null,
  status text not null,
  -- Whether it is known not to have arrived, and may still be sent.
  due boolean not null default false,
  -- Tells the call that wrote an intent from a later one that finds it.
  call_id uuid not null,
  -- What the other side answered, in the format of ValueCodec.
  receipt text,
  error_code text,
  error_message text,
  created_at timestamptz not null,
  finished_at timestamptz,
  primary key (owner_id, step, recipient)
);

-- Owners live in several tables, so a trigger on each stands in for a foreign key.
create function delete_deliveries_of_owners() returns trigger language plpgsql as $$
begin
  delete from deliveries where owner_id in (select id from owners);
  return null;
end
$$;
create trigger runs_take_deliveries after delete on runs referencing old table as owners
  for each statement execute function delete_deliveries_of_owners();
