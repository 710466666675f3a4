-- The workspace's address book.

create table recipients (
  id text primary key,
  name text not null,
  email text,
  -- A handle with its @, or a member id.
  slack text,
  tags text[] not null,
  -- False from when an agent adds it until a person confirms or edits it.
  confirmed boolean not null,
  added_by_agent text,
  created_at timestamptz not null,
  check (email is not null or slack is not null)
);
create unique index recipients_by_email on recipients (lower(email));
create index recipients_by_slack on recipients (lower(slack));

create table recipient_groups (
  id text primary key,
  name text not null
);

create table recipient_group_members (
  group_id text not null references recipient_groups on delete cascade,
  recipient_id text not null references recipients on delete cascade,
  primary key (group_id, recipient_id)
);
create index groups_of_recipient on recipient_group_members (recipient_id);
