-- Model prices, and the meter. Spend outlives what made it, so nothing here has a foreign key.

-- What admins set over the prices that ship, in US dollars a million tokens.
create table model_prices (
  model text primary key,
  vendor text,
  input numeric not null,
  output numeric not null,
  cache_read numeric,
  cache_write numeric,
  as_of date not null
);

-- One row for each attempt to call a model.
create table model_calls (
  id uuid primary key,
  position bigint generated always as identity,
  conversation_id uuid,
  agent_id text,
  integration_id text not null,
  model text not null,
  purpose text not null,
  status text not null default 'reserved' check (status in ('reserved', 'succeeded', 'failed', 'lost')),
  priced boolean not null,
  -- Whether the token counts are Rondo's guess, for want of the vendor's.
  estimated boolean not null default false,
  scopes text[] not null,
  -- The worst case, which is held in each of the scopes while the call is open.
  reserved_usd numeric not null,
  cost_usd numeric not null default 0,
  input_tokens bigint not null default 0,
  output_tokens bigint not null default 0,
  cache_read_tokens bigint not null default 0,
  cache_write_tokens bigint not null default 0,
  max_output_tokens integer not null,
  error text,
  started_at timestamptz not null,
  finished_at timestamptz
);
create index model_calls_by_conversation on model_calls (conversation_id, position);
create index model_calls_by_start on model_calls (started_at);
create index model_calls_open on model_calls (started_at) where status = 'reserved';

-- What open calls hold in each scope. A scope's row is also its lock, always taken in order of name.
create table spend_scopes (
  scope text primary key,
  reserved_usd numeric not null default 0
) with (fillfactor = 50);

-- Settled spend by the hour, so that a 30-day check reads at most 721 rows however many calls there were.
create table spend_hours (
  scope text not null,
  hour timestamptz not null,
  last_call_at timestamptz not null,
  usd numeric not null,
  -- The part of usd that stands in for calls with no price.
  assumed_usd numeric not null,
  primary key (scope, hour)
) with (fillfactor = 70);

-- An hour counts for as long as its last call does.
create function spend_since(of_scope text, since timestamptz) returns table (usd numeric, assumed_usd numeric)
language sql stable as $$
  select coalesce(sum(h.usd), 0), coalesce(sum(h.assumed_usd), 0) from spend_hours h
  where h.scope = of_scope and h.hour > since - interval '1 hour' and h.last_call_at > since
$$;

-- How many output tokens, up to most, an amount pays for after the prompt; negative if not even the prompt.
create function output_tokens_within(room numeric, prompt_usd numeric, token_usd numeric, most integer)
returns integer language sql immutable as $$
  select case
    when prompt_usd = 0 and token_usd = 0 then most
    when room < prompt_usd then -1
    when token_usd = 0 then most
    else least(most, div(room - prompt_usd, token_usd))
  end::integer
$$;

-- Opens a call if its worst case fits in every scope. These two functions exist so that the locks,
-- which all calls of an integration share, are never held across a round trip.
--
-- A patient call opens only with the allowance that it would get if no other call were open.
-- The answer describes the tightest limit: cap is its index from 1, or null when none binds.
create function reserve_model_call(
  call_id uuid, conversation uuid, agent text, integration text, model_name text, call_purpose text,
  is_priced boolean, moment timestamptz, call_scopes text[], limits numeric[], since timestamptz[],
  prompt_usd numeric, token_usd numeric, most integer, fewest integer, patient boolean,
  out verdict text, out allowance integer, out cap integer, out spent numeric, out assumed numeric, out held numeric
) language plpgsql as $$
declare
  standing record;
  alone integer;
  beside_others integer;
  least_alone integer := most;
begin
  insert into spend_scopes (scope) select distinct unnest(call_scopes) order by 1
  on conflict (scope) do update set reserved_usd = 0 where false;

  allowance := most;
  for i in 1 .. cardinality(call_scopes) loop
    continue when limits[i] is null;
    select s.usd, s.assumed_usd, o.reserved_usd into standing
    from spend_since(call_scopes[i], since[i]) s, spend_scopes o where o.scope = call_scopes[i];
    alone := output_tokens_within(limits[i] - standing.usd, prompt_usd, token_usd, most);
    beside_others := output_tokens_within(limits[i] - standing.usd - standing.reserved_usd, prompt_usd, token_usd, most);
    least_alone := least(least_alone, alone);
    if beside_others < allowance or alone < fewest then
      allowance := beside_others;
      cap := i;
      spent := standing.usd;
      assumed := standing.assumed_usd;
      held := standing.reserved_usd;
    end if;
    if alone < fewest then
      verdict := 'spent';
      return;
    end if;
  end loop;

  if allowance < fewest or (patient and allowance < least_alone) then
    verdict := 'held';
    return;
  end if;

  verdict := 'granted';
  update spend_scopes set reserved_usd = reserved_usd + prompt_usd + token_usd * allowance where scope = any(call_scopes);
  insert into model_calls (
    id, conversation_id, agent_id, integration_id, model, purpose, priced, scopes, reserved_usd, max_output_tokens, started_at)
  values (
    call_id, conversation, agent, integration, model_name, call_purpose, is_priced, call_scopes,
    prompt_usd + token_usd * allowance, allowance, moment);
end
$$;

-- Turns a reservation into spend, once. A call that was given up as lost and then reports after all
-- has its charge corrected.
create function settle_model_call(
  call_id uuid, outcome text, charge numeric, is_estimated boolean,
  input bigint, output bigint, cache_read bigint, cache_write bigint, message text, moment timestamptz
) returns void language plpgsql as $$
declare
  settled model_calls;
  released numeric;
  added numeric;
begin
  select * into settled from model_calls
  where id = call_id and (status = 'reserved' or (status = 'lost' and outcome <> 'lost')) for update;
  if not found then
    return;
  end if;
  released := case when settled.status = 'reserved' then settled.reserved_usd else 0 end;
  added := charge - (settled.reserved_usd - released);

  update model_calls set
    status = outcome, cost_usd = case when priced then trim_scale(charge) else 0 end, estimated = is_estimated,
    input_tokens = input, output_tokens = output, cache_read_tokens = cache_read, cache_write_tokens = cache_write,
    error = message, finished_at = moment
  where id = call_id;

  perform from spend_scopes where scope = any(settled.scopes) order by scope for update;
  update spend_scopes set reserved_usd = reserved_usd - released where scope = any(settled.scopes);
  insert into spend_hours as h (scope, hour, last_call_at, usd, assumed_usd)
  select distinct unnest(settled.scopes), date_trunc('hour', settled.started_at, 'UTC'), settled.started_at,
    added, case when settled.priced then 0 else added end
  where added <> 0
  on conflict (scope, hour) do update set
    last_call_at = greatest(h.last_call_at, excluded.last_call_at),
    usd = h.usd + excluded.usd,
    assumed_usd = h.assumed_usd + excluded.assumed_usd;
end
$$;
