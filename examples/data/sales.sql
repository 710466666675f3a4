-- The sample: a fictional software company's sales and usage, up to the day it is loaded.
-- Every number comes from this hash of a name, so each load tells the same story.
create function pg_temp.chance(name text) returns numeric immutable language sql
  return ('x' || left(md5(name), 7))::bit(28)::integer / 268435456.0;

create table regions (
  code text primary key,
  name text not null,
  quarterly_target numeric(12, 2) not null
);
insert into regions values
  ('AMER', 'Americas', 780000),
  ('EMEA', 'Europe, Middle East and Africa', 600000),
  ('APAC', 'Asia Pacific', 330000);

create table owners (
  id integer primary key,
  name text not null,
  email text not null unique,
  region text not null references regions
);
insert into owners
select id, name, lower(split_part(name, ' ', 1)) || '@example.com', region
from (values
  (1, 'Avery Allegro', 'AMER'), (2, 'Casey Cadenza', 'AMER'), (3, 'Devon Dolce', 'AMER'),
  (4, 'Lena Legato', 'EMEA'), (5, 'Sam Staccato', 'EMEA'), (6, 'Femi Fermata', 'EMEA'),
  (7, 'Priya Presto', 'APAC'), (8, 'Taro Tenuto', 'APAC')) as people (id, name, region);

create table customers (
  id integer primary key,
  name text not null unique,
  industry text not null,
  segment text not null,
  region text not null references regions,
  owner_id integer not null references owners,
  contact_email text not null
);
insert into customers
select company.id, company.name, industry,
  case when size < 0.55 then 'Small' when size < 0.87 then 'Mid-market' else 'Enterprise' end,
  owners.region, owners.id, 'hello@' || lower(replace(company.name, ' ', '-')) || '.example.com'
from (
  select (row_number() over (order by md5(word || trade)))::integer as id,
    word || ' ' || trade as name, industry, pg_temp.chance('size' || word || trade) as size
  from unnest(array['Amberquill', 'Bramblewick', 'Cloudpebble', 'Dapplefern', 'Emberwhistle',
    'Fiddlemoss', 'Glimmerbeck', 'Hollowpine', 'Inkthistle', 'Jumblewood', 'Kettlewren',
    'Lanternmoth', 'Marblefinch', 'Nettlebright', 'Ottermarsh', 'Puddlestone', 'Quillfeather',
    'Rustlebrook', 'Snickerdale', 'Tumblecress']) as word,
  (values ('Freight', 'Logistics'), ('Foods', 'Retail'), ('Clinics', 'Health'),
    ('Robotics', 'Manufacturing'), ('Savings', 'Finance'), ('Studios', 'Media'),
    ('Academy', 'Education'), ('Solar', 'Energy')) as trades (trade, industry)
) as company
join owners on owners.id = 1 + company.id % 8;

create table deals (
  id integer primary key,
  name text not null,
  customer_id integer not null references customers,
  owner_id integer not null references owners,
  region text not null references regions,
  stage text not null check (stage in ('Lead', 'Qualified', 'Proposal', 'Negotiation', 'Won', 'Lost')),
  amount numeric(12, 2) not null,
  created_on date not null,
  expected_close date not null,
  closed_on date
);
-- Deals arrive on weekdays, more of them as the year goes on, and move through the stages as they age.
insert into deals
select n, customers.name || ': ' || product, customers.id, owner_id, region,
  case
    when closes <= current_date then case when pg_temp.chance('won' || n) < 0.38 then 'Won' else 'Lost' end
    else (array['Lead', 'Qualified', 'Proposal', 'Negotiation'])[
      1 + floor(4 * power((current_date - created)::numeric / (closes - created), 1.3))]
  end,
  round(case segment when 'Small' then 4000 when 'Mid-market' then 16000 else 55000 end
    * (0.5 + 1.5 * pg_temp.chance('amount' || n)), 2),
  created, created + 45, case when closes <= current_date then closes end
from generate_series(1, 900) as n,
  lateral (select current_date - floor(420 * (1 - power(n / 900.0, 0.8)))::integer as day) as arrival,
  lateral (select day - greatest(0, extract(isodow from day)::integer - 5) as created) as weekday,
  lateral (select created + 14 + floor(70 * pg_temp.chance('cycle' || n))::integer as closes) as ending,
  lateral (select (array['Starter plan', 'Team plan', 'Business plan', 'More seats', 'Renewal'])[
    1 + floor(5 * pg_temp.chance('product' || n))] as product) as offer,
  customers
where customers.id = 1 + floor(160 * pg_temp.chance('customer' || n));

create table daily_usage (
  day date not null,
  region text not null references regions,
  active_users integer not null,
  logins integer not null,
  primary key (day, region)
);
-- Steady growth with quiet weekends, and one anomaly: three days ago, most of EMEA could not sign in.
insert into daily_usage
select day, code, round(users), round(users * (1.55 + 0.1 * pg_temp.chance('logins' || code || ago)))
from generate_series(1, 365) as ago,
  (values ('AMER', 5200), ('EMEA', 3900), ('APAC', 2100)) as base (code, size),
  lateral (select current_date - ago as day) as calendar,
  lateral (select size * (1 - ago / 1100.0)
    * case when extract(isodow from day) > 5 then 0.42 else 1 end
    * (0.96 + 0.08 * pg_temp.chance('users' || code || ago))
    * case when code = 'EMEA' and ago = 3 then 0.35 else 1 end as users) as usage;

analyze regions, owners, customers, deals, daily_usage;
