-- Events before they are signed, and for a while after, so that they can be signed again.
-- Signed copies still leave through outbox_event, which a replica of release 1 also fills and empties.
create table issued_event (
    position     bigint generated always as identity primary key,
    issuer       text not null,
    id           text not null,
    type         text not null,
    data         text not null,
    trace_parent text,
    state        text not null default 'waiting' check (state in ('waiting', 'signed', 'to repeat')),
    first_signed timestamptz
);
create index on issued_event (issuer, position);
create index on issued_event (state, issuer, position) where state <> 'signed';

-- The issuer's keys on the trust list by which its kept events were signed. Empty if they must be signed again.
create table event_issuer (
    issuer      text primary key,
    listed_keys text   not null,
    list_seq    bigint not null
);
