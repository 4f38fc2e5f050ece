create table outbox_event (
    position  bigint generated always as identity primary key,
    issuer    text not null,
    event     text not null
);

create table inbox_event (
    id text primary key
);
