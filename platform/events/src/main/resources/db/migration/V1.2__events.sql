create table outbox_event (
    position  bigint generated always as identity primary key,
    issuer    text not null,
    event     text not null,
    -- The trace of the request that caused it, which goes on in the service that receives it.
    trace_parent text
);

create table inbox_event (
    id text primary key
);
