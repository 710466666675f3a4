-- The tables and charts that tools make.

create table artifacts (
  -- The conversation, or other leased work, that made it.
  owner_id uuid not null,
  ref text not null,
  position bigint generated always as identity,
  -- In the format of ValueCodec.
  content text not null,
  primary key (owner_id, ref)
);
