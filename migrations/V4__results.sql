-- The rows of large results, after the first ones, which the checkpoint itself holds.

create table result_chunks (
  result_id uuid not null,
  position integer not null,
  -- The leased work that made the result. It has no foreign key, as more than runs may own one.
  owner_id uuid not null,
  step text not null,
  -- A list of rows, in the format of ValueCodec.
  rows text not null,
  primary key (result_id, position)
);
create index result_chunks_of_owner on result_chunks (owner_id, step);

create function delete_owned_results() returns trigger language plpgsql as $$
begin
  delete from result_chunks where owner_id = old.id;
  return null;
end $$;

create trigger delete_results after delete on runs
  for each row execute function delete_owned_results();
