create table outbox_event (
    position  bigint generated always as identity primary key,
    issuer    text not null,
    event     text not null,
    -- The trace of the request that caused it, which goes on in the service that receives it.
    trace_parent text
);

-- Kept for good: a signed event never expires, so its id is all that stops a replay.
create table inbox_event (
    id text primary key
);
