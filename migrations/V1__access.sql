-- People, groups, their tokens, and who may see what.

create table users (
  id text primary key,
  email text not null unique check (email = lower(email)),
  name text not null,
  password_hash text not null,
  role text not null check (role in ('admin', 'editor', 'viewer')),
  disabled boolean not null default false,
  created_at timestamptz not null
);

create table groups (
  id text primary key,
  name text not null
);

create table group_members (
  group_id text not null references groups on delete cascade,
  user_id text not null references users on delete cascade,
  primary key (group_id, user_id)
);
create index on group_members (user_id);

-- A JWT is honoured only while its row is here. Sign-ins have no name; API tokens do.
create table tokens (
  id uuid primary key,
  user_id text not null references users on delete cascade,
  name text,
  created_at timestamptz not null,
  expires_at timestamptz,
  last_used_at timestamptz
);
create index on tokens (user_id);

create table login_attempts (
  email text not null,
  address text not null,
  at timestamptz not null
);
create index on login_attempts (at);

-- A grant with neither a user nor a group is for everyone.
create table grants (
  kind text not null,
  resource_id text not null,
  user_id text references users on delete cascade,
  group_id text references groups on delete cascade,
  access text not null check (access in ('view', 'edit')),
  check (user_id is null or group_id is null),
  unique nulls not distinct (kind, resource_id, user_id, group_id)
);

-- Single facts about the installation, such as whether the sample was loaded.
create table workspace_facts (
  name text primary key,
  value text not null
);

-- What a user may do with something: 'edit', 'view' or null. Every check and every list asks this.
create function access_of(of_kind text, of_id text, of_user text) returns text
language sql stable as $$
  select case
    when u.disabled then null
    when u.role = 'admin' then 'edit'
    else (
      select case
        when bool_or(g.access = 'edit') and u.role = 'editor' then 'edit'
        when count(*) > 0 then 'view'
      end
      from grants g
      where g.kind = of_kind and g.resource_id = of_id
        and (g.user_id = u.id
          or g.group_id in (select group_id from group_members where user_id = u.id)
          or (g.user_id is null and g.group_id is null)))
  end
  from users u
  where u.id = of_user
$$;
